"""Follows sequences of vectors that one linear step makes, until the rest can be foretold.

After a while only the step's slowest modes are left. Each vector is then a fixed blend of the last
few in all the sequences, and that recurrence gives the rest for almost nothing.
"""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array

_LAGS = 8
_FITTED = 4  # the latest dates that the recurrence must fit
_NOISE = 1e-9  # fainter patterns than this are left out of the fit
_SKETCH = 128  # vectors are judged by this many signed sums of entries, which keep their geometry
_CHECK_EVERY = 4
_AGREED = 5e-5  # the largest gap between two forecasts at any date, as a share of the peak


class Sequences(NamedTuple):
    """Their vectors, over (sequence, date, entry), are `blend @ taken`."""

    blend: Array
    taken: Array


def foretell(dates: Iterable[tuple[Array, ...]], scale: Array, length: int) -> Sequences:
    """Take each date's vectors until two successive forecasts agree, or else `length` of them.

    Multiplying by `scale` puts a vector's entries in the same units.
    """
    signed = scale * np.random.default_rng(0).choice([-1, 1], len(scale))
    bucket = np.arange(len(scale)) % _SKETCH
    taken: list[Array] = []
    sketches, earlier = [], None
    for count, vectors in enumerate(islice(dates, length), start=1):
        taken += vectors
        sketches.append([np.bincount(bucket, signed * vector) for vector in vectors])
        if count < length and (count < _LAGS + _FITTED or count % _CHECK_EVERY):
            continue
        known = np.array(sketches)
        peak = np.linalg.norm(known, axis=2).max(axis=0)
        peak[peak == 0] = 1
        known /= peak[:, None]
        # A poor early fit can explode. It then agrees with nothing.
        with np.errstate(over="ignore", invalid="ignore"):
            blend = _forecast(known, length)
            forecast = blend @ known.reshape(len(taken), -1)
            if earlier is not None and np.linalg.norm(forecast - earlier, axis=1).max() <= _AGREED:
                break
        earlier = forecast
    blend = blend.reshape(length, len(peak), -1) * (peak[:, None] / np.tile(peak, count))
    return Sequences(blend.swapaxes(0, 1), np.array(taken))


def _forecast(known: Array, length: int) -> Array:
    """Return every date's vectors as blends of those `known`, over (date, sequence, entry)."""
    count, width, _ = known.shape
    blend, lagged = np.eye(length * width, count * width), _LAGS * width
    if count == length:
        return blend
    runs = np.dstack([known[end - _LAGS - 1 : end] for end in range(count, count - _FITTED, -1)])
    later = np.linalg.lstsq(runs[:-1].reshape(lagged, -1).T, runs[-1].T, rcond=_NOISE)[0].T
    # The recurrence as a matrix, which is squared to double the forecast's reach each time.
    ahead, wanted = np.vstack([np.eye(lagged)[width:], later]), (length - count) * width
    while len(later) < wanted:
        later, ahead = np.vstack([later, later @ ahead]), ahead @ ahead
    blend[-wanted:, -lagged:] = later[:wanted]
    return blend
