"""A program that loads the workbook on its standard input, within a limit on memory.

It prints the most rows and the most cells that a sheet spans, or nothing for a damaged workbook.
It fails if the workbook is too large. The reader aborts when memory runs out, which is why this
has a process of its own.
"""

import io
import sys
from contextlib import suppress

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

_MAX_MEMORY = 1_500_000_000  # bytes


def visible_sheets(book: CalamineWorkbook) -> list[str]:
    return [
        sheet.name
        for sheet in book.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
    ]


def _main() -> None:
    if sys.platform != "win32":
        import resource

        # A core dump would put records on disk. A limit of 1, unlike 0, stops a piped one too.
        for limit, size in ((resource.RLIMIT_CORE, 1), (resource.RLIMIT_AS, _MAX_MEMORY)):
            with suppress(ValueError, OSError):  # the system's is lower, or it has none
                resource.setrlimit(limit, (size, size))
    try:
        print(*_extent(sys.stdin.buffer.read()))
    except BaseException as error:  # a panic in the reader is not an Exception
        sys.exit(isinstance(error, MemoryError) or "limit exceeded" in str(error))


def _extent(data: bytes) -> tuple[int, int]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    rows = cells = 0
    for name in visible_sheets(book):
        last_row, last_column = book.get_sheet_by_name(name).end or (0, 0)
        rows, cells = max(rows, last_row + 1), max(cells, (last_row + 1) * (last_column + 1))
    return rows, cells


if __name__ == "__main__":
    _main()
