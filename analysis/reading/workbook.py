"""Opens an Excel workbook, once it is known to fit in memory."""

import io
import re
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator
from functools import lru_cache, partial

from python_calamine import CalamineSheet, CalamineWorkbook

from frictionlab.analysis.reading import trial
from frictionlab.analysis.reading.cells import Row, Sheet
from frictionlab.analysis.reading.errors import MAX_ROWS, FileError, too_many_rows
from frictionlab.analysis.reading.header import HEAD_ROWS

_MAX_CELLS = 12_000_000
# The address of a cell that holds something: one that is only formatted closes at once.
_ADDRESS = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)(\d+)["'][^<>]*+(?<!/)>(?!</)""")
_CHUNK = 4_000_000
_MAX_SECONDS = 60
_REMEDY = "Save the columns that are needed as CSV."


def open_workbook(data: bytes) -> list[Sheet]:
    _require_modest(*_extent_on_trial(data))
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    load = lru_cache(maxsize=1)(book.get_sheet_by_name)  # for the header, then for the records
    return [Sheet(name, partial(_rows, load, name)) for name in trial.visible_sheets(book)]


def require_modest_addresses(archive: zipfile.ZipFile) -> None:
    """Refuse a far-off cell before any trial, since not every system can limit a trial's memory."""
    for name in archive.namelist():
        rows = columns = 0
        with archive.open(name) as part:
            tail = b""
            while chunk := part.read(_CHUNK):
                if found := _ADDRESS.findall(tail + chunk):
                    rows = max(rows, *(int(row[:12]) for row in {row for _, row in found}))
                    columns = max(columns, *map(_column_number, {letters for letters, _ in found}))
                tail = chunk[-1000:]
                _require_modest(rows, rows * columns)


def _extent_on_trial(data: bytes) -> list[int]:
    """Return the most rows and the most cells that a sheet spans, as another process finds them."""
    command = [sys.executable, "-BP", trial.__file__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise FileError(f"The workbook takes over {_MAX_SECONDS} s to open. {_REMEDY}") from None
    if done.returncode:
        raise FileError(f"The workbook needs too much memory to open. {_REMEDY}")
    if not done.stdout:
        raise FileError("The workbook is damaged or has a password. Save it again as CSV or .xlsx.")
    return [int(number) for number in done.stdout.split()]


def _require_modest(rows: int, cells: int) -> None:
    """Refuse a sheet that spans too much: the reader allots memory to its empty cells too."""
    if rows > MAX_ROWS + HEAD_ROWS:
        raise too_many_rows()
    if cells > _MAX_CELLS:
        raise FileError(f"A sheet spans more than the limit of {_MAX_CELLS:,} cells. {_REMEDY}")


def _column_number(letters: bytes) -> int:
    return sum(26**place * (code - 64) for place, code in enumerate(letters.upper()[:8][::-1]))


def _rows(load: Callable[[str], CalamineSheet], name: str) -> Iterator[Row]:
    sheet = load(name)
    if sheet.height:
        yield from sheet.iter_rows()
