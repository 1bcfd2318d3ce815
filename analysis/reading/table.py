"""Takes the records out of a sheet, leaving titles, empty rows, totals and footnotes behind."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import compress, islice

import numpy as np
import pandas as pd

from frictionlab.analysis.reading.cells import (
    Cell,
    Row,
    Sheet,
    is_missing,
    looks_like_number,
    name_key,
    text_of,
    yes_or_no,
)
from frictionlab.analysis.reading.errors import MAX_ROWS, FileError, Question, too_many_rows
from frictionlab.analysis.reading.header import HEAD_ROWS, Header, find_header, headings

_PREVIEW_ROWS = 5
_QUOTE = "A number or a name that contains the delimiter needs quotation marks around it."
_NOTE = re.compile(r"(sources?|(foot)?notes?|notas?|fuentes?|fonte|quelle)\s*:|[#*†©]+\s", re.I)
# With a code before or after it, as a spreadsheet labels its subtotals. "Total Kenya" is a firm.
_TOTAL = re.compile(
    r"(\d[\w.]* )?((grand |sub-?|sous-)?totals?( g[eé]n[eé]ral| geral| \d[\w.]*)?|sum|all firms"
    r"|average|mean|ensemble|somme|moyenne|suma|promedio) ?:?",
    re.I,
)


@dataclass
class Table:
    """A sheet's records. Those who read its columns add to `notes` and `warnings`."""

    name: str
    header: list[str]
    cells: pd.DataFrame  # raw, of the wanted columns alone; the index is the row in the file
    preview: list[list[str]]
    delimiter: str
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def texts(self, column: str) -> pd.Series:
        """Return a column as trimmed text, with "" for a blank."""
        codes, distinct = pd.factorize(self.cells[column].to_numpy(), use_na_sentinel=False)
        texts = list(map(text_of, distinct))
        return pd.Series(np.array(texts, object)[codes], self.cells.index, object)


def find_tables(
    sheets: Sequence[Sheet], names: Set[str], options: Mapping[str, str]
) -> list[tuple[Sheet, Header]]:
    """List the sheets that have a header, or only the one that the user chose."""
    if chosen := options.get("sheet"):
        if chosen not in (offered := [sheet.name for sheet in sheets]):
            raise Question("sheet", "There is no such sheet. Which one holds the data?", offered)
        sheets = [sheet for sheet in sheets if sheet.name == chosen]
    found = [
        (sheet, header)
        for sheet in sheets
        if (header := find_header(list(islice(sheet.rows(), HEAD_ROWS)), names))
    ]
    if not found:
        raise FileError(
            f"No row of column names was found in the first {HEAD_ROWS} rows. Add one, with "
            "commas, semicolons or tabs between the columns."
        )
    return found


def read_best(sheets: Sequence[Sheet], names: Set[str], options: Mapping[str, str]) -> Table:
    """Read the sheet with the most recognised headings. If several tie, ask."""
    found = find_tables(sheets, names, options)
    most = max(header.known for _, header in found)
    best = [(sheet, header) for sheet, header in found if header.known == most]
    if len(best) > 1:
        question = "Several sheets could hold the data. Which one should be measured?"
        raise Question("sheet", question, [sheet.name for sheet, _ in best])
    table = read_table(*best[0], names)
    if len(sheets) > 1:
        table.notes.append(f"The data come from the sheet “{table.name}”.")
    return table


def read_table(sheet: Sheet, header: Header, names: Set[str]) -> Table:
    """Read the records below the header, keeping the columns whose keys are in `names`."""
    rows = islice(enumerate(sheet.rows(), 1), header.row, None)
    top = next(rows)[1]
    titles = headings(top)
    wanted = [name_key(title) in names for title in titles]
    numbers: list[int] = []
    kept: list[Cell] = []
    preview: list[list[str]] = []
    oddities: Counter[str] = Counter()
    for number, row in _records(rows, top, len(titles), oddities):
        numbers.append(number)
        kept += compress(row, wanted)
        if len(preview) < _PREVIEW_ROWS:
            preview.append([text_of(cell)[:60] for cell in row[: len(titles)]])
        if len(numbers) > MAX_ROWS:
            raise too_many_rows()
    grid = np.fromiter(kept, object, len(kept)).reshape(len(numbers), sum(wanted))
    cells = pd.DataFrame(grid, np.array(numbers, int), list(compress(titles, wanted)), object)
    table = Table(sheet.name, titles, cells, preview, sheet.delimiter, list(sheet.notes))
    if oddities["note"]:
        table.notes.append(
            f"Rows skipped as notes, units or repeated headings: {oddities['note']:,}."
        )
    if oddities["total"]:
        table.warnings.append(f"Rows skipped as totals or averages: {oddities['total']:,}.")
    if oddities["short"]:
        table.warnings.append(
            f"Rows with fewer cells than the header: {oddities['short']:,}. Their last columns "
            "count as missing. Check that the file was not cut short."
        )
    if 0 < oddities["long"] < len(numbers):
        table.warnings.append(
            f"Rows with more cells than the header: {oddities['long']:,}. Their columns may have "
            f"slipped. {_QUOTE}"
        )
    return table


def _records(
    rows: Iterator[tuple[int, Row]], top: Row, width: int, oddities: Counter[str]
) -> Iterator[tuple[int, Row]]:
    """Yield each record, at least `width` cells long, and count the rows that are odd."""
    started = False
    for number, row in rows:
        for cell in row:
            if first := text_of(cell):
                break
        else:
            continue
        if not first.isdigit():
            if row == top or _is_note(first, row, len(top)) or not (started or _has_answer(row)):
                oddities["note"] += 1
                continue
            if _TOTAL.fullmatch(first):
                oddities["total"] += 1
                continue
        if len(row) < width:
            oddities["short"] += 1
            row = [*row, *[""] * (width - len(row))]
        elif len(row) > len(top):
            if any(map(text_of, row[len(top) :])):
                raise FileError(
                    f"Row {number:,} has {len(row)} cells, but the header has {len(top)}. {_QUOTE}"
                )
            oddities["long"] += 1
        started = True
        yield number, row


def _has_answer(row: Row) -> bool:
    """Tell a record from a footnote, a row of units or a header's second line."""
    return any(
        (text[0] not in "([" and looks_like_number(text.strip("$€£¥₹₦ ")))
        or is_missing(text)
        or yes_or_no(text) is not None
        for text in filter(None, map(text_of, row))
    )


def _is_note(first: str, row: Row, width: int) -> bool:
    """Recognise "Source: …" and the like, or a few words where a record should be."""
    if _NOTE.match(first):
        return True
    if len(row) != width:
        return not _has_answer(row)
    prose = " " in first and not is_missing(first) and not looks_like_number(first)
    return prose and width > 1 and not any(map(text_of, row[1:]))
