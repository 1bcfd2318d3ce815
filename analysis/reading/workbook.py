"""Opens an Excel workbook, once it is known to fit in memory."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from frictionlab.analysis.reading.cells import Row, Sheet
from frictionlab.analysis.reading.errors import MAX_ROWS, FileError, too_many_rows
from frictionlab.analysis.reading.header import HEAD_ROWS

_MAX_CELLS = 12_000_000
# The address of a cell that holds something: one that is only formatted closes at once.
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)(\d+)["'][^<>]*+(?<!/)>(?!</)""")
_CHUNK = 4_000_000
_DAMAGED = "The workbook is damaged or has a password. Save it again as CSV or .xlsx."


def open_workbook(data: bytes) -> list[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except CalamineError:
        raise FileError(_DAMAGED) from None
    return [
        Sheet(sheet.name, partial(_rows, book, sheet.name))
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    ]


def require_modest_sheets(archive: zipfile.ZipFile) -> None:
    """Refuse a sheet that spans too much: the reader allots memory to its empty cells too."""
    for name in archive.namelist():
        rows = columns = 0
        with archive.open(name) as part:
            tail = b""
            while chunk := part.read(_CHUNK):
                if found := _ADDRESS.findall(tail + chunk):
                    rows = max(rows, *(int(row[:12]) for row in {row for _, row in found}))
                    columns = max(columns, *map(_column_number, {letters for letters, _ in found}))
                tail = chunk[-1000:]
                if rows > MAX_ROWS + HEAD_ROWS:
                    raise too_many_rows()
                if rows * columns > _MAX_CELLS:
                    raise FileError(
                        f"A sheet spans more than the limit of {_MAX_CELLS:,} cells. "
                        "Save the columns that are needed as CSV."
                    )


def _column_number(letters: bytes) -> int:
    return sum(26**place * (code - 64) for place, code in enumerate(letters.upper()[:8][::-1]))


def _rows(book: CalamineWorkbook, name: str) -> Iterator[Row]:
    try:
        sheet = book.get_sheet_by_name(name)
    except CalamineError:
        raise FileError(_DAMAGED) from None
    if sheet.height:
        yield from sheet.iter_rows()
