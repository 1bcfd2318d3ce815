"""Formats that need nothing but Python: CSV, JSON and a self-contained web page."""

import csv
import io
from collections.abc import Iterable

import msgspec
from jinja2 import Environment, FileSystemLoader

from frictionlab.charts import tables
from frictionlab.charts.draw import draw
from frictionlab.charts.tables import Table
from frictionlab.charts.text import FONTS
from frictionlab.charts.theme import Frame
from frictionlab.exports.report import DISCLAIMER, Report
from frictionlab.exports.typeset import TEMPLATES
from frictionlab.exports.view import font_faces

PLOTLY = FONTS.parent / "vendor" / "plotly-cartesian.min.js"
_Row = Iterable[float | str | None]


def table_csv(table: Table, source: str) -> bytes:
    """Write one table. `source` goes once, in a last column, so that every row stays a row."""
    rows = [
        [*(cell.value for cell in row), "" if i else source] for i, row in enumerate(table.rows)
    ]
    return _csv([[*table.header, "Source"], *rows])


def report_csv(report: Report) -> bytes:
    """Write every number in one long table: a row for each, named by where it stands."""
    rows: list[_Row] = [["sheet", "table", "row", "name", "column", "value", "unit"]]
    for sheet in report.sheets:
        for table, _ in sheet.blocks:
            for cells in table.rows:
                named = dict(zip(table.header, cells, strict=True))
                name = next((named[key].text for key in ("Name", "Group") if key in named), "")
                for column, cell in named.items():
                    if cell is cells[0] or not (column == "Value" or isinstance(cell.value, float)):
                        continue
                    unit = named["Unit"].text if "Unit" in named else cell.unit
                    rows.append(
                        [
                            sheet.name,
                            table.title,
                            cells[0].value,
                            name,
                            column,
                            cell.value,
                            cell.unit or unit,
                        ]
                    )
    notes = {"finding": [report.finding], "trust": [*report.trust, *report.warnings]}
    notes |= {"source": [report.source], "link": [report.link]}
    rows += [["Summary", "", key, "", "", line, ""] for key in notes for line in notes[key]]
    return _csv(rows)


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
        disclaimer=DISCLAIMER,
    ).encode()
