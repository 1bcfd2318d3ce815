"""Recasts the Census Bureau's M3 downloads as plain sheets: a date, and a column for each series.

A series id is A or U for seasonally adjusted or not, a category, and UO for unfilled orders or VS
for shipments. FRED uses the same ids.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from frictionlab.analysis.reading.cells import Cell, Row, Sheet, folded, text_of

SERIES_ID = re.compile(r"[AU][A-Z0-9]{3}(UO|VS)")
# These reveal a download's delimiter and header.
HEADINGS = frozenset({"catidx", "catcode"})

Observation = tuple[str, str, Cell]  # a date, a series id and a value


def recast(sheet: Sheet) -> Sheet:
    """Return the sheet in plain form if it is a Census download, and otherwise as it is."""
    head = [[text_of(cell) for cell in row] for row in islice(sheet.rows(), 20)]
    head = [row for row in head if any(row)]
    if any(row[0] == "cat_idx" for row in head):
        return _widened(sheet, _from_data_set(sheet))
    if any(map(_is_year_row, head)):
        return _widened(sheet, _from_year_rows(sheet))
    for place, row in enumerate(head):
        if row[:2] == ["Period", "Value"] and (name := _titled_series(head[:place])):
            return replace(sheet, rows=lambda: (_renamed(row, name) for row in sheet.rows()))
    return sheet


def _from_data_set(sheet: Sheet) -> Iterator[Observation]:
    """Read the whole survey's file, in which lists of codes come before the data."""
    codes: dict[str, dict[str, str]] = {"cat_idx": {}, "dt_idx": {}, "per_idx": {}}
    header: Row = []
    for row in sheet.rows():
        if len(row) < 2 or not row[0].isdecimal():
            header = row
        elif "val" in header:
            cells = dict(zip(header, row, strict=False))
            category, measure, period = (codes[key].get(cells[key], "") for key in codes)
            if cells.get("et_idx", "0") == "0":
                adjusted = "A" if cells["is_adj"] == "1" else "U"
                yield period, adjusted + category + measure, cells["val"]
        elif header and header[0] in codes:
            codes[header[0]][row[0]] = row[1]


def _is_year_row(row: Row) -> bool:
    return (
        len(row) >= 14
        and SERIES_ID.fullmatch(text_of(row[0])) is not None
        and re.fullmatch(r"\d{4}", text_of(row[1])) is not None
    )


def _from_year_rows(sheet: Sheet) -> Iterator[Observation]:
    """Read a historical workbook, whose rows hold a series id, a year and twelve months."""
    for row in filter(_is_year_row, sheet.rows()):
        for month, value in enumerate(row[2:14], 1):
            yield f"{text_of(row[1])}-{month:02}", text_of(row[0]), value


def _widened(sheet: Sheet, observations: Iterator[Observation]) -> Sheet:
    by_date: defaultdict[str, dict[str, Cell]] = defaultdict(dict)
    for period, series, value in observations:
        if SERIES_ID.fullmatch(series):
            by_date[period][series] = value
    ids = sorted({series for values in by_date.values() for series in values})
    rows = [["date", *ids]]
    rows += [[period, *(values.get(one, "") for one in ids)] for period, values in by_date.items()]
    return replace(sheet, rows=lambda: iter(rows))


def _titled_series(titles: list[list[str]]) -> str:
    """Name the series of a one-series report from the lines above its header."""
    # The survey's own name mentions both shipments and orders.
    text = folded(" ".join(" ".join(row) for row in titles if not row[0].startswith("Source")))
    text = text.replace("shipmentsinventoriesandorders", "")
    orders, shipments = "unfilledorders" in text, "shipments" in text
    if orders == shipments or "percent" in text:
        return ""
    if "nondefensecapitalgoods" not in text:
        return "Unfilled orders" if orders else "Shipments"
    adjusted = "U" if "notseasonallyadjusted" in text else "A"
    return adjusted + ("NXA" if "aircraft" in text else "NDE") + ("UO" if orders else "VS")


def _renamed(row: Row, name: str) -> Row:
    return [row[0], name, *row[2:]] if list(row[:2]) == ["Period", "Value"] else row
