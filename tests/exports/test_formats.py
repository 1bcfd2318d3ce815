"""Every format, opened with a reader that did not write it."""

import csv
import io
import json
import shlex
import subprocess
import sys
import zipfile
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

import frictionlab
from frictionlab.charts import tables
from frictionlab.cli import main
from frictionlab.exports import describe, drawings, formats, headless, plain
from frictionlab.exports.comparison import Solved, comparison_report
from frictionlab.exports.report import LONGEST_NOTE, LONGEST_TITLE, Sheet
from frictionlab.exports.scenario import scenario_report
from frictionlab.solvers.core import glossary
from frictionlab.solvers.core.charts import LineChart, Point, Trace
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.links import from_query
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS
from support.scenarios import every_model, random_settings

SITE = "http://127.0.0.1:8050/"
HOSTILE = """=1+1 <script>alert(1)</script> #read("/x") $x$ *b* "q" 'é' {{7*7}} ]]> \\"""
HEADINGS = ["How far to trust this", "Settings changed", "Caveats", "Terms", "Reproduce this"]
BLANK = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'


def report_of(model):
    return first_preset(model.id)


@cache
def first_preset(id_):
    scenario = resolve(MODELS[id_], MODELS[id_].presets[0].settings)
    return scenario_report(scenario, run(scenario), SITE)


@cache
def workbook_of(id_):
    return workbook(first_preset(id_))


def workbook(report):
    return openpyxl.load_workbook(io.BytesIO(formats.write(report, "xlsx", {})))


def solved(name, model, **settings):
    scenario = resolve(MODELS[model], settings)
    return Solved(name, scenario, run(scenario))


@pytest.fixture(scope="module")
def svgs():
    """Every model's charts, drawn in one real browser."""
    figures = {
        (model.id, name): figure
        for model in MODELS.values()
        for name, figure in drawings.figures_for(report_of(model)).items()
    }
    drawn = headless.draw_svgs(figures)
    return {
        id_: {name: svg for (owner, name), svg in drawn.items() if owner == id_} for id_ in MODELS
    }


def squeezed(text):
    return "".join(text.split())


def pdf_text(content):
    pages = PdfReader(io.BytesIO(content)).pages
    assert len(pages) <= 2
    return squeezed("".join(page.extract_text() for page in pages))


def word_text(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = (archive.read(f"word/{part}.xml") for part in ("document", "footer1"))
        return squeezed(
            "".join(text for part in parts for text in ElementTree.fromstring(part).itertext())
        )


def cells(book):
    return [
        cell
        for sheet in book
        for row in sheet.iter_rows()
        for cell in row
        if cell.value is not None
    ]


@every_model
def test_briefs_hold_the_finding_figures_settings_caveats_and_link(model, svgs):
    report = report_of(model)
    wanted = [report.finding, report.link, report.source, model.citation, model.trust.text]
    wanted += [
        *report.caveats,
        *report.settings,
        *(f.text for f in (*report.tiles, *report.context)),
    ]
    wanted += [chart.title for chart in list(report.charts.values())[:4]]
    pdf = pdf_text(formats.write(report, "pdf", svgs[model.id]))
    word = word_text(formats.write(report, "docx", svgs[model.id]))
    assert [words for words in wanted if squeezed(words) not in pdf] == []
    assert [words for words in wanted if squeezed(words) not in word] == []
    # Each term of art is explained, under the same headings as in the other formats.
    read = [report.finding, *(chart.title for chart in list(report.charts.values())[:4])]
    read += [f"{figure.label}; {figure.note}" for figure in (*report.tiles, *report.context)]
    explained = [*glossary.used(read, model.glossary).values(), *HEADINGS]
    assert len(explained) > len(HEADINGS)
    book = squeezed("".join(str(cell.value) for cell in cells(workbook_of(model.id))))
    for text in (pdf, word, book):
        assert [words for words in explained if squeezed(words) not in text] == []
    # A chart's own words can be searched, so it is drawn as vectors.
    assert squeezed(next(iter(report.charts.values())).x_label) in pdf


@every_model
def test_the_whole_view_is_a_wide_picture(model, svgs):
    report = report_of(model)
    picture = Image.open(io.BytesIO(formats.write(report, "png", svgs[model.id])))
    assert picture.width >= 1600
    assert picture.convert("L").getextrema()[0] < 60
    text = squeezed(
        "".join(ElementTree.fromstring(formats.write(report, "svg", svgs[model.id])).itertext())
    )
    assert all(
        squeezed(words) in text
        for words in (report.finding, report.tiles[0].text, *report.settings)
    )


@every_model
def test_the_workbook_and_the_csv_hold_every_number(model):
    report = report_of(model)
    result = report.document
    numbers = [figure.value for figure in result.headline.values()]
    numbers += [value for series in result.paths.series.values() for value in series.values]
    numbers += [value for shares in result.shares.values() for value in shares.reform]
    numbers += [
        part.value for split in result.decompositions.values() for part in split.parts.values()
    ]
    book = workbook_of(model.id)
    in_workbook = {f"{cell.value:.10g}" for cell in cells(book) if cell.data_type == "n"}
    assert {f"{number + 0.0:.10g}" for number in numbers} <= in_workbook
    parts = {"Paths": True, "Shares": result.shares, "Decompositions": result.decompositions}
    filled = [name for name, content in parts.items() if content]
    assert book.sheetnames[1 : 3 + len(filled)] == ["Settings", "Headlines", *filled]
    assert all(book[name]._charts for name in (*filled, "Charts"))
    rows = list(csv.DictReader(io.StringIO(formats.write(report, "csv", {}).decode("utf-8-sig"))))
    assert set(map(repr, numbers)) <= {row["value"] for row in rows}
    assert all(row["unit"] for row in rows if row["sheet"] in ("Shares", "Decompositions"))
    notes = {row["name"]: row["note"] for row in rows if row["sheet"] == "Headlines"}
    assert len(notes) == sum(row["sheet"] == "Headlines" for row in rows)
    for key, figure in result.context.items():
        assert figure.origin == "computed" or figure.origin in notes[key].lower()
    assert json.loads(formats.write(report, "json", {})) == result.to_dict()


@every_model
def test_the_longest_title_and_note_still_fit_two_pages(model, svgs):
    title, note = "W" * LONGEST_TITLE, ("A long note. " * 200)[:LONGEST_NOTE]
    report = report_of(model).worded(title, note)
    text = pdf_text(formats.write(report, "pdf", svgs[model.id]))
    assert all(squeezed(words) in text for words in (title, note, report.link))
    with pytest.raises(frictionlab.SettingError, match="at most 300 fit"):
        report.worded(f"{title}W", "")


def test_users_words_stay_text_in_every_format(svgs):
    report = report_of(MODELS["border-delays"]).worded(HOSTILE, f"{HOSTILE}\x00\ud800")
    drawn = svgs["border-delays"]
    assert report.stem == "1-1-script-alert-1-script-read-x-x-b-q-e-7-7"
    assert pdf_text(formats.write(report, "pdf", drawn)).count(squeezed(HOSTILE)) == 2
    assert word_text(formats.write(report, "docx", drawn)).count(squeezed(HOSTILE)) == 2
    assert squeezed(HOSTILE) in squeezed(
        "".join(ElementTree.fromstring(formats.write(report, "svg", drawn)).itertext())
    )
    assert formats.font_warning(report.worded("東京", ""), "pdf")

    members = [solved(HOSTILE, "border-delays", delay_days=7), solved("@SUM(1)", "border-delays")]
    compared = comparison_report(members, SITE).worded(HOSTILE, HOSTILE)
    found = cells(workbook(compared))
    assert {cell.data_type for cell in found} == {"s", "n"}
    assert HOSTILE in [cell.value for cell in found]
    text = formats.write(compared, "csv", {}).decode("utf-8-sig")
    assert not [
        c for row in csv.reader(io.StringIO(text)) for c in row if c.startswith(("=", "@", "+"))
    ]
    assert b"<script>alert" not in formats.write(compared, "html", {})


@pytest.mark.parametrize(
    "svg",
    [
        "",
        "<html/>",
        BLANK.format('<image href="brief.typ"/>'),
        BLANK.format('<image href="data:image/svg+xml;base64,PHN2Zy8+"/>'),
        BLANK.format("<script>1</script>"),
        BLANK.format('<g onload="1"/>'),
        BLANK.format("<g>" * 50 + "</g>" * 50),
        BLANK.format(" " * drawings.MOST_BYTES),
        '<!DOCTYPE svg [<!ENTITY a "b">]>' + BLANK.format("&a;"),
    ],
    ids=range(9),
)
def test_a_browsers_chart_is_refused_unless_it_is_plain_and_small(svg, svgs):
    report = report_of(MODELS["border-delays"])
    with pytest.raises(frictionlab.SettingError, match="A chart sent by the browser"):
        formats.write(report, "pdf", {**svgs["border-delays"], "path": svg})


def test_one_model_is_overlaid_and_two_are_paired_only_where_they_can_be():
    now = solved("Now", "import-dynamics", tariff_pct=20)
    later = solved("Later", "import-dynamics", tariff_pct=20, delay_years=3)
    within = comparison_report([now, later], SITE)
    gap = later.result.headline["welfare"].value - now.result.headline["welfare"].value
    assert (within.tables[0].rows[0][3].value, within.tables[0].text[0][3]) == (gap, "+0.11 pp")
    assert [line.label for line in within.charts["path-import_share"].lines] == ["Now", "Later"]

    across = comparison_report([now, solved("Entry", "entry-barriers", entry_barrier=0)], SITE)
    assert list(across.charts) == ["welfare", "long_run_consumption"]
    assert "cannot be compared" in across.warnings[0]
    assert {caveat.partition(".")[0] for caveat in across.caveats} == {
        MODELS[id_].title for id_ in ("import-dynamics", "entry-barriers")
    }
    assert "welfare: " in [line.lead for section in across.closing for line in section.lines]
    apart = comparison_report([now, solved("Wait", "time-to-build", extra_wait_months=1)], SITE)
    assert (apart.charts, apart.finding) == ({}, "These scenarios have no measure in common.")
    assert squeezed(apart.finding) in pdf_text(formats.write(apart, "pdf", {}))


def test_four_long_names_fit_a_brief():
    members = [
        solved(f"{n} {'long name ' * 11}", "entry-barriers", country="KEN", entry_barrier=n)
        for n in range(4)
    ]
    report = comparison_report(members, SITE)
    blanks = dict.fromkeys(report.charts, BLANK.format(""))
    assert squeezed(report.finding) in pdf_text(
        formats.write(replace(report, note="A note."), "pdf", blanks)
    )


@every_model
def test_the_link_the_call_and_the_command_give_the_same_numbers(model, capsys):
    for settings in (
        {},
        {
            **model.presets[-1].settings,
            model.lever.name: random_settings(model, 1)[model.lever.name],
        },
    ):
        settings.pop("extra_wait_months", None)
        scenario = resolve(model, settings)
        expected = run(scenario).to_dict()["headline"]
        query = dict(from_query(describe.link(scenario).partition("?")[2]))
        assert query
        assert frictionlab.solve(model.id, **query).to_dict()["headline"] == expected
        assert eval(describe.python_call(scenario)).to_dict()["headline"] == expected
        assert main([*shlex.split(describe.command(scenario))[1:], "--json"]) == 0
        assert json.loads(capsys.readouterr().out)["headline"] == expected


def test_the_command_writes_a_brief_with_the_typed_value(tmp_path):
    file = tmp_path / "brief.PDF"
    assert (
        main(["export", "border-delays", "delay_days=7.25", "-o", str(file), "--title", "Mine"])
        == 0
    )
    assert all(
        words in pdf_text(file.read_bytes()) for words in ("Mine", "7.25days(today13.8days)")
    )


def test_the_web_page_opens_with_no_network(tmp_path, browser):
    file = tmp_path / "page.html"
    assert main(["export", "border-delays", "delay_days=7", "-o", str(file)]) == 0
    page = browser.new_page(offline=True)
    page.goto(file.as_uri())
    result = frictionlab.solve("border-delays", delay_days=7)
    assert page.locator(".js-plotly-plot").count() == len(result.charts)
    assert result.headline["output"].text in page.locator(".tiles").inner_text()
    assert all(heading in page.locator("main").inner_text() for heading in HEADINGS)
    page.close()


@pytest.mark.parametrize(
    ("trouble", "status", "words"),
    [
        ("extra", 1, "pip install"),
        ("browser", 1, "apt install chromium"),
        ("setting", 2, "delay_days"),
    ],
)
def test_a_failed_export_says_why_and_leaves_the_file_untouched(
    trouble, status, words, tmp_path, monkeypatch, capsys
):
    (file := tmp_path / "brief.pdf").write_text("last week's")
    if trouble == "extra":
        monkeypatch.setitem(sys.modules, "kaleido", None)
    monkeypatch.setenv("BROWSER_PATH", str(tmp_path / "no-browser"))
    days = 99 if trouble == "setting" else 7
    assert main(["export", "border-delays", f"delay_days={days}", "-o", str(file)]) == status
    assert words in capsys.readouterr().err
    assert ([*tmp_path.iterdir()], file.read_text()) == ([file], "last week's")


@pytest.mark.parametrize(("name", "status"), [("brief.pptx", 2), ("missing/brief.csv", 1)])
def test_a_bad_file_name_gets_one_line(name, status, tmp_path, capsys):
    assert main(["export", "border-delays", "-o", str(tmp_path / name)]) == status
    assert capsys.readouterr().err.count("\n") == 1


def test_a_trough_beside_a_long_run_says_which_is_which():
    members = [
        solved(name, "time-to-build", extra_wait_months=1, permanent=name == "B") for name in "AB"
    ]
    report = comparison_report(members, SITE)
    notes = {member.result.headline["output"].note for member in members}
    assert len(notes) == 2
    for text in (
        report.finding,
        " ".join(report.tables[0].text[0]),
        " ".join(report.charts["headline"].groups),
    ):
        assert all(note in text for note in notes)


def test_a_comparison_of_losses_names_the_largest():
    members = [solved(f"{n}%", "supply-chains", links_destroyed_pct=n) for n in (0, 20, 10)]
    fall = members[1].result.headline["output"].text.removeprefix("−")
    title = comparison_report(members, SITE).charts["headline"].title
    assert title.endswith(f"the largest fall is {fall}, with “20%”")


def test_a_brief_says_what_it_leaves_out():
    report = report_of(MODELS["supply-chains"])
    table = tables.Table("Long", ["Row"], [[tables.word(f"Row {n}")] for n in range(200)])
    chart = next(iter(report.charts.values()))
    report = replace(report, tables=[table], charts=dict.fromkeys("abc", chart))
    text = pdf_text(formats.write(report, "pdf", dict.fromkeys("abc", BLANK.format(""))))
    assert squeezed("leaves out 1 chart and 186 table rows") in text


@pytest.mark.parametrize(
    ("figure", "shown"),
    [
        (Figure("", "%", -1.113), "+0.00;-0.00;0.00"),
        (Figure("", "%", 46.91), "+0.0;-0.0;0.0"),
        (Figure("", "%", -0.0004), "+0.0000;-0.0000;0.0000"),
        (Figure("", "months", 6.49, signed=False), "0.00"),
        (Figure("", "%", 14.0, origin="published"), "General"),
    ],
)
def test_a_cell_keeps_its_sign_and_rounds_as_the_page_does(figure, shown):
    sheet = Sheet("Figures", [(tables.of_figures("Figures", [figure]), None)])
    report = replace(report_of(MODELS["supply-chains"]), sheets=[sheet], charts={})
    (cell,) = (c for c in cells(workbook(report)) if c.data_type == "n")
    assert (cell.value, cell.number_format) == (figure.value, shown)


@pytest.mark.parametrize(
    ("values", "blanks"), [([1.0, 2.0, 3.0], "span"), ([1.0, None, 3.0], "gap")]
)
def test_a_charts_data_keep_its_points_its_gaps_and_its_note(values, blanks):
    chart = LineChart(
        title="Output rises",
        subtitle="Change from today, %",
        note="Not a forecast.",
        x_label="Year",
        x=[0, 1, 2],
        unit="%",
        lines=[Trace("Output", values)],
        points=[Point("Paper", 0.5, 4.0, "published")],
    )
    report = replace(report_of(MODELS["supply-chains"]), sheets=[], charts={"path": chart})
    sheet = workbook(report)["Charts"]
    (drawn,) = sheet._charts
    assert (len(drawn.series), drawn.display_blanks or "gap") == (2, blanks)
    assert sheet["A2"].value == "Change from today, %. Not a forecast."
    assert sheet["A2"].value in plain.table_csv(tables.of_chart(chart), "").decode()


def test_the_libraries_that_write_files_wait_for_an_export():
    slow = {"docx", "kaleido", "numpy", "pandas", "typst", "xlsxwriter"}
    code = "import sys, frictionlab.exports.formats; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-P", "-c", code], capture_output=True, check=True)
    assert slow & set(loaded.stdout.decode().split()) == set()
