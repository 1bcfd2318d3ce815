"""Every page passes axe-core at WCAG 2.1 AA, explains its terms, and prints."""

import io

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from support.scenarios import every_model

RULES = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"], "resultTypes": ["violations"]}


def require_accessible(visit):
    visit.page.wait_for_timeout(200)  # for figures to fade in
    found = Axe().run(visit.page, options=RULES).response["violations"]
    assert [(rule["id"], rule["nodes"][0]["html"][:160]) for rule in found] == []


@every_model
def test_a_models_page(model, visit):
    visit.open(f"/{model.id}").settled(region="curve")
    visit.page.evaluate(
        "document.querySelectorAll('.controls details').forEach(one => one.open = true)"
    )
    require_accessible(visit)


def test_tabs_dialogs_terms_and_printing(visit):
    visit.open("/supply-chains")
    assert "halfway" in visit.page.locator("#tiles abbr", has_text="Half-life").get_attribute(
        "title"
    )
    expect(visit.page.locator("#terms")).to_contain_text("Percentage points")
    printed = " ".join(
        page.extract_text() for page in PdfReader(io.BytesIO(visit.page.pdf())).pages
    )
    assert "Breaking 10%" in printed
    assert "Undo" not in printed
    for tab, region in (
        ("Explore", "sensitivity"),
        ("Check against the paper", "check"),
        ("Table", "results"),
    ):
        require_accessible(visit.tab(tab).settled().settled(region=region))
    require_accessible(visit.press("Export"))


@pytest.mark.parametrize(
    ("path", "ready"),
    [
        ("/", "#home[data-state=ready]"),
        (
            "/compare?a=supply-chains&a.links_destroyed_pct=10&b=supply-chains",
            "#results[data-state=ready]",
        ),
        ("/countries", "#countries-border-delays[data-state=ready] ~ [data-state=ready]"),
        ("/your-data", "#measured[data-state=ready]"),
        ("/methods", "#entry-barriers h3"),
    ],
)
def test_the_other_pages(path, ready, visit):
    visit.open(path, state=None)
    if path == "/your-data":
        visit.page.get_by_role("button", name="Try a generated example").last.click()
    expect(visit.page.locator(ready).first).to_be_visible()
    require_accessible(visit)
