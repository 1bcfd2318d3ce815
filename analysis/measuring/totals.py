"""Finds rows that add up other rows, whatever they are called."""

import numpy as np
import pandas as pd

_FEWEST = 3  # rows in a sum
_ROUNDING = 1e-4


def is_grand_total(amounts: pd.DataFrame) -> pd.Series:
    """Mark the first or the last row, if it is the sum of all the others in every column."""
    if len(amounts) <= _FEWEST:
        return pd.Series(False, amounts.index)
    ends = amounts.iloc[[0, -1]]
    return pd.Series(_equal(ends.to_numpy(), (amounts.sum() - ends).to_numpy()), ends.index)


def is_subtotal(amounts: pd.DataFrame) -> pd.Series:
    """Mark each row that is the sum of a run of rows just above it, or just below.

    The first column, which should not be negative, fixes how long the run is.
    """
    values = amounts.to_numpy()
    return pd.Series(
        _sums_those_above(values) | _sums_those_above(values[::-1])[::-1], amounts.index
    )


def _sums_those_above(values: np.ndarray) -> np.ndarray:
    above = np.cumsum(values, axis=0) - values
    start = np.searchsorted(above[:, 0], above[:, 0] - values[:, 0] * (1 + _ROUNDING))
    start = start.clip(max=len(values) - 1)
    return (np.arange(len(values)) - start >= _FEWEST) & _equal(values, above - above[start])


def _equal(rows: np.ndarray, sums: np.ndarray) -> np.ndarray:
    same: np.ndarray = np.isclose(rows, sums, rtol=_ROUNDING).all(axis=1) & (rows[:, 0] > 0)
    return same
