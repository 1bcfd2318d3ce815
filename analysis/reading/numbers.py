"""Reads columns of numbers, whichever marks they use for decimals and thousands.

Every cell is read both ways: with a decimal point, and with a decimal comma. A cell that makes
sense in only one way settles its column, and settled columns settle the rest.
"""

import math
import re
import unicodedata
from collections.abc import Collection, Mapping
from itertools import chain

import numpy as np
import pandas as pd

from frictionlab.analysis.reading.cells import Cell, is_missing, text_of, yes_or_no
from frictionlab.analysis.reading.errors import FileError, Question
from frictionlab.analysis.reading.table import Table

MARKS = ("point", "comma")
_POINT, _COMMA = 0, 1
_UNREADABLE = math.inf  # and NaN is missing
_LARGEST = 1e30  # beyond any real amount, and safe to sum and square

# The commonest cell by far: digits around a point that cannot be marking thousands.
_PLAIN = re.compile(r"-?\d+\.(\d\d?|\d{4,})", re.ASCII)
_WITH_POINT = re.compile(
    r"[-+]?(?=\.?\d)(\d*|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?([eE][-+]?\d+)?"
)
_SWAP = str.maketrans(".,", ",.")
# Windows-1252 lacks the narrow space of French thousands, so Excel may save it as "?".
_GROUPING = re.compile(r"(?<=\d)[ '’?](?=\d{3}(?!\d))")
_CURRENCY = re.compile(r" ?((US|R)?\$|[€£¥₹₦]) ?")


def read_numbers(
    table: Table,
    columns: Collection[str],
    options: Mapping[str, str],
    answers: Collection[str] = (),
) -> dict[str, pd.Series]:
    """Return each column as floats, with NaN where missing. In `answers`, yes is 1 and no is 0."""
    both = {name: _both_ways(table.cells[name], name in answers) for name in columns}
    if "decimal" in options:
        marks = dict.fromkeys(columns, MARKS.index(options["decimal"]))
    else:
        marks = _decimal_marks(table, both)
    return {name: _checked(table, name, both[name], marks[name]) for name in columns}


def _both_ways(cells: pd.Series, answers: bool) -> np.ndarray:
    """Return a row for each cell: its value with a decimal point, and with a decimal comma."""
    codes, distinct = pd.factorize(cells.to_numpy(), use_na_sentinel=False)
    readings = chain.from_iterable(_readings(cell, answers) for cell in distinct)
    both = np.fromiter(readings, float, 2 * len(distinct)).reshape(-1, 2)
    both[np.abs(both) > _LARGEST] = _UNREADABLE
    return both[codes]


def _readings(cell: Cell, answers: bool) -> tuple[float, float]:
    if isinstance(cell, str):
        if cell.isdecimal():
            return float(cell), float(cell)
        if _PLAIN.fullmatch(cell):
            return float(cell), _UNREADABLE
    elif isinstance(cell, int | float | np.number):
        # Through text, a single-precision 12.3 stays 12.3 and does not become 12.30000019.
        value = float(str(cell)) if isinstance(cell, np.float32) else float(cell)
        return value, value
    text = text_of(cell)
    if is_missing(text):
        return math.nan, math.nan
    if answers and (answer := yes_or_no(text)) is not None:
        return float(answer), float(answer)
    text = unicodedata.normalize("NFKC", text) if text[-1] not in "¹²³" else text
    text = _GROUPING.sub("", _CURRENCY.sub("", text)).replace("−", "-").replace("–", "-")
    scale = 1
    if text.endswith("%"):
        text, scale = text[:-1].rstrip(), 100
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    elif text.endswith("-"):
        text = f"-{text[:-1]}"
    return _with_point(text) / scale, _with_point(text.translate(_SWAP)) / scale


def _with_point(text: str) -> float:
    return float(text.replace(",", "")) if _WITH_POINT.fullmatch(text) else _UNREADABLE


def _decimal_marks(table: Table, both: Mapping[str, np.ndarray]) -> dict[str, int]:
    marks = {}
    for name, values in both.items():
        only = np.isfinite(values) & np.isinf(values[:, ::-1])
        if only.any(axis=0).all():
            point, comma = table.cells.index[only.argmax(axis=0)]
            raise FileError(
                f"Column “{name}” has a decimal point in row {point:,} and a decimal comma in "
                f"row {comma:,}. Write all its numbers in one way."
            )
        if only.any():
            marks[name] = _POINT if only[:, _POINT].any() else _COMMA
    shown = set(marks.values())
    for name in both:
        if name not in marks:
            marks[name] = min(shown) if len(shown) == 1 else _unsettled(table, name, both[name])
    return marks


def _unsettled(table: Table, name: str, values: np.ndarray) -> int:
    """Decide a column that no cell settles, or ask."""
    read = np.isfinite(values[:, _POINT])
    doubtful = read & (values[:, _POINT] != values[:, _COMMA])
    if not doubtful.any():
        return _POINT
    points = (np.abs(values[:, _POINT]) < np.abs(values[:, _COMMA]))[doubtful].all()
    if points and table.delimiter == "," and doubtful.sum() == read.sum():
        return _POINT  # an ordinary CSV, written to three decimals
    mark, example = ("point", "1.234") if points else ("comma", "1,234")
    raise Question(
        "decimal",
        f"Column “{name}” is ambiguous: in numbers written like {example} (first in row "
        f"{table.cells.index[doubtful.argmax()]:,}) the {mark} could mark decimals or thousands. "
        "Which is the file's decimal mark?",
        MARKS,
    )


def _checked(table: Table, name: str, both: np.ndarray, mark: int) -> pd.Series:
    """Let a few cells that are not numbers count as missing, with a warning. Refuse many."""
    values = pd.Series(both[:, mark], table.cells.index)
    unreadable = np.isinf(values)
    if (misfit := unreadable & np.isfinite(both[:, 1 - mark])).any():
        raise Question(
            "decimal",
            f"Row {misfit.idxmax():,} of column “{name}” cannot have a decimal {MARKS[mark]}. "
            "Which is the file's decimal mark?",
            MARKS,
        )
    if count := int(unreadable.sum()):
        fault = (
            f"Column “{name}” has cells that are not numbers: {count:,}, "
            f"first in row {unreadable.idxmax():,}."
        )
        if count > max(3, 0.05 * values.count()) or 2 * count > values.count():
            raise FileError(f"{fault} Mend them, leave them empty, or choose another column.")
        table.warnings.append(f"{fault} They count as missing.")
    return values.mask(unreadable)
