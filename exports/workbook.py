"""A report as an Excel workbook: numbers with their units, and native charts."""

import io
from typing import Any

import xlsxwriter

from frictionlab.charts import tables, theme
from frictionlab.charts.tables import Table
from frictionlab.exports.report import DISCLAIMER, Report, Sheet
from frictionlab.solvers.core import charts

_CHART_ROWS = 17
# Without these, XlsxWriter would turn a user's "=1+1" into a formula.
_OPTIONS = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}


def workbook(report: Report) -> bytes:
    file = io.BytesIO()
    drawn = Sheet("Charts", [(tables.of_chart(chart), chart) for chart in report.charts.values()])
    with xlsxwriter.Workbook(file, _OPTIONS) as book:
        _about(book, report)
        for sheet in (*report.sheets, drawn):
            _sheet(book, sheet)
    return file.getvalue()


def _add_sheet(book: Any, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)  # so that printing never cuts a chart in two down its side
    return sheet


def _about(book: Any, report: Report) -> None:
    sheet = _add_sheet(book, "Summary")
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 22, book.add_format({"bold": True, "valign": "top"}))
    sheet.set_column(1, 1, 110, book.add_format({"text_wrap": True, "valign": "top"}))
    sections = {
        "Title": [report.title],
        "Finding": [report.finding, *report.details],
        "Note": [report.note],
        "How far to trust this": [*report.trust, *report.warnings],
        "Caveats": report.caveats,
        "Terms": report.terms,
        "Paper": report.citations,
        "Source": [report.source, DISCLAIMER],
        "Link": [report.link],
    }
    rows = [
        (heading if i == 0 else "", line)
        for heading, lines in sections.items()
        for i, line in enumerate(filter(None, lines))
    ]
    for at, (heading, line) in enumerate(rows):
        sheet.set_row(at, 3 + 15 * sum(1 + len(part) // 105 for part in line.split("\n")))
        sheet.write_string(at, 0, heading)
        sheet.write_string(at, 1, line)


def _sheet(book: Any, content: Sheet) -> None:
    sheet = _add_sheet(book, content.name)
    bold = book.add_format({"bold": True, "font_size": 12})
    head = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "bottom"})
    # As on the page: two decimals, or one from 10 up. The cell holds every digit.
    rounded = book.add_format({"num_format": "[>=9.995]#,##0.0;[<=-9.995]-#,##0.0;0.00"})
    columns = max((len(table.header) for table, _ in content.blocks), default=1)
    widths = [14.0] * columns
    if not content.blocks:
        sheet.write_string(0, 0, "This scenario has none. The Summary sheet says why.")
    at = 0
    for table, chart in content.blocks:
        sheet.write_string(at, 0, table.title, bold)
        sheet.set_row(at + 1, 15 * min(1 + max(map(len, table.header)) // 12, 5))
        for column, name in enumerate(table.header):
            sheet.write_string(at + 1, column, name, head)
        for row, cells in enumerate(table.rows, at + 2):
            for column, cell in enumerate(cells):
                if isinstance(cell.value, int | float):
                    plain = cell.exact or isinstance(cell.value, int)
                    sheet.write_number(row, column, cell.value, None if plain else rounded)
                elif cell.value:
                    sheet.write_string(row, column, cell.value)
                    widths[column] = min(max(widths[column], len(cell.value) + 1), 52)
        if chart and table.rows:
            sheet.insert_chart(at, columns + 1, _native(book, content.name, at + 1, table, chart))
        at += max(len(table.rows) + 4, _CHART_ROWS if chart else 0)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)


def _native(book: Any, sheet: str, header: int, table: Table, chart: charts.Chart) -> Any:
    """Draw a chart from its table, whose header is in the row `header`."""
    rows = header + 1, header + len(table.rows)
    # The kind, the last column of names, and the columns of values.
    kind, names, values = {"type": "bar"}, 0, range(1, len(table.header))
    x_label = ""
    match chart:
        case charts.LineChart():
            kind, x_label = {"type": "scatter", "subtype": "straight"}, chart.x_label
            values = range(1, 1 + len(chart.lines) + 2 * bool(chart.band))
        case charts.SharesChart():
            names, values = 1, range(2, 4)
        case charts.WorldMap():
            values = range(2, 3)
        case charts.Scatter():
            kind, x_label, names, values = {"type": "scatter"}, table.header[2], 2, range(3, 4)
    native = book.add_chart(kind)
    for i, column in enumerate(values):
        colour = (*theme.PALETTE, theme.GREY)[i % 5]
        if isinstance(chart, charts.SharesChart):
            colour = (theme.GREY, theme.PALETTE[0])[i]
        style = {"line": {"color": colour}} if "subtype" in kind else {"fill": {"color": colour}}
        native.add_series(
            {
                "name": [sheet, header, column],
                "categories": [sheet, rows[0], names if x_label else 0, rows[1], names],
                "values": [sheet, rows[0], column, rows[1], column],
                **style,
            }
        )
    # The title comes from its cell, where it is surely text.
    native.set_title({"name": [sheet, header - 1, 0], "name_font": {"size": 12}})
    grid = {"major_gridlines": {"visible": True, "line": {"color": theme.GRID}}}
    value_axis = {"name": chart.subtitle, "name_font": {"bold": False, "size": 8}, **grid}
    name_axis = {"name": x_label, "label_position": "low"}
    if x_label:
        native.set_x_axis(name_axis)
        native.set_y_axis(value_axis)
    else:
        native.set_y_axis({**name_axis, "reverse": True})
        native.set_x_axis(value_axis)
    native.set_legend({"position": "bottom"})
    native.set_size({"width": 620, "height": 320})
    return native
