"""Formats that need nothing but Python: CSV, JSON and a self-contained web page."""

import csv
import io
from collections.abc import Iterable, Iterator

import msgspec
from jinja2 import Environment, FileSystemLoader

from frictionlab.charts import tables
from frictionlab.charts.draw import draw
from frictionlab.charts.tables import Table
from frictionlab.charts.text import FONTS
from frictionlab.charts.theme import Frame
from frictionlab.exports.report import REPRODUCE, TRUST, Report
from frictionlab.exports.typeset import TEMPLATES
from frictionlab.exports.view import font_faces

PLOTLY = FONTS.parent / "vendor" / "plotly-cartesian.min.js"
_Row = Iterable[float | str | None]


def table_csv(table: Table, source: str) -> bytes:
    """Write one table. Its words go once, in a last column, so that every row stays a row."""
    about = " ".join(filter(None, [f"{table.title}.", table.note, source]))
    rows = [[*(cell.value for cell in row), "" if i else about] for i, row in enumerate(table.rows)]
    return _csv([[*table.header, "Source"], *rows])


def report_csv(report: Report) -> bytes:
    """Write every number in one long table: a row for each, named by where it stands."""
    rows: list[_Row] = [["sheet", "table", "row", "name", "column", "value", "unit", "note"]]
    for sheet in report.sheets:
        rows += [[sheet.name, *row] for table, _ in sheet.blocks for row in _long(table)]
    rows += [
        ["Summary", "", section.heading, "", "", line.lead + line.text, "", ""]
        for section in report.summary
        for line in section.lines
    ]
    return _csv(rows)


def _long(table: Table) -> Iterator[_Row]:
    for cells in table.rows:
        texts = {column: cell.text for column, cell in zip(table.header, cells, strict=True)}
        name, note = texts.get("Name", texts.get("Group", "")), texts.get("Note", table.note)
        for column, cell in zip(table.header[1:], cells[1:], strict=True):
            if column == "Value" or isinstance(cell.value, int | float):
                unit = tables.marked(cell.unit, cell.signed) or texts.get("Unit", "")
                yield [table.title, cells[0].value, name, column, cell.value, unit, note]


def _csv(rows: Iterable[_Row]) -> bytes:
    def guarded(value: float | str | None) -> float | str | None:
        """A spreadsheet would run text that starts like a formula."""
        return (
            f"'{value}" if isinstance(value, str) and value.startswith(tuple("=+-@\t\r")) else value
        )

    csv.writer(text := io.StringIO()).writerows(map(guarded, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read accents


def json(report: Report) -> bytes:
    return msgspec.json.format(msgspec.json.encode(report.document))


def html(report: Report) -> bytes:
    template = Environment(loader=FileSystemLoader(TEMPLATES), autoescape=True).get_template(
        "page.html"
    )
    return template.render(
        report=report,
        tables=tables,
        figures={
            size: [draw(chart, Frame(width)) for chart in report.charts.values()]
            for size, width in (("wide", 480), ("narrow", 340))
        },
        fonts=font_faces(),
        plotly=PLOTLY.read_text(encoding="utf-8"),
        trust=TRUST,
        reproduce=REPRODUCE,
    ).encode()
