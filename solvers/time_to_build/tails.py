"""Follows a sequence of vectors that a linear step makes, until the rest can be foretold.

After a while only the step's few slowest modes are left. Each vector is then a fixed blend of the
few before it, and that recurrence gives the rest of the sequence for almost nothing.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array

_LAGS = 10
_FITTED = 8  # the latest vectors that the recurrence must fit
_SKETCH = 128  # vectors are judged by this many signed sums of entries, which keep their geometry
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
    signed = scale * np.random.default_rng(0).choice([-1, 1], len(scale))
    bucket = np.arange(len(scale)) % _SKETCH
    taken, sketches, earlier = [], [], None
    for step in islice(steps, length):
        taken.append(step)
        sketches.append(np.bincount(bucket, signed * step))
        if len(taken) < _LAGS + _FITTED or len(taken) % _CHECK_EVERY:
            continue
        known = np.array(sketches)
        # A poor early fit can explode. It then agrees with nothing.
        with np.errstate(over="ignore", invalid="ignore"):
            blend = _forecast(known, length)
            forecast = blend @ known
            gap = np.inf if earlier is None else np.linalg.norm(forecast - earlier, axis=1).max()
        if gap <= _AGREED * np.linalg.norm(known, axis=1).max():
            return Sequence(blend, np.array(taken))
        earlier = forecast
    return Sequence(np.eye(length), np.array(taken))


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
