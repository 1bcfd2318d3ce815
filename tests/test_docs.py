"""The docs describe today's product."""

import re
import runpy

from support.scenarios import every_model
from support.servers import ROOT


@every_model
def test_each_models_page_is_current(model):
    page = runpy.run_path(ROOT / "scripts" / "model_pages.py")["page"](model)
    assert (ROOT / "docs" / "models" / f"{model.id}.md").read_text() == page, "Run `make docs`."


def test_links_lead_somewhere():
    for document in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for target in re.findall(r"\]\((?!http|#)([^)#\s]+)", document.read_text()):
            assert (document.parent / target).exists(), f"{document.name} links to {target}"
