"""A firm's two choices: how much it would order, and whether it does.

Both take `later`, the spline coefficients of next quarter's discounted values, over (layer, x, k).
Loops that look things up are kept apart from those that only calculate, which can be vectorised.
"""

import math

import numpy as np

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.time_to_build.grids import Grids
from frictionlab.solvers.time_to_build.splines import Cells, cubic, locate

MAX_ORDER_STEPS = 100
_MAX_SALE = 0.65  # as a share of capital, which goes on wearing out while the sale waits
_FLOOR_CHARGE = 2.0  # per unit landed below the grid, whose floor would otherwise be free capital
# Steps that end the search, as shares of capital. Newton's leaves an error of about its square.
_LAST_NEWTON_STEP = 1e-3
_LAST_BISECTION = 1e-11

# A search has a column for each firm still in it. Its rows are the firm's capital, its trial order,
# a bracket on the best, the trial's value and two derivatives, and how far it is from settled.
_SEARCH = _CAPITAL, _ORDER, _LOW, _HIGH, _VALUE, _SLOPE, _CURVE, _UNSETTLED = range(8)


def best_orders(
    grids: Grids, later: Array, bill: Array, resale: float, guess: Array
) -> tuple[Array, Array]:
    """Return each firm's best order, and its worth net of its price.

    `bill[age]` is the discounted price of a unit that arrives at that age. Newton's method runs
    from `guess` inside a bracket, and stops on its way through zero, where the price jumps.
    """
    order, worth, nodes = guess.copy(), np.empty_like(guess), len(grids.k)
    buying, k, kept = bill.sum(), grids.k, grids.kept
    search, near = np.empty((len(_SEARCH), nodes)), np.empty((5, nodes))
    room = search, near, np.empty(nodes, np.uint32), np.empty(nodes, np.uint32)
    if not _search(
        later, k, kept, bill, buying, resale * buying, MAX_ORDER_STEPS, order, worth, *room
    ):
        raise SolveError("No reliable solution was found: firms' best orders could not be found.")
    return order, worth


def whether_to_order(
    grids: Grids,
    later: Array,
    p: float,
    profit: Array,
    later_profit: Array,
    worth: Array,
    overhead: float,
) -> tuple[Array, Array]:
    """Return each firm's value, and its chance of ordering.

    Every firm earns `profit` now. One that orders gains the order's `worth`, earns `later_profit`
    while it waits, and pays an overhead uniform on [0, `overhead`]. Profits are per unit of k^θ.
    """
    value, chance, k = np.empty_like(worth), np.empty_like(worth), grids.k
    gains = grids.k_power, profit, later_profit, worth
    room = np.empty(len(k) + 2), np.empty(len(k))
    _compare(later[-1], k, grids.kept[0], p, *gains, overhead, value, chance, *room)
    return value, chance


@kernel
def _search(
    later: Array,
    k: Array,
    kept: Array,
    bill: Array,
    buying: float,
    selling: float,
    max_steps: int,
    order: Array,
    worth: Array,
    search: Array,
    near: Array,
    cell: Cells,
    firm: Cells,
) -> bool:
    """Search for all firms of one productivity together. Say whether every order was found.

    The last four arrays are room to work in: the search; the four coefficients round each trial's
    landing, and its place in its cell; that cell; and each column's capital node.
    """
    floor, top, last = k[0], k[-1], len(k) - 2
    per_cell = 1 / math.log(k[1] / k[0])
    for x in range(len(order)):
        left = len(k)
        for n in range(left):
            firm[n], search[_CAPITAL, n], search[_ORDER, n] = n, k[n], order[x, n]
            search[_LOW, n], search[_HIGH, n] = -math.inf, math.inf

        for _ in range(max_steps):
            # Value each trial order, over the ages at which it may arrive.
            for n in range(left):
                search[_VALUE, n] = search[_SLOPE, n] = search[_CURVE, n] = 0.0
            for age in range(len(kept)):
                share, charge = kept[age], _FLOOR_CHARGE * bill[age]
                for n in range(left):
                    landing = share * search[_CAPITAL, n] + search[_ORDER, n]
                    cell[n], near[4, n] = locate(landing / floor, per_cell, last)
                for n in range(left):
                    at = cell[n]
                    for m in range(4):
                        near[m, n] = later[age, x, at + m]
                for n in range(left):
                    landing = share * search[_CAPITAL, n] + search[_ORDER, n]
                    value, first, second = cubic(
                        near[0, n], near[1, n], near[2, n], near[3, n], near[4, n]
                    )
                    per_unit = 1 / landing
                    slope = first * per_cell * per_unit
                    curve = (second * per_cell - first) * per_cell * per_unit * per_unit
                    if landing < floor:
                        value, slope, curve = value - charge * (floor - landing), charge, 0.0
                    search[_VALUE, n] += value
                    search[_SLOPE, n] += slope
                    search[_CURVE, n] += curve

            # Step towards the order whose marginal value is its price.
            share = kept[0]
            for n in range(left):
                i, slope, curve = search[_ORDER, n], search[_SLOPE, n], search[_CURVE, n]
                owned, low, high = search[_CAPITAL, n], search[_LOW, n], search[_HIGH, n]
                price = buying if i > 0 else selling if i < 0 else min(max(slope, selling), buying)
                gain = slope - price
                low, high = (i, high) if gain > 0 else (low, i)
                step = -gain / curve if curve < 0 else np.sign(gain) * top
                better = min(max(i + step, -_MAX_SALE * owned), top - share * owned)
                if better * i < 0:
                    better = 0.0
                last_step = _LAST_NEWTON_STEP
                if better != i and not low < better < high:
                    better, last_step = (low + high) / 2, _LAST_BISECTION
                step = better - i
                search[_ORDER, n], search[_LOW, n], search[_HIGH, n] = better, low, high
                search[_VALUE, n] += (gain + curve * step / 2) * step - price * i
                search[_UNSETTLED, n] = abs(step) - last_step * (share * owned + i)

            # Firms that have settled leave the search.
            searched, left = left, 0
            for n in range(searched):
                j = firm[n]
                order[x, j], worth[x, j] = search[_ORDER, n], search[_VALUE, n]
                if not search[_UNSETTLED, n] <= 0:
                    firm[left] = j
                    for row in range(_VALUE):
                        search[row, left] = search[row, n]
                    left += 1
            if left == 0:
                break
        if left > 0:
            return False
    return True


@kernel
def _compare(
    free: Array,
    k: Array,
    kept: float,
    p: float,
    k_power: Array,
    profit: Array,
    later_profit: Array,
    worth: Array,
    overhead: float,
    value: Array,
    chance: Array,
    g: Array,
    idle: Array,
) -> None:
    """Fill in `value` and `chance`. Node j's gain from ordering, over the overhead, is g[j + 1]."""
    nodes = len(k)
    worn = -math.log(kept) / math.log(k[1] / k[0])  # cells that an idle firm slides down
    whole = math.ceil(worn)
    for x in range(len(worth)):
        at_floor = (free[x, 0] + 4 * free[x, 1] + free[x, 2]) / 6
        for j in range(whole):
            idle[j] = at_floor - _FLOOR_CHARGE * p * (k[0] - kept * k[j])
        for j in range(nodes - whole):
            a, b, c, d = free[x, j], free[x, j + 1], free[x, j + 2], free[x, j + 3]
            idle[np.uint64(j + whole)] = cubic(a, b, c, d, whole - worn)[0]
        now, waiting = profit[x], later_profit[x]
        for j in range(nodes):
            g[j + 1] = gain = (worth[x, j] + waiting * k_power[j] - idle[j]) / overhead
            value[x, j] = now * k_power[j] + idle[j] + overhead * _expected_gain(gain)
        # A large firm's chance jumps from 0 to 1 within a cell, so average it over the cell.
        g[0], g[nodes + 1] = 2 * g[1] - g[2], 2 * g[nodes] - g[nodes - 1]
        for j in range(nodes):
            gain, half = g[j + 1], abs(g[j + 2] - g[j]) / 4
            averaged = (_expected_gain(gain + half) - _expected_gain(gain - half)) / (2 * half)
            flat = gain + half <= 0 or gain - half >= 1 or half < 1e-6
            chance[x, j] = min(max(gain, 0.0), 1.0) if flat else averaged


@kernel
def _expected_gain(g: float) -> float:
    """Return E max(g − ξ, 0) for ξ uniform on [0, 1]. Its slope is the chance of ordering."""
    chance = min(max(g, 0.0), 1.0)
    return chance * (g - chance / 2)
