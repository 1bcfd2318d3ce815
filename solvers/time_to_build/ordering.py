"""Kernels for a firm's two choices: how much it would order, and whether it does."""

import math

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel

MAX_SALE = 0.65  # as a share of capital, which goes on wearing out while the sale waits
FLOOR_CHARGE = 2.0  # per unit landed below the grid, whose floor would otherwise be free capital
# Steps that end the search, as shares of capital. Newton's leaves an error of about its square.
_LAST_NEWTON_STEP = 1e-3
_LAST_BISECTION = 1e-11


@kernel
def best_orders(
    later: Array, k: Array, kept: Array, bill: Array, resale: float, guess: Array, max_steps: int
) -> tuple[Array, Array, bool]:
    """Return each firm's best order, its worth net of its price, and whether all were found.

    `later[age]` holds the spline coefficients of the discounted value of capital on arrival, and
    `bill[age]` the discounted price of a unit. Newton's method runs from `guess` inside a bracket,
    and stops on its way through zero, where the price jumps from `resale` to 1.
    """
    order, worth = np.empty_like(guess), np.empty_like(guess)
    buying = bill.sum()
    selling = resale * buying
    log_floor, per_cell = math.log(k[0]), 1 / math.log(k[1] / k[0])
    found = True
    for x in range(guess.shape[0]):
        for j in range(len(k)):
            least, most = -MAX_SALE * k[j], k[-1] - kept[0] * k[j]
            i, low, high = guess[x, j], -math.inf, math.inf
            for _ in range(max_steps):
                value = slope = curve = 0.0
                for age in range(len(kept)):
                    landing = kept[age] * k[j] + i
                    if landing < k[0]:
                        charge = FLOOR_CHARGE * bill[age]
                        value += _spline(later, age, x, 0.0)[0] - charge * (k[0] - landing)
                        slope += charge
                    else:
                        position = (math.log(landing) - log_floor) * per_cell
                        level, first, second = _spline(later, age, x, position)
                        per_unit = 1 / landing
                        value += level
                        slope += first * per_cell * per_unit
                        curve += (second * per_cell - first) * per_cell * per_unit * per_unit

                price = buying if i > 0 else selling if i < 0 else min(max(slope, selling), buying)
                gain = slope - price
                if gain > 0:
                    low = i
                else:
                    high = i
                step = -gain / curve if curve < 0 else np.sign(gain) * k[-1]
                better = min(max(i + step, least), most)
                if better * i < 0:
                    better = 0.0
                last_step = _LAST_NEWTON_STEP
                if better != i and not low < better < high:
                    better, last_step = (low + high) / 2, _LAST_BISECTION
                step = better - i
                if abs(step) <= last_step * (kept[0] * k[j] + i):
                    order[x, j] = better
                    worth[x, j] = value - price * i + (gain + curve * step / 2) * step
                    break
                i = better
            else:
                found = False
    return order, worth, found


@kernel
def whether_to_order(
    later: Array, k: Array, kept: float, p: float, extra: Array, overhead: float
) -> tuple[Array, Array]:
    """Return each firm's value before this quarter's profit, and its chance of ordering.

    The last layer of `later` is the value of having no order. `extra` is the value of having one,
    before an overhead that is uniform on [0, `overhead`].
    """
    value, chance = np.empty_like(extra), np.empty_like(extra)
    g = np.empty(len(k))
    free = len(later) - 1
    worn = math.log(kept) / math.log(k[1] / k[0])
    for x in range(extra.shape[0]):
        for j in range(len(k)):
            idle = _spline(later, free, x, max(j + worn, 0.0))[0]
            idle -= FLOOR_CHARGE * p * max(k[0] - kept * k[j], 0.0)
            g[j] = (extra[x, j] - idle) / overhead
            value[x, j] = idle + overhead * _expected_gain(g[j])
        # A large firm's chance jumps from 0 to 1 within a cell, so average it over the cell.
        for j in range(len(k)):
            below, above = max(j - 1, 0), min(j + 1, len(k) - 1)
            half = abs(g[above] - g[below]) / (2 * (above - below))
            if g[j] + half <= 0 or g[j] - half >= 1 or half < 1e-6:
                chance[x, j] = min(max(g[j], 0.0), 1.0)
            else:
                rise = _expected_gain(g[j] + half) - _expected_gain(g[j] - half)
                chance[x, j] = rise / (2 * half)
    return value, chance


@kernel
def _expected_gain(g: float) -> float:
    """Return E max(g − ξ, 0) for ξ uniform on [0, 1]. Its slope is the chance of ordering."""
    chance = min(max(g, 0.0), 1.0)
    return chance * (g - chance / 2)


@kernel
def _spline(stack: Array, layer: int, x: int, position: float) -> tuple[float, float, float]:
    """Return a cubic B-spline and two derivatives, `position` cells above the grid's floor."""
    cell = min(int(position), stack.shape[2] - 4)
    t = position - cell
    # Unsigned indices spare numba its test for negative ones.
    at, one = np.uint64(cell), np.uint64(1)
    row = np.uint64(layer), np.uint64(x)
    a, b = stack[row[0], row[1], at], stack[row[0], row[1], at + one]
    c, d = stack[row[0], row[1], at + one + one], stack[row[0], row[1], at + one + one + one]
    first, second, third = (c - a) / 2, a - 2 * b + c, d - a + 3 * (b - c)
    return (
        b + second / 6 + t * (first + t * (second / 2 + t * third / 6)),
        first + t * (second + t * third / 2),
        second + t * third,
    )
