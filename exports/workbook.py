"""A report as an Excel workbook: numbers with their units, and native charts."""

import io
import math
from collections.abc import Callable
from functools import cache
from typing import Any

import xlsxwriter

from frictionlab.charts import tables, theme
from frictionlab.charts.tables import Cell, Table
from frictionlab.exports import native
from frictionlab.exports.report import Report, Sheet
from frictionlab.solvers.core import wording

_A4 = 9  # Excel's code for it
_LINE = 15  # a row's height, in points
_NARROWEST, _WIDEST, _PROSE = 14, 70, 110  # columns' widths, in characters
# Without these, XlsxWriter would turn a user's "=1+1" into a formula.
_OPTIONS = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}

_Style = Callable[..., Any]  # returns the workbook's format with the given properties


def workbook(report: Report) -> bytes:
    file = io.BytesIO()
    drawn = [(tables.of_chart(chart), chart) for chart in report.charts.values()]
    with xlsxwriter.Workbook(file, _OPTIONS) as book:
        book.set_properties({"title": report.title[:250]})
        style = cache(lambda **properties: book.add_format(properties))
        _summary(_add_sheet(book, "Summary"), style, report)
        for content in (*report.sheets, *([Sheet("Charts", drawn)] if drawn else [])):
            _fill(book, _add_sheet(book, content.name), style, content)
    return file.getvalue()


def _add_sheet(book: Any, name: str) -> Any:
    sheet = book.add_worksheet(name)
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)  # so that printing never cuts a chart in two down its side
    return sheet


def _summary(sheet: Any, style: _Style, report: Report) -> None:
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 24, style(bold=True, valign="top"))
    sheet.set_column(1, 1, _PROSE, style(text_wrap=True, valign="top"))
    at = 0
    for section in report.summary:
        sheet.write_string(at, 0, section.heading)
        for line in section.lines:
            words, space = line.lead + line.text, 12 if line is section.lines[-1] else 2
            sheet.set_row(at, _LINE * math.ceil(len(words) / (_PROSE - 5)) + space)
            sheet.write_string(at, 1, words)
            at += 1


def _fill(book: Any, sheet: Any, style: _Style, content: Sheet) -> None:
    """Stack the tables, each under its title and note, with its chart on the right."""
    if not content.blocks:
        sheet.write_string(0, 0, f"There are no {content.name.lower()} for this scenario.")
    widths = _widths([table for table, _ in content.blocks])
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    at = 0
    for table, chart in content.blocks:
        sheet.write_string(at, 0, table.title, style(bold=True, font_size=12))
        sheet.write_string(at + 1, 0, table.note, style(font_color=theme.MUTED))
        place = native.Place(sheet.name, title=at, header=at + 2, rows=len(table.rows))
        _table(sheet, style, table, place.header, widths)
        if len(content.blocks) == 1:
            sheet.freeze_panes(place.header + 1, 0)
        drawn = native.chart(book, place, chart) if chart and table.rows else None
        if drawn:
            sheet.insert_chart(place.header + 1, len(widths) + 1, drawn)
        at = place.header + max(len(table.rows), native.ROWS if drawn else 0) + 3


def _widths(found: list[Table]) -> list[int]:
    widths = [_NARROWEST] * max((len(table.header) for table in found), default=0)
    for row in (row for table in found for row in table.rows):
        for column, cell in enumerate(row):
            if isinstance(cell.value, str):
                widths[column] = min(max(widths[column], len(cell.value) + 3), _WIDEST)
    return widths


def _table(sheet: Any, style: _Style, table: Table, header: int, widths: list[int]) -> None:
    lines = max(
        math.ceil(len(name) / (w - 3)) for name, w in zip(table.header, widths, strict=False)
    )
    sheet.set_row(header, _LINE * max(lines, 1))
    for column, (name, numeric) in enumerate(zip(table.header, table.numeric, strict=True)):
        # An indent keeps words clear of the number on their left.
        side = {"align": "right"} if numeric else {"align": "left", "indent": min(column, 1)}
        sheet.write_string(header, column, name, style(bold=True, bottom=1, text_wrap=True, **side))
        for row, cells in enumerate(table.rows, header + 1):
            cell = cells[column]
            if isinstance(cell.value, int | float):
                shown = style(num_format=_number_format(cell, cell.value))
                sheet.write_number(row, column, cell.value, shown)
            elif cell.text:
                sheet.write_string(row, column, cell.text, style(**side))


def _number_format(cell: Cell, value: float) -> str:
    """Round as the page does, but show a tiny figure's first digit. The cell holds them all.

    Each cell gets its own format: in one with conditions, LibreOffice drops minus signs.
    """
    size = abs(value)
    if cell.exact or not (cell.unit or isinstance(value, float)):
        return "General"
    if size < wording.NOTHING:
        return "0.00"
    if size < 0.005:
        digits = "0." + "0" * -math.floor(math.log10(size))
    else:
        digits = "0.00" if size < 9.995 else "0.0" if size < 999.95 else "#,##0"
    return f"+{digits};-{digits};{digits}" if cell.signed else digits
