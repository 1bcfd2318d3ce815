"""Compiled loops of the importers' problem, and of other firms' choice to upgrade.

z is installed plus ordered foreign capital. Quantities are at w = A = 1. Tables are in units
of K*(ε), the capital of a firm that pays the user cost r for both kinds.
"""

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel

# What a spell accumulates, along the last axis.
OUTPUT, LOCAL, FOREIGN, ORDERED, SOLD, OUTPUT_GAP, LOCAL_GAP = range(7)

_NEWTON_STEPS = 60
# A spell ends once this little weight is left in it.
_NEGLIGIBLE = 1e-15


@kernel
def choose_local_capital(
    k: Array, z: Array, psi: float, sigma: float, phi: float, alpha_hat: float
) -> Array:
    """Solve (B.7) for firms that will hold z with chance ψ, and k otherwise.

    Returns rows of E K^â, k_l, and the marginal product of z over r. NaN marks a failure.
    """
    found = np.full((3, z.size), np.nan)
    power = (sigma - 1) / sigma
    for i in range(z.size):
        ln_local = 0.0
        for _ in range(_NEWTON_STEPS):
            revenue = local_revenue = slope = marginal = 0.0
            for chance, foreign in ((1 - psi, k[i]), (psi, z[i])):
                if foreign == 0 and sigma <= 1:
                    continue  # complements: nothing is made without foreign capital
                # K as in (3), and local capital's share of it.
                if abs(power) < 1e-8:
                    share = phi
                    ln_K = phi * (ln_local - np.log(phi)) + (1 - phi) * np.log(foreign / (1 - phi))
                else:
                    local_term = phi * np.exp(power * (ln_local - np.log(phi)))
                    total = local_term + (1 - phi) * (foreign / (1 - phi)) ** power
                    share, ln_K = local_term / total, np.log(total) / power
                value = chance * np.exp(alpha_hat * ln_K)
                revenue += value
                local_revenue += value * share
                slope += value * share * (alpha_hat * share + power * (1 - share))
                marginal = np.exp(alpha_hat * ln_K) * (1 - share) / z[i]
            step = (np.log(local_revenue) - ln_local) / (1 - slope / local_revenue)
            if abs(step) < 1e-11:
                found[0, i], found[1, i], found[2, i] = revenue, np.exp(ln_local), marginal
                break
            ln_local += min(max(step, -2.0), 2.0)
    return found


@kernel
def find_thresholds(
    payoff: Array, price: Array, starts: Array, nodes: int, onward: Array, theta: float
) -> Array:
    """Return the fractional nodes up to which firms buy (row 0) and down to which they sell.

    At node n and state e, one more unit of z pays `payoff` next week and costs `price`, both
    read at position starts[e] + n. A week's depreciation moves z down one node, so marginal
    values are found in one pass upward. `onward` is b(1 − δ)P. NaN marks a missed threshold.
    """
    states = starts.size
    found = np.full((2, states), np.nan)
    m = np.empty(states)
    v = np.empty(states)
    excess = np.full((2, states), np.nan)  # of v over the price and over θ, at the node below
    for e in range(states):
        m[e] = _read(price, starts[e])
    for n in range(1, nodes):
        for e in range(states):
            v[e] = _read(payoff, starts[e] + n)
            for f in range(states):
                v[e] += onward[e, f] * m[f]
        for e in range(states):
            p = _read(price, starts[e] + n)
            m[e] = max(min(v[e], p), theta)
            for side in range(2):
                now = v[e] - (theta if side else p)
                if now <= 0 < excess[side, e] and np.isnan(found[side, e]):
                    found[side, e] = n + now / (excess[side, e] - now)
                excess[side, e] = now
    return found


@kernel
def follow_spells(
    thresholds: Array,
    ln_z0: float,
    step: float,
    P: Array,
    survival: Array,
    scale: Array,
    starts: Array,
    held: Array,
    gaps: Array,
    gap_step: float,
) -> tuple[Array, Array]:
    """Follow a firm from each threshold until it next buys or sells.

    Node n is ln z = ln_z0 + n·step. `scale` is K*(ε). `held[0]` and `held[1]` tabulate K^â and
    k_l like `find_thresholds`' payoff. `gaps[:, e]` tabulate what a purchase's wait does to
    them, per unit ordered, against ln(z/k) / `gap_step`.

    Returns sums [c, spell, item] and restart weights [c, spell, next spell], once for each
    weekly weight c in `survival`. Spells are the buying thresholds, then the selling ones.
    """
    states = scale.size
    sums = np.zeros((survival.size, 2 * states, 7))
    restarts = np.zeros((survival.size, 2 * states, 2 * states))
    levels = np.exp(ln_z0 + step * thresholds)
    weight, moved, discount = np.empty(states), np.empty(states), np.empty(survival.size)
    for spell in range(2 * states):
        side, first = spell // states, spell % states
        node, z = thresholds[side, first], levels[side, first]
        weight[:] = 0.0
        weight[first] = 1.0
        discount[:] = 1.0
        left = 1.0
        while left > _NEGLIGIBLE and node > 0:
            output = local = 0.0
            moved[:] = 0.0
            for e in range(states):
                if weight[e] > 0:
                    output += weight[e] * scale[e] * _read(held[0], starts[e] + node)
                    local += weight[e] * scale[e] * _read(held[1], starts[e] + node)
                    for f in range(states):
                        moved[f] += weight[e] * P[e, f]
            for c in range(survival.size):
                sums[c, spell, OUTPUT] += discount[c] * output
                sums[c, spell, LOCAL] += discount[c] * local
                sums[c, spell, FOREIGN] += discount[c] * left * z
                discount[c] *= survival[c]
            node -= 1
            z *= np.exp(-step)
            left = 0.0
            for e in range(states):
                weight[e] = 0.0
                if node < thresholds[0, e]:
                    order = moved[e] * (levels[0, e] - z)
                    at = (thresholds[0, e] - node) * step / gap_step
                    output, local = order * _read(gaps[0, e], at), order * _read(gaps[1, e], at)
                    for c in range(survival.size):
                        sums[c, spell, ORDERED] += discount[c] * order
                        sums[c, spell, OUTPUT_GAP] += discount[c] * output
                        sums[c, spell, LOCAL_GAP] += discount[c] * local
                        restarts[c, spell, e] += discount[c] * moved[e]
                elif node > thresholds[1, e]:
                    for c in range(survival.size):
                        sums[c, spell, SOLD] += discount[c] * moved[e] * (z - levels[1, e])
                        restarts[c, spell, states + e] += discount[c] * moved[e]
                else:
                    weight[e] = moved[e]
                    left += moved[e]
    return sums, restarts


@kernel
def value_upgrading(P: Array, b: float, profit: Array, U: Array, xi: float, steps: int) -> Array:
    """Solve V = profit + P[(1 − g)bV + gU − e] by policy iteration. NaN marks a failure."""
    states = profit.size
    g, V, system = np.zeros(states), np.empty(states), np.empty((states, states))
    for _ in range(steps):
        for e in range(states):
            V[e] = profit[e]
            for f in range(states):
                system[e, f] = (e == f) - P[e, f] * b * (1 - g[f])
                V[e] += P[e, f] * g[f] * (U[f] - xi * g[f] / 2)
        _solve_in_place(system, V)
        change = 0.0
        for e in range(states):
            better = min(max((U[e] - b * V[e]) / xi, 0.0), 1.0)
            change, g[e] = max(change, abs(better - g[e])), better
        # The error in V is of second order in this step.
        if change < 1e-10:
            return V
    return np.full(states, np.nan)


@kernel
def _solve_in_place(system: Array, x: Array) -> None:
    """Eliminate without pivots, as a dominant diagonal allows. LAPACK takes seconds to compile."""
    for i in range(x.size):
        for row in range(i + 1, x.size):
            factor = system[row, i] / system[i, i]
            for column in range(i + 1, x.size):
                system[row, column] -= factor * system[i, column]
            x[row] -= factor * x[i]
    for i in range(x.size - 1, -1, -1):
        for column in range(i + 1, x.size):
            x[i] -= system[i, column] * x[column]
        x[i] /= system[i, i]


@kernel
def _read(table: Array, position: float) -> float:
    """Interpolate a table linearly, at a fractional index."""
    below = min(max(int(position), 0), table.size - 2)
    return table[below] + (position - below) * (table[below + 1] - table[below])
