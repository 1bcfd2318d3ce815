"""Exact derivatives of a path's gaps with respect to its guess, for Newton's method.

Firms choose well, so to first order a price moves their values only through that year's profit
(the envelope theorem). The news travels back through the years and changes plans; the changed
plans then move firms forwards. This is about ten times quicker than differencing.
"""

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.entry_barriers.kernels import move
from frictionlab.solvers.entry_barriers.parameters import Parameters
from frictionlab.solvers.entry_barriers.path import Path
from frictionlab.solvers.entry_barriers.steady import SteadyState

# The rows of a guess.
_LOG_B, _LOG_LAMBDA, _FOUNDING = range(3)


def jacobian(path: Path, new: SteadyState, p: Parameters) -> Array:
    """Return d(gaps)/d(guess), with both flattened row by row."""
    ladder, years = new.ladder, len(path.B)
    # How ln χ answers to the reward for moving up; not at all where q is at a limit.
    keenness = ((path.q > 0) & (path.q < 1)) / (p.phi * path.chi)
    changes = _responses(
        path.profit, path.d, path.q, path.chi, path.value, path.s, path.arriving, keenness,
        new.firms.V, ladder.a, ladder.b, ladder.G, p.phi, p.f_c, p.delta, p.labour / p.f_e,
    )  # fmt: skip
    dA, dB, d_overhead, d_entry_value = changes.reshape(4, 3 * years, years)

    log_B = dB / path.B
    demand = (path.production * (dA / path.A - log_B) + d_overhead) / path.demand
    J = np.hstack([log_B, demand, -d_entry_value / path.entry_value]).T
    # What a guess does to its own year's gaps directly.
    t = np.arange(years)
    J[t, t] -= 1
    J[years + t, years + t] -= path.production / path.demand
    J[years + t, 2 * years + t] += p.labour / path.demand
    J[2 * years + t, years + t] += 1
    return J


@kernel
def _responses(
    profit: Array,
    d: Array,
    q: Array,
    chi: Array,
    value: Array,
    s: Array,
    arriving: Array,
    keenness: Array,
    V_end: Array,
    a: Array,
    b: Array,
    G: Array,
    phi: float,
    f_c: float,
    delta: float,
    entrants_per_share: float,
) -> Array:
    """Return changes by [outcome, row of the guess, year of the guess, year of the outcome].

    The outcomes are A, B, labour in overheads and innovation, and next year's Σ G·V. A change in
    value is that of λV, divided by the unchanged λ.
    """
    years, rungs = q.shape
    changes = np.zeros((4, 3, years, years))
    # Rung i is at i + 1 in the padded arrays, whose ends stand for moves off the ladder.
    dV, climbing = np.empty(rungs + 2), np.zeros(rungs + 2)
    dO, dm, d_arriving = np.empty(rungs), np.empty(rungs), np.empty(rungs)
    d_log_chi, ds = np.empty((years, rungs)), np.empty(years)
    margin = np.zeros(years, np.int64)  # the rung of which a part stays open, or −1
    for t in range(years):
        while margin[t] < rungs - 1 and not value[t, margin[t]] > 0:
            margin[t] += 1
        margin[t] -= 1

    for row in range(3):
        for u in range(years):
            last_plan = -1 if row == _FOUNDING else u
            for i in range(rungs):
                dV[i + 1] = -V_end[i] if row == _LOG_B and u == years - 1 else 0.0
            for t in range(last_plan, -1, -1):
                dV[0], dV[rungs + 1] = dV[1], dV[rungs]
                expected, discount = 0.0, d[t]
                for i in range(rungs):
                    expected += G[i] * dV[i + 1]
                    reward = discount * (dV[i + 2] - dV[i])
                    d_log_chi[t, i] = keenness[t, i] * reward
                    dO[i] = discount * dV[i] + q[t, i] * reward
                changes[3, row, u, t] = expected
                if t == u and row == _LOG_B:
                    for i in range(rungs):
                        dO[i] -= profit[t] * a[i]
                elif t == u:
                    for i in range(rungs):
                        dO[i] -= f_c + chi[t, i]
                        d_log_chi[t, i] -= 1.0 if keenness[t, i] > 0 else 0.0
                j = margin[t]
                if j >= 0:
                    below, above = value[t, j], value[t, j + 1]
                    ds[t] = (above * dO[j] - below * dO[j + 1]) / (above - below) ** 2
                for i in range(rungs):
                    dV[i + 1] = dO[i] if value[t, i] > 0 else 0.0

            for i in range(rungs):
                entering = (1 - delta) * entrants_per_share * G[i]
                d_arriving[i] = entering if row == _FOUNDING else 0.0
            for t in range(u + 1 if row == _FOUNDING else 0, years):
                for i in range(rungs):
                    dm[i] = s[t, i] * d_arriving[i]
                if t <= last_plan and margin[t] >= 0:
                    dm[margin[t]] += ds[t] * arriving[t, margin[t]]
                dA = dB = d_overhead = 0.0
                for i in range(rungs):
                    dA += dm[i] * a[i]
                    dB += dm[i] * b[i]
                    d_overhead += dm[i] * (chi[t, i] + f_c)
                move(dm, q[t], d_arriving)
                if t <= last_plan:
                    for i in range(rungs):
                        effort = s[t, i] * arriving[t, i] * d_log_chi[t, i]
                        d_overhead += effort * chi[t, i]
                        climbing[i + 1] = effort / phi  # m·dq
                    climbing[0], climbing[rungs + 1] = -climbing[1], -climbing[rungs]
                    for i in range(rungs):
                        d_arriving[i] += climbing[i] - climbing[i + 2]
                for i in range(rungs):
                    d_arriving[i] *= 1 - delta
                changes[0, row, u, t], changes[1, row, u, t] = dA, dB
                changes[2, row, u, t] = d_overhead
    return changes
