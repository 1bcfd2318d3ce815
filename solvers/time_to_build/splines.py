"""Cubic B-splines in ln k, whose nodes are evenly spaced, and the search for a firm's cell."""

import math

import numpy as np
from numpy.typing import NDArray

from frictionlab.solvers.core.kernel import Array, kernel

Cells = NDArray[np.uint32]  # unsigned, which spares numba its test for negative indices

_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))


def fit(values: Array, out: Array) -> Array:
    """Return `out`, filled with each row's not-a-knot spline. It has two more columns."""
    _fit(values, out, np.empty(values.shape[1]))
    return out


def stretched(coefficients: Array, cells: float) -> Array:
    """Return the splines moved up their grid by about this many cells, by parabolas."""
    size = coefficients.shape[-1]
    source = np.arange(size) - cells
    nearest = np.rint(source).astype(int).clip(1, size - 2)
    below, own, above = (coefficients.take(nearest + side, axis=-1) for side in (-1, 0, 1))
    t = source - nearest
    return below * (t * (t - 1) / 2) + own * (1 - t * t) + above * (t * (t + 1) / 2)


@kernel
def cubic(a: float, b: float, c: float, d: float, t: float) -> tuple[float, float, float]:
    """Return a spline and two derivatives, `t` of the way up a cell with these coefficients."""
    first, second, third = (c - a) / 2, a - 2 * b + c, d - a + 3 * (b - c)
    return (
        b + second / 6 + t * (first + t * (second / 2 + t * third / 6)),
        first + t * (second + t * third / 2),
        second + t * third,
    )


@kernel
def locate(ratio: float, per_cell: float, last: int) -> tuple[np.int32, float]:
    """Return the cell, from 0 to `last`, of `ratio` times the grid's floor, and how far up it is.

    The logarithm is written out, to rounding error, because `math.log` cannot be vectorised.
    """
    bits = np.float64(ratio if ratio > 1 else 1.0).view(np.int64)
    twos = (bits - _ROOT_HALF_BITS) >> 52
    rest = np.int64(bits - (twos << 52)).view(np.float64)  # between √½ and √2
    # ln rest = 2 artanh s = 2s(1 + s²/3 + s⁴/5 + …)
    s = (rest - 1) / (rest + 1)
    u = s * s
    v = u * u
    even = 1 + v * (1 / 5 + v * (1 / 9 + v * (1 / 13 + v / 17)))
    odd = 1 / 3 + v * (1 / 7 + v * (1 / 11 + v * (1 / 15 + v / 19)))
    position = (np.int32(twos) * math.log(2) + 2 * s * (even + u * odd)) * per_cell
    cell = np.int32(position if position < last else last)
    return cell, position - cell


@kernel
def _fit(y: Array, c: Array, pivot: Array) -> None:
    """Solve c[j] + 4c[j + 1] + c[j + 2] = 6y[j], for all rows at once, by the Thomas algorithm."""
    rows, n = y.shape
    # With no knot at the second node from either end, the coefficient there is known.
    for x in range(rows):
        c[x, 2] = (8 * y[x, 1] - y[x, 0] - y[x, 2]) / 6
        c[x, n - 1] = (8 * y[x, n - 2] - y[x, n - 1] - y[x, n - 3]) / 6
    scale = 0.0
    for j in range(2, n - 2):
        pivot[j] = scale = 1 / (4 - scale)
        own, above = np.uint32(j), np.uint32(j + 1)
        for x in range(rows):
            c[x, above] = (6 * y[x, own] - c[x, own]) * scale
    for j in range(n - 3, 1, -1):
        own, above, scale = np.uint32(j + 1), np.uint32(j + 2), pivot[j]
        for x in range(rows):
            c[x, own] -= scale * c[x, above]
    for x in range(rows):
        c[x, 1] = 6 * y[x, 1] - 4 * c[x, 2] - c[x, 3]
        c[x, 0] = 6 * y[x, 0] - 4 * c[x, 1] - c[x, 2]
        c[x, n] = 6 * y[x, n - 2] - 4 * c[x, n - 1] - c[x, n - 2]
        c[x, n + 1] = 6 * y[x, n - 1] - 4 * c[x, n] - c[x, n - 1]
