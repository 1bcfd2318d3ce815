"""Pages pass axe-core, explain their terms, and print. test_models.py covers each model's."""

import io

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader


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
        visit.tab(tab).settled().settled(region=region).require_accessible()
    visit.press("Export").require_accessible()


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
    visit.require_accessible()
