"""Opens delimited text: finds its encoding and its delimiter."""

import codecs
import csv
import io
from collections.abc import Iterator, Mapping, Set
from contextlib import suppress
from itertools import islice

from frictionlab.analysis.reading.cells import Row, Sheet
from frictionlab.analysis.reading.errors import MAX_ROWS, FileError, Question, too_many_rows
from frictionlab.analysis.reading.header import HEAD_ROWS, find_header
from frictionlab.solvers.core.errors import quoted

ENCODINGS = ("utf-8", "utf-16", "windows-1252", "windows-1250", "windows-1251", "mac-roman")
_MARKS = (  # UTF-32's mark begins with UTF-16's, so it comes first
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 500_000  # characters from which the delimiter is judged
_NOT_A_TABLE = "The file is not a table that we can read. Use CSV, TSV, Excel or Stata."


def open_text(data: bytes, names: Set[str], options: Mapping[str, str]) -> Sheet:
    encoding, notes = _encoding(data, options.get("encoding", ""))

    def lines() -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(data), encoding, newline="")

    sample = lines().read(_SAMPLE)
    if not sample.strip():
        raise FileError("The file is empty.")
    if "\0" in sample.rstrip("\0"):
        raise FileError(f"{_NOT_A_TABLE} This one holds NUL bytes, as a damaged file does.")
    if sample.lstrip().startswith(("%PDF", "<!", "<?", "<html")):
        raise FileError(_NOT_A_TABLE)
    ends = max(data.count(b"\n"), data.count(b"\r"))
    if ends > 4 * MAX_ROWS or (
        ends > MAX_ROWS and sum(not line.isspace() for line in lines()) > MAX_ROWS + 2 * HEAD_ROWS
    ):
        raise too_many_rows()
    delimiter = max(",;\t|", key=lambda candidate: _fit(sample, candidate, names))
    return Sheet("", lambda: _rows(lines(), delimiter), delimiter, notes)


def _encoding(data: bytes, chosen: str) -> tuple[str, tuple[str, ...]]:
    """Return the encoding, and a note if it is an assumption."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    start = data[:2000]
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    stated = marked or chosen
    if _decodes(data, stated or "utf-8"):
        return stated or "utf-8", ()
    if marked or 0 in start:
        raise FileError(_NOT_A_TABLE)
    if not chosen and _decodes(data, "windows-1252"):
        return "windows-1252", ("The text is not UTF-8, so it was read as Windows-1252.",)
    tried = quoted(chosen) if chosen else "UTF-8 or Windows-1252"
    raise Question("encoding", f"The text is not {tried}. Which encoding is it in?", ENCODINGS)


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        io.TextIOWrapper(io.BytesIO(data), encoding).read()
    except (ValueError, LookupError):
        return False
    return True


def _fit(sample: str, delimiter: str, names: Set[str]) -> tuple[int, int]:
    """Rank a delimiter by the headings that it reveals, then by the rows that match them."""
    head: list[Row] = []
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
    with suppress(csv.Error):
        head.extend(islice(reader, HEAD_ROWS))
    header = find_header(head, names)
    if header is None:
        return 0, 0
    width = len(head[header.row])
    return header.known, sum(len(row) == width > 1 for row in head[header.row :])


def _rows(lines: io.TextIOWrapper, delimiter: str) -> Iterator[Row]:
    # Unless it is strict, the reader lets one stray quotation mark swallow the rows after it.
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    done = 0
    with suppress(csv.Error):
        for row in reader:
            yield row
            done = reader.line_num
        return
    raise FileError(
        f"Line {done + 1:,} has a quotation mark out of place, or a cell of enormous length. "
        "Mend it, or save the file again as CSV."
    )
