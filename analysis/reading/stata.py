"""Opens a Stata file."""

import io
import warnings
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from frictionlab.analysis.reading.cells import Row, Sheet, is_missing, looks_like_number, yes_or_no
from frictionlab.analysis.reading.errors import MAX_ROWS, FileError, too_many_rows


def is_stata(data: bytes) -> bool:
    """Recognise the tag of Stata 13 and later, or the release and byte order of older files."""
    old = len(data) > 3 and 102 <= data[0] <= 115 and data[1:4] in (b"\1\1\0", b"\2\1\0")
    return old or data.startswith(b"<stata_dta>")


def open_stata(data: bytes) -> Sheet:
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            pd.read_stata(io.BytesIO(data), convert_categoricals=False, iterator=True) as reader,
        ):
            frame = reader.read(MAX_ROWS + 1)
            sets = reader.value_labels()
            # pandas has no public way to tell which set of labels a variable uses.
            labels = [sets.get(name, {}) for name in reader._lbllist]
    except Exception:  # a damaged file can fail anywhere in pandas
        raise FileError("The Stata file is damaged or empty. Save it again as CSV.") from None
    if len(frame) > MAX_ROWS:
        raise too_many_rows()
    columns = [_cells(frame[name], label) for name, label in zip(frame, labels, strict=True)]

    def rows() -> Iterator[Row]:
        yield list(frame.columns)
        yield from zip(*columns, strict=True)

    return Sheet("", rows)


def _cells(column: pd.Series, labels: Mapping[int, str]) -> np.ndarray:
    """Put a label in place of its code where the label is the answer: "Yes", "0111", "NA".

    Stata's `encode` numbers No and Yes as 1 and 2, and the Enterprise Surveys the other way round.
    """
    answers = {
        code: label
        for code, label in labels.items()
        if yes_or_no(label) is not None or looks_like_number(label) or is_missing(label)
    }
    if answers:
        column = column.astype(object).map(lambda code: answers.get(code, code))
    return np.asarray(column.astype(object) if column.dtype.kind == "M" else column)
