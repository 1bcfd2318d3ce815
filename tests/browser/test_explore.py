"""The curve on Results, the Explore tab, the Countries page and uploads."""

import csv
import io
import itertools
import json

import openpyxl
from playwright.sync_api import expect

import frictionlab
from frictionlab.analysis.measuring import KINDS
from frictionlab.solvers.registry import MODELS
from support.servers import ROOT, until


def test_the_fourth_chart_is_a_curve_whose_points_move_the_slider(visit):
    visit.open("/supply-chains").settled(region="curve")
    assert visit.page.locator(".card:visible").nth(3).get_attribute("id") == "card-curve--sweep"
    curve, here = visit.drawn("curve--sweep")
    assert (len(curve["y"]), here["x"]) == (21, [10])
    point = visit.page.locator("#chart-curve--sweep .trace .point").nth(12)
    point.scroll_into_view_if_needed()
    point.click(force=True, delay=50)
    expect(visit.box("links_destroyed_pct")).to_have_value("30")
    visit.shows(frictionlab.solve("supply-chains", links_destroyed_pct=30).summary)


def test_a_link_restores_all_three_questions_and_they_reach_the_workbook(visit, visitor, server):
    visit.open("/supply-chains").tab("Explore")
    visit.page.get_by_label("And against").select_option("meeting_rate")
    visit.page.get_by_label("Target").fill("-5")
    visit.page.get_by_text("Edit the ranges").click()
    visit.page.get_by_label("Rate at which links fail: to").fill("0,03")
    visit.page.get_by_label("Vary all assumptions together").check()
    expect(visit.page.locator("#answer-sensitivity")).to_contain_text("range over assumptions")

    other = visitor(server).open(visit.page.evaluate("location.href").removeprefix(server.url))
    for kind, chart in (("sweep", "sweep"), ("seek", "seek"), ("sensitivity", "tornado")):
        ours, theirs = (person.settled(region=kind) for person in (visit, other))
        assert ours.text(f"#answer-{kind}") == theirs.text(f"#answer-{kind}")
        assert ours.text(f"#title-{kind}--{chart}") == theirs.text(f"#title-{kind}--{chart}")
        assert (
            ours.drawn(f"{kind}--{chart}")[0]["text"] == theirs.drawn(f"{kind}--{chart}")[0]["text"]
        )
    assert [trace["type"] for trace in other.drawn("sweep--sweep")][:2] == ["heatmap", "contour"]
    before = other.text("#headline-range")
    assert "range over assumptions" in before
    other.press("Export")
    for box in other.page.locator("#export-explored input").all():
        box.check()
    book = openpyxl.load_workbook(io.BytesIO(other.save("Excel workbook")))
    assert len(book["Explore"]._charts) == 4  # the grid of two settings gets only its table
    assert other.save("PDF brief").startswith(b"%PDF")
    other.press("Close").press("Apply it")
    expect(other.page.locator("#summary")).to_contain_text("lowers output by 5.00%")
    expect(other.page.locator("#headline-range")).not_to_contain_text(before)


def test_a_batch_shows_progress_can_be_cancelled_and_lets_sliders_through(visitor, drill):
    visit = visitor(drill).open("/drill?size=60&sweep.vary=seconds#explore")
    expect(visit.page.locator("#progress-sweep")).to_contain_text("Solved 1 of 21")
    sizes = itertools.count(61)

    def a_slider_job_takes_a_workers_place():
        visit.page.wait_for_timeout(2500)  # until both hold points that take half a minute or more
        return drill.solve(f"drill?size={next(sizes)}").status == 200 and drill.jobs("postponed")

    until(a_slider_job_takes_a_workers_place, "a batch to give way")
    cancelled = len(drill.jobs("cancelled"))
    visit.press("Cancel").settled("cancelled", "sweep")
    until(lambda: len(drill.jobs("cancelled")) > cancelled, "the workers to drop the batch")


def test_every_country_has_an_outline():
    outlines = json.loads((ROOT / "assets" / "maps" / "world_50m.json").read_text())
    drawn = {shape.get("id") for shape in outlines["objects"]["countries"]["geometries"]}
    codes = [code for model in MODELS.values() if model.atlas for code in model.atlas.years]
    assert (len(codes), set(codes) - drawn) == (63, set())


def test_countries_are_mapped_sorted_exported_and_opened(visit):
    visit.open("/countries", region="countries-border-delays").settled(
        region="countries-entry-barriers"
    )
    for model, count in (("border-delays", 42), ("entry-barriers", 21)):
        expect(visit.page.locator(f"#map-{model} .choroplethlocation[d]")).to_have_count(count)
    names = visit.page.locator("#table-border-delays tbody th")
    expect(names.first).to_have_text("Burundi")
    visit.press("Country")
    expect(names.first).to_have_text("Angola")
    assert "only 9 firms" in visit.text("#table-border-delays")
    visit.press("More")
    assert b"choroplethlocation" in visit.save("SVG")
    rows = {row[0]: row for row in csv.reader(io.StringIO(visit.save("Data as CSV").decode()))}
    kenya = frictionlab.solve("border-delays", country="KEN", delay_days=7)
    assert float(rows["Kenya"][2]) == kenya.headline["output"].value
    assert float(rows["Botswana"][2]) == 0
    visit.press("Close").page.locator("#map-border-delays .point").last.click(force=True, delay=50)
    expect(visit.page.locator("#summary")).to_contain_text("border delay")
    assert "country" in visit.link


def test_typed_facts_show_target_beside_fit_or_say_what_cannot_be_met(visit):
    visit.open("/import-dynamics").enter("baseline_importer_share_pct", "30")
    expect(visit.page.locator("#fit-baseline_importer_share_pct")).to_have_text(
        "Target 30.0%; the model gives 30.0%"
    )
    assert visit.settled().link["baseline_importer_share_pct"] == "30"
    visit.enter("baseline_start_rate_pct", "20").settled("error")
    assert "baseline_start_rate_pct" in visit.text("#summary")
    assert "nearest it can reach" in visit.text("#summary")


def test_an_upload_asks_for_a_column_and_its_records_go_nowhere(visit, server):
    secret = "ACME-7731-SECRET"
    header, *rows = KINDS["survey"].example.read_text().splitlines()[1:]
    text = "\n".join([f"firm,{header}", *(f"{secret},{row}" for row in rows)])
    column = next(name for name in header.split(",") if "days" in name or name == "d14")
    upload = {
        "name": "survey.csv",
        "mimeType": "text/csv",
        "buffer": text.replace(column, "q17").encode(),
    }
    visit.open("/your-data", "idle", "measured")
    expect(visit.page.locator(".privacy")).to_contain_text("never written to disk")
    visit.page.locator("#file-survey").set_input_files(upload)
    visit.settled("error", "measured").page.locator("#question select").select_option("q17")
    visit.settled(region="measured")
    assert secret in visit.text("#reading")
    expect(visit.page.locator("#cards .js-plotly-plot").first).to_be_visible()
    visit.page.get_by_role("link", name="Apply to the border delays model").click()
    expect(visit.page.locator("#warnings")).to_contain_text("refitted to your shares")
    assert "baseline_delay_days" in visit.link
    kept = [file.read_bytes() for file in server.folder.rglob("*") if file.is_file()]
    assert not any(secret.encode() in content for content in kept)
