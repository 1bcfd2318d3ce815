"""Five questions, answered as a new user would: from the home page to a file, on two screens."""

import io
import zipfile

import pytest
from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

import frictionlab
from frictionlab.analysis.measuring import KINDS


@pytest.fixture(params=[1440, 390])
def user(request, visitor, server):
    visit = visitor(server, width=request.param).open("/", state=None)
    yield visit
    assert visit.page.evaluate("document.documentElement.scrollWidth") == request.param


def go(user, menu):
    user.page.get_by_role("link", name=menu, exact=True).click()
    return user


def test_what_a_faster_customs_gains_and_how_sure_that_is(user):
    go(user, "Border delays").settled().pick("country", "Kenya").enter("delay_days", 7)
    user.shows(frictionlab.solve("border-delays", country="KEN", delay_days=7).summary)
    user.tab("Explore").settled(region="sensitivity").press("Export")
    user.page.get_by_label("How sure is that?").check()
    brief = " ".join(
        page.extract_text() for page in PdfReader(io.BytesIO(user.save("PDF brief"))).pages
    )
    assert all(
        words in " ".join(brief.split())
        for words in ("+0.44%", "+13.1%", "“Cost of a day's wait” matters most")
    )


def test_a_tariff_now_against_one_announced(user):
    go(user, "Tariffs").settled().press("Compare")
    expect(user.page.locator("#members article")).to_have_count(1)
    user.settled().press("Add")
    expect(user.page.locator("#summary")).to_contain_text("−1.00% with “20%, with 3 years' notice”")
    assert Image.open(io.BytesIO(user.settled().save("PNG"))).width == 1920
    summary = user.text("#summary")
    assert user.link["b.delay_years"] == "3"
    user.page.reload()
    user.shows(summary)


def test_why_the_paper_says_more_about_slower_equipment(user):
    go(user, "Delivery times").settled().press("Three months longer")
    expect(user.page.locator("#summary")).to_contain_text("GDP falls by up to 1.25%")
    assert "GDP: the paper" in user.text("#context")
    user.page.get_by_role("link", name="See the check").click()
    verdict = user.settled(region="check").page.locator("#check td:last-child").first
    assert verdict.bounding_box()["x"] < user.page.viewport_size["width"] - 40
    assert "could not reproduce" in user.settled(region="check").text("#check .footnotes >> nth=0")


def test_how_much_faster_matching_halves_a_floods_recovery(user):
    half = frictionlab.solve("supply-chains", preset="flood").headline["half_life"].value / 2
    go(user, "Supply chains").settled().press("Flood: a fifth of links go").tab("Explore")
    user.page.get_by_label("Figure to reach").select_option("half_life")
    user.page.get_by_label("By moving").select_option("meeting_rate")
    user.page.get_by_label("Target").fill(f"{half:.2f}")
    user.press("Find it")
    expect(user.page.locator("#answer-seek")).to_contain_text(
        f"Half-life would be {half:.2f} periods with"
    )
    user.press("Apply it")
    expect(user.page.locator("#tiles")).to_contain_text(f"{half:.2f} periods")


def test_a_census_from_a_french_excel_becomes_a_word_brief(user):
    rows = KINDS["firms"].example.read_text().splitlines()[1:]
    french = "\r\n".join(
        ["Recensement généré", *(row.replace(",", ";").replace(".", ",") for row in rows)]
    )
    upload = {"name": "recensement.csv", "mimeType": "text/csv", "buffer": french.encode("cp1252")}
    go(user, "Your data").page.locator("#file-firms").set_input_files(upload)
    apply = user.page.get_by_role("link", name="Apply to the entry barriers model")
    expect(apply).to_be_in_viewport()
    apply.click()
    expect(user.page.locator("#summary")).to_contain_text("removing the entry barrier")
    assert {"baseline_average_size", "baseline_slope"} <= set(user.link)
    with zipfile.ZipFile(io.BytesIO(user.settled().press("Export").save("Word brief"))) as brief:
        words = brief.read("word/document.xml").decode()
    assert user.text("#summary") in words
    assert "fitted to your own figures" in words
