"""Exports from the page, comparisons and saved scenarios."""

import csv
import io
import json

from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

import frictionlab
from support.servers import ROOT

HOSTILE = '=1+1 <img src=x onerror="alert(1)"> é'


def pdf_text(content):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages).split()
    )


def test_a_chart_saves_in_each_form_and_stands_alone(visitor, server):
    visit = visitor(server, permissions=["clipboard-read", "clipboard-write"])
    visit.open("/border-delays?delay_days=7.25")
    result = frictionlab.solve("border-delays", delay_days=7.25)
    assert Image.open(io.BytesIO(visit.save("PNG"))).size == (1920, 1080)
    visit.press("More").page.get_by_label("Size").select_option("document")
    assert Image.open(io.BytesIO(visit.save("PNG"))).size == (1280, 960)
    rows = list(csv.reader(io.StringIO(visit.save("Data as CSV").decode("utf-8-sig"))))
    assert [float(row[1]) for row in rows[1:]] == result.paths.series["output"].values
    visit.press("Copy picture")
    expect(visit.page.locator("#chart-dialog")).to_contain_text("The picture is copied.")
    assert visit.page.evaluate("navigator.clipboard.read().then(items => items[0].types)") == [
        "image/png"
    ]
    svg = visit.save("SVG").decode()
    for words in (
        result.charts["path"].title,
        "7.25 days",
        "Source: Friction Lab",
        "Reproduces its",
    ):
        assert words in svg


def test_one_figure_reads_the_same_everywhere_and_two_browsers_stay_apart(visitor, server):
    visits = {days: visitor(server).open(f"/border-delays?delay_days={days}") for days in (7, 21)}
    for days, visit in visits.items():
        visit.press("Export").page.get_by_label("Title").fill(f"Plan {days}")
    for days, visit in visits.items():
        figure = frictionlab.solve("border-delays", delay_days=days).headline["output"].text
        brief = pdf_text(visit.save("PDF brief"))
        assert f"Plan {days}" in brief
        assert f"Plan {28 - days}" not in brief
        assert figure in brief
        assert figure[1:] in visit.text("#summary")
        assert (
            figure
            == visit.text("#tiles .value >> nth=0")
            == visit.drawn("channels")[0]["text"][-1].replace(" pp", "%")
        )
        assert (
            visit.text("#reproduce-command") == f"frictionlab solve border-delays delay_days={days}"
        )


def test_a_scenario_is_set_and_exported_by_keyboard_alone(visit):
    keyboard = visit.open("/border-delays").page.keyboard

    def tab_to(name, key="Tab"):
        focused = "document.activeElement.ariaLabel ?? document.activeElement.textContent"
        for _ in range(60):
            keyboard.press(key)
            if visit.page.evaluate(focused) == name:
                return
        raise AssertionError(f"The keyboard never reaches {name}.")

    tab_to("Border delay, in days")
    keyboard.press("ArrowRight")
    expect(visit.thumb("delay_days")).to_have_attribute("aria-valuenow", "7.5")
    tab_to("Export", "Shift+Tab")
    keyboard.press("Enter")
    tab_to("JSON")
    with visit.page.expect_download() as download:
        keyboard.press("Enter")
    assert json.loads(download.value.path().read_text())["settings"]["delay_days"] == 7.5


def test_a_picture_keeps_the_longest_words_inside_and_apart(visit):
    names = [f"{n} {'long name ' * 11}" for n in range(4)]
    members = "&".join(
        f"{slot}=supply-chains&{slot}.name={name}&{slot}.links_destroyed_pct={n + 5}"
        for n, (slot, name) in enumerate(zip("abcd", names, strict=True))
    )
    visit.open(f"/compare?{members}").press("More").page.get_by_label("Size").select_option(
        "document"
    )
    page = visit.context.new_page()
    page.set_content(visit.save("SVG").decode())
    page.evaluate("document.fonts.ready")
    frame = page.locator("svg").first.bounding_box()
    boxes = page.locator("text").evaluate_all(
        "all => all.filter(t => t.textContent).map(t => t.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) > 15
    for i, box in enumerate(boxes):
        assert frame["x"] <= box["left"] < box["right"] <= frame["x"] + frame["width"]
        assert frame["y"] <= box["top"] < box["bottom"] <= frame["y"] + frame["height"]
        for other in boxes[:i]:
            # A line's box is taller than its letters, so neighbours may share a few pixels.
            across = min(box["right"], other["right"]) - max(box["left"], other["left"])
            down = min(box["bottom"], other["bottom"]) - max(box["top"], other["top"])
            assert across <= 1 or down <= 5


def test_saved_scenarios_last_travel_by_file_and_survive_a_bad_one(visit, visitor, server):
    visit.open("/border-delays?delay_days=3").press("Save")
    visit.page.get_by_label("Name").fill(HOSTILE)
    visit.press("Save scenario")
    expect(visit.page.locator("#toast")).to_contain_text("Saved as")
    saved = visit.open("/compare").page.locator("#saved-list a")
    expect(saved).to_have_text([HOSTILE])
    file = visit.save("Download as a file")

    def load(person, content):
        upload = {"name": "scenarios.json", "mimeType": "application/json", "buffer": content}
        person.page.get_by_label("Open a file").set_input_files(upload)

    for content, words in (
        (file[:50], "damaged"),
        (file.replace(b'"format": 1', b'"format": 9'), "newer"),
    ):
        load(visit, content)
        expect(visit.page.locator("#message-saved")).to_contain_text(words)
        assert visit.save("Download as a file") == file
    load(visit, (ROOT / "tests" / "fixtures" / "scenarios-format-1.json").read_bytes())
    expect(saved).to_have_count(6)

    colleague = visitor(server).open("/compare")
    expect(colleague.page.locator("#saved-list")).to_contain_text("None yet")
    load(colleague, file)
    colleague.press("Add to comparison")
    expect(colleague.page.locator("#summary")).to_contain_text(HOSTILE)
    colleague.page.get_by_role("link", name=HOSTILE).click()
    colleague.shows(frictionlab.solve("border-delays", delay_days=3).summary)
