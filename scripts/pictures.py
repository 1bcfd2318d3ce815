"""Remakes the README's pictures from the running product."""

import sys
import tempfile
from pathlib import Path

import pypdfium2
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))

from support.browser import Visit, launch  # noqa: E402
from support.servers import Server  # noqa: E402

FOLDER = ROOT / "docs" / "pictures"

with (
    tempfile.TemporaryDirectory() as scratch,
    Server(scratch, port=8050) as server,
    sync_playwright() as playwright,
):
    visit = Visit(launch(playwright), server.url).open("/border-delays?preset=kenya")
    visit.settled(region="curve").page.screenshot(path=FOLDER / "dashboard.png")
    brief = pypdfium2.PdfDocument(visit.save("PDF brief"))
    brief[0].render(scale=1.6).to_pil().save(FOLDER / "brief.png", optimize=True)
