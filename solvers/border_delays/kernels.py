"""Compiled loops of the importers' problem, and of other firms' choice to upgrade.

z is installed plus ordered foreign capital. Quantities are at w = A = 1. Tables are in units
of K*(ε), the capital of a firm that pays the user cost r for both kinds.
"""

import numpy as np
from numpy.typing import NDArray

from frictionlab.solvers.core.kernel import Array, kernel

Weeks = NDArray[np.int64]

# What a spell accumulates, along the last axis.
_ITEMS = 7
OUTPUT, LOCAL, FOREIGN, ORDERED, SOLD, OUTPUT_GAP, LOCAL_GAP = range(_ITEMS)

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
    missing = found.size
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
                    missing -= 1
                excess[side, e] = now
        if missing == 0:
            break
    return found


@kernel
def follow_spells(
    thresholds: Array,
    levels: Array,
    P: Array,
    worn: Array,
    discount: Array,
    scale: Array,
    starts: Array,
    held: Array,
    gaps: Array,
    gap_per_node: float,
) -> tuple[Array, Array]:
    """Follow a firm from each threshold until it next buys or sells.

    `thresholds` are nodes, and `levels` their z. `worn[t]` is the share of capital left after t
    weeks, for longer than any spell. `scale` is K*(ε). `held[0]` and `held[1]` tabulate K^â and
    k_l like `find_thresholds`' payoff. `gaps[:, e]` tabulate what a purchase's wait does to
    them, per unit ordered, against the nodes climbed times `gap_per_node`, and are empty if
    nothing waits.

    Returns sums [c, spell, item] and restart weights [c, spell, next spell], once for each row of
    weights in `discount[c, t]`. Spells are the buying thresholds, then the selling ones.
    """
    states = scale.size
    sums = np.zeros((len(discount), 2 * states, _ITEMS))
    restarts = np.zeros((len(discount), 2 * states, 2 * states))
    reached, flows = np.empty((states, worn.size)), np.empty((_ITEMS, worn.size))

    for spell in range(2 * states):
        side, first = spell // states, spell % states
        # In week t the firm is at node − t, and holds z·worn[t].
        node, z = thresholds[side, first], levels[side, first]
        holds_from, buys_from = _weeks_of_inaction(thresholds, node, first)
        # Unsigned weeks need no test for negative indices, so that loops are vectorised.
        weeks = np.uint32(_spread(P, first, holds_from, buys_from, reached))
        for item in range(_ITEMS):
            for t in range(weeks):
                flows[item, t] = 0.0
        # In each state it would sell at first, then hold, and buy once capital has worn down.
        for e in range(states):
            weight, output, local = reached[e], held[0], held[1]
            output_gap, local_gap, lo, hi = gaps[0, e], gaps[1, e], levels[0, e], levels[1, e]
            holds, buys = np.uint32(min(holds_from[e], weeks)), np.uint32(min(buys_from[e], weeks))
            for t in range(holds):
                flows[SOLD, t] += weight[t] * (z * worn[t] - hi)
            for t in range(holds, buys):
                at = starts[e] + node - t
                flows[OUTPUT, t] += weight[t] * scale[e] * _read(output, at)
                flows[LOCAL, t] += weight[t] * scale[e] * _read(local, at)
                flows[FOREIGN, t] += weight[t] * z * worn[t]
            for t in range(buys, weeks):
                flows[ORDERED, t] += weight[t] * (lo - z * worn[t])
            if output_gap.size:
                for t in range(buys, weeks):
                    order = weight[t] * (lo - z * worn[t])
                    at = (thresholds[0, e] - node + t) * gap_per_node
                    flows[OUTPUT_GAP, t] += order * _read(output_gap, at)
                    flows[LOCAL_GAP, t] += order * _read(local_gap, at)
            for c in range(len(discount)):
                restarts[c, spell, e] = _dot(discount[c, buys:weeks], weight[buys:weeks])
                restarts[c, spell, states + e] = _dot(discount[c, :holds], weight[:holds])
        for c in range(len(discount)):
            for item in range(_ITEMS):
                sums[c, spell, item] = _dot(discount[c, :weeks], flows[item, :weeks])
    return sums, restarts


@kernel
def _weeks_of_inaction(thresholds: Array, node: float, first: int) -> tuple[Weeks, Weeks]:
    """Return, by ε, the week from which a firm would no longer sell, and from which it would buy.

    It starts at `node` in state `first`, where it does neither in week 0.
    """
    states = thresholds.shape[1]
    holds_from, buys_from = np.empty(states, np.int64), np.empty(states, np.int64)
    for e in range(states):
        buys_from[e] = max(int(np.floor(node - thresholds[0, e])) + 1, 1)
        holds_from[e] = min(max(int(np.ceil(node - thresholds[1, e])), 0), buys_from[e])
    holds_from[first] = 0
    return holds_from, buys_from


@kernel
def _spread(P: Array, first: int, holds_from: Weeks, buys_from: Weeks, reached: Array) -> int:
    """Fill in the chance of reaching each [ε, week] without a trade. Return the weeks filled."""
    states, longest = reached.shape
    for e in range(states):
        reached[e, 0] = e == first
    for t in range(longest - 1):
        left = 0.0
        for f in range(states):
            reached[f, t + 1] = 0.0
        for e in range(states):
            if holds_from[e] <= t < buys_from[e]:
                weight = reached[e, t]
                left += weight
                for f in range(states):
                    reached[f, t + 1] += weight * P[e, f]
        if left <= _NEGLIGIBLE:
            return t + 1
    return longest


@kernel
def _dot(a: Array, b: Array) -> float:
    total = 0.0
    for t in range(a.size):
        total += a[t] * b[t]
    return total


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
