"""The docs describe today's product, and their examples run."""

import os
import re
import runpy
import shlex
import subprocess

import pytest

from frictionlab.cli import main
from support.browser import Visit
from support.scenarios import every_model
from support.servers import COMMAND, ROOT, Server, package_with

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.S)


@every_model
def test_each_models_page_is_current(model):
    page = runpy.run_path(str(ROOT / "scripts" / "model_pages.py"))["page"](model)
    assert (ROOT / "docs" / "models" / f"{model.id}.md").read_text() == page, "Run `make docs`."


def test_links_lead_somewhere():
    for document in PAGES:
        for target in re.findall(r"\]\((?!http|#)([^)#\s]+)", document.read_text()):
            assert (document.parent / target).exists(), f"{document.name} links to {target}"


def test_no_public_name_has_gone_and_none_is_unlisted():
    script = runpy.run_path(str(ROOT / "scripts" / "public_names.py"))
    promised, offered = (
        {(kind, name) for kind, names in script[side]().items() for name in names}
        for side in ("promised", "offered")
    )
    assert promised - offered == set(), "These were released, and must keep working."
    assert offered - promised == set(), "Run `make docs`."


def test_every_environment_variable_is_listed():
    sources = [*ROOT.glob("[a-z]*/**/*.py"), ROOT / "compose.yaml"]
    used = {
        name for file in sources for name in re.findall(r"FRICTIONLAB_[A-Z_]+", file.read_text())
    }
    assert used == set(
        re.findall(r"^\| `(FRICTIONLAB_\w+)`", (ROOT / "docs" / "deploy.md").read_text(), re.M)
    )


@pytest.mark.parametrize("page", ["README.md", "docs/reference.md"])
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for code in blocks(page, "python"):
        exec(code, {})
    commands = re.findall(r"^frictionlab (?!serve)(.*)", "".join(blocks(page, "sh")), re.M)
    assert commands
    assert [main(shlex.split(command)) for command in commands] == [0] * len(commands)


def test_the_example_model_gets_a_page_commands_and_exports(tmp_path, browser):
    folder = tmp_path / "licences"
    folder.mkdir()
    texts = [*blocks("docs/add-a-model.md", "python"), *blocks("docs/add-a-model.md", "markdown")]
    for name, text in zip(("__init__.py", "report.py", "method.md"), texts, strict=True):
        (folder / name).write_text(text)
    source = package_with(folder, "licences", tmp_path / "source")
    for command, words in (
        ("solve licences fee=1.25", "by 36.0%"),
        ("sweep licences --vary shape fee=2", "−50.0%"),
    ):
        environment = {**os.environ, "PYTHONPATH": str(source)}
        assert words in subprocess.check_output(
            [*COMMAND, *command.split()], env=environment, text=True
        )
    with Server(tmp_path, source, workers=1) as running:
        visit = Visit(browser, running.url).open("/licences").drag("fee", 2)
        visit.shows("A fee of 2 lowers output by 75.0%.").settled(region="curve")
        assert visit.save("PDF brief").startswith(b"%PDF")
        assert visit.press("Export").save("Excel workbook").startswith(b"PK")
        assert visit.faults == []
        visit.context.close()
