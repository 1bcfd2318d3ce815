"""One year of a firm's choices and of firms' movement, and both over a path of years.

Arrays run over rungs, or over [year, rung]. A move off either end of the ladder stays in place.
"""

import math

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel


@kernel
def choose(
    V_next: Array,
    profit: float,
    d: float,
    a: Array,
    upkeep: Array,
    phi: float,
    f_c: float,
    q: Array,
    chi: Array,
    value: Array,
) -> None:
    """Fill in the best chance `q` of moving up, its cost `chi`, and the `value` O of staying open.

    `profit` is Π, and `d` turns next year's values `V_next` into this year's labour.
    """
    top = len(a) - 1
    dearest = math.exp(phi)
    for i in range(top + 1):
        up, down = d * V_next[min(i + 1, top)], d * V_next[max(i - 1, 0)]
        # The first-order condition is φ·χ = up − down, with χ = upkeep·exp(φq).
        effort = min(max((up - down) / (phi * upkeep[i]), 1.0), dearest)
        q[i] = min(math.log(effort) / phi, 1.0) if effort > 1.0 else 0.0
        chi[i] = upkeep[i] * effort
        value[i] = profit * a[i] - f_c - chi[i] + down + q[i] * (up - down)


@kernel
def smooth_cutoff(x: Array, offset: float, share: Array) -> None:
    """Fill in the `share` of each rung that lies beyond where `x` first turns positive."""
    j = 0
    while j < len(x) and not x[j] > 0:
        j += 1
    if j == 0 or j == len(x):
        share[:] = 1.0 if j == 0 else 0.0
        return
    shift = x[j] / (x[j] - x[j - 1]) + offset - j
    for i in range(len(x)):
        share[i] = min(max(i + shift, 0.0), 1.0)


@kernel
def move(m: Array, q: Array, moved: Array) -> None:
    """Fill in where the firms `m` stand after each has gone one rung up or down."""
    top = len(m) - 1
    moved[0] = (1 - q[0]) * m[0] + (1 - q[1]) * m[1]
    for i in range(1, top):
        moved[i] = q[i - 1] * m[i - 1] + (1 - q[i + 1]) * m[i + 1]
    moved[top] = q[top - 1] * m[top - 1] + q[top] * m[top]


@kernel
def plan_backwards(
    profit: Array,
    d: Array,
    V_end: Array,
    a: Array,
    upkeep: Array,
    phi: float,
    f_c: float,
) -> tuple[Array, Array, Array, Array]:
    """Solve the firm's problem back from `V_end`, given each year's Π and discount factor `d`.

    Returns q, χ, the value O of staying open and the share s that stays, each by [year, rung].
    """
    shape = (len(profit), len(a))
    q, chi, value, s = np.empty(shape), np.empty(shape), np.empty(shape), np.empty(shape)
    V = V_end.copy()
    for t in range(len(profit) - 1, -1, -1):
        choose(V, profit[t], d[t], a, upkeep, phi, f_c, q[t], chi[t], value[t])
        smooth_cutoff(value[t], 1.0, s[t])
        for i in range(len(a)):
            V[i] = max(value[t, i], 0.0)
    return q, chi, value, s


@kernel
def simulate_forwards(start: Array, E: Array, q: Array, s: Array, G: Array, delta: float) -> Array:
    """Return the firms that arrive in each [year, rung], before exit. Entrants take a year."""
    arriving, m = np.empty(q.shape), np.empty(len(G))
    for i in range(len(G)):
        arriving[0, i] = start[i]
    for t in range(len(E) - 1):
        for i in range(len(G)):
            m[i] = s[t, i] * arriving[t, i]
        following = arriving[t + 1]
        move(m, q[t], following)
        for i in range(len(G)):
            following[i] = (1 - delta) * (following[i] + E[t] * G[i])
    return arriving
