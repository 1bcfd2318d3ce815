"""Sums over plants' moves between nodes: for one year, and for ever.

No plant moves more than `reach` nodes in a year, so `matrix` is banded. At this size these loops
are several times faster than BLAS and LAPACK, banded or not.
"""

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel


@kernel
def one_year(matrix: Array, reach: int, pair: Array, out: Array) -> None:
    """Fill each row of `out` with `matrix` times that row of `pair`.

    Taking four nodes at a time keeps eight sums in vector registers.
    """
    nodes = len(matrix)
    width = min(2 * reach + 4, nodes)
    for block in range(0, nodes, 4):
        z = max(min(block, nodes - 4), 0)
        first = max(min(z - reach, nodes - width), 0)
        a0 = a1 = a2 = a3 = b0 = b1 = b2 = b3 = 0.0
        for offset in range(width):
            k = first + offset
            a, b = pair[0, k], pair[1, k]
            m0, m1, m2, m3 = matrix[z, k], matrix[z + 1, k], matrix[z + 2, k], matrix[z + 3, k]
            a0, a1, a2, a3 = a0 + m0 * a, a1 + m1 * a, a2 + m2 * a, a3 + m3 * a
            b0, b1, b2, b3 = b0 + m0 * b, b1 + m1 * b, b2 + m2 * b, b3 + m3 * b
        out[0, z], out[0, z + 1], out[0, z + 2], out[0, z + 3] = a0, a1, a2, a3
        out[1, z], out[1, z + 1], out[1, z + 2], out[1, z + 3] = b0, b1, b2, b3


def for_ever(matrix: Array, reach: int, kept: float | Array, flows: Array) -> Array:
    """Return the x that solves x = flow + kept · (matrix @ x), for one flow or a pair.

    `kept` is the share that carries over from year to year, overall or at each node.
    """
    pair = np.empty((2, len(matrix)))
    pair[:] = flows
    _eliminate(matrix * -np.asarray(kept)[..., None], reach, pair)
    return pair if flows.ndim == 2 else pair[0]


@kernel
def _eliminate(system: Array, reach: int, pair: Array) -> None:
    """Solve (1 + system) x = each row of `pair`, in place.

    The diagonal dominates, so no rows need swapping.
    """
    nodes = len(system)
    for z in range(nodes):
        system[z, z] = inverse = 1 / (1 + system[z, z])
        ahead = min(reach, nodes - 1 - z)
        for row in range(z + 1, z + 1 + ahead):
            factor = system[row, z] * inverse
            pair[0, row] -= factor * pair[0, z]
            pair[1, row] -= factor * pair[1, z]
            for k in range(ahead):
                system[row, z + 1 + k] -= factor * system[z, z + 1 + k]
    for z in range(nodes - 1, -1, -1):
        a, b = pair[0, z], pair[1, z]
        for k in range(z + 1, min(z + 1 + reach, nodes)):
            a, b = a - system[z, k] * pair[0, k], b - system[z, k] * pair[1, k]
        pair[0, z], pair[1, z] = a * system[z, z], b * system[z, z]
