"""Follows a sequence of vectors that a linear step makes, until the rest can be foretold.

After a while only the step's few slowest modes are left. Each vector is then a fixed blend of the
few before it, and that recurrence gives the rest of the sequence for almost nothing.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array

_LAGS = 10
_FITTED = 8  # the latest vectors that the recurrence must fit
_NOISE = 1e-8  # fainter patterns than this are left out of the fit
_CHECK_EVERY = 4
_AGREED = 1e-5  # the largest gap between two forecasts at any date, as a share of the peak


class Sequence(NamedTuple):
    """Its vector at each date is that row of `blend @ steps`."""

    blend: Array
    steps: Array


def foretell(steps: Iterator[Array], scale: Array, length: int) -> Sequence:
    """Take steps until two successive forecasts agree, or else all `length` of them.

    Multiplying by `scale` puts a vector's entries in the same units.
    """
    taken, basis = np.empty((2, length, len(scale)))
    coordinates = np.zeros((length, length))  # of each scaled vector, in an orthonormal basis
    earlier = None
    for date, step in zip(range(length), steps, strict=False):
        taken[date], rest, count = step, scale * step, date + 1
        for _ in range(2):  # the second pass removes what rounding left
            along = basis[:date] @ rest
            coordinates[date, :date] += along
            rest -= along @ basis[:date]
        coordinates[date, date] = size = np.linalg.norm(rest)
        basis[date] = rest / size if size else 0
        if count < _LAGS + _FITTED or count % _CHECK_EVERY:
            continue

        known = coordinates[:count, :count]
        # A poor early fit can explode. It then agrees with nothing.
        with np.errstate(over="ignore", invalid="ignore"):
            blend = _forecast(known, length)
            if earlier is not None:
                gaps = np.linalg.norm(blend @ known - earlier @ known[:-_CHECK_EVERY], axis=1)
                if gaps.max() <= _AGREED * np.linalg.norm(known, axis=1).max():
                    return Sequence(blend, taken[:count])
        earlier = blend
    return Sequence(np.eye(length), taken)


def _forecast(known: Array, length: int) -> Array:
    """Return every date's vector as a blend of the `known` ones."""
    count = len(known)
    runs = np.hstack([known[end - _LAGS - 1 : end] for end in range(count, count - _FITTED, -1)])
    recurrence = np.linalg.lstsq(runs[:-1].T, runs[-1], rcond=_NOISE)[0]
    # The recurrence as a matrix, which is squared to double the forecast's reach each time.
    ahead = np.eye(_LAGS, k=1)
    ahead[-1] = recurrence
    later = recurrence[None]
    while len(later) < length - count:
        later, ahead = np.vstack([later, later @ ahead]), ahead @ ahead
    blend = np.eye(length, count)
    blend[count:, -_LAGS:] = later[: length - count]
    return blend
