"""Moves the population of firms forwards, and adds it up."""

import math
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.time_to_build.firm import Policy
from frictionlab.solvers.time_to_build.grids import Grids
from frictionlab.solvers.time_to_build.parameters import Parameters
from frictionlab.solvers.time_to_build.splines import Cells, locate

# The rows of any array of totals. Capacity is Σ x^(1/(1 − ν)) k^θ over all firms. The last three
# count this quarter's orders too: their value, their number and the hours that they use.
TOTALS = CAPACITY, CAPITAL, BACKLOG, OPEN_ORDERS, OVERHEAD = range(5)


class Distribution(NamedTuple):
    """Firms at the start of a quarter."""

    # By age, waiting firms at the capital that they would land on; last, firms with no order.
    stack: Array
    waiting: Array  # (total, x): what waiting firms add to each total, before `x_weights`


class Moves(NamedTuple):
    """A policy, as lotteries over (layer, x, k) between two nodes that preserve mean capital."""

    chance: Array
    cell: Cells  # the lower node
    upper_share: Array
    bill: Array  # the order's value ζ(i), over (x, k)


def moves_of(par: Parameters, grids: Grids, policy: Policy) -> Moves:
    shape = len(grids.kept) + 1, *policy.order.shape
    cell, upper_share = np.empty(shape, np.uint32), np.empty(shape)
    per_width, no_order = 1 / np.diff(grids.k), np.zeros((1, len(grids.k)))
    for age, kept in enumerate(grids.kept):
        _lotteries(grids.k, per_width, kept, policy.order, cell[age], upper_share[age])
    # Idle firms only wear their capital out, whatever their productivity.
    _lotteries(grids.k, per_width, grids.kept[0], no_order, cell[-1], upper_share[-1])
    cell[-1], upper_share[-1] = cell[-1, 0], upper_share[-1, 0]
    bill = np.maximum(policy.order, par.resale * policy.order)
    return Moves(policy.chance, cell, upper_share, bill)


def step_forward(
    par: Parameters, grids: Grids, q: float, firms: Distribution, moves: Moves
) -> tuple[Distribution, Array]:
    """Return next quarter's firms, and this quarter's totals. Both are linear in `firms`."""
    placed = firms.stack.copy()
    placed[-1] = 0
    ordering, idle = np.zeros((2, *firms.waiting.shape))
    _place(firms.stack[-1], *moves, grids.k, grids.k_power, placed, ordering, idle)
    ordering[OVERHEAD] *= par.xi_max / par.phi
    open_orders = firms.waiting + ordering
    totals = ((open_orders + idle) * x_weights(grids)).sum(axis=1)

    waiting = (1 - q) * wear(par) * (open_orders @ grids.transition)
    return Distribution(grids.carry_forward(placed, q), waiting), totals


def follow(
    par: Parameters, grids: Grids, q: float, firms: Distribution, moves: Moves, quarters: int
) -> Array:
    """Return the totals over (total, quarter) while nothing changes but the distribution."""
    totals = np.empty((len(TOTALS), quarters))
    for t in range(quarters):
        firms, totals[:, t] = step_forward(par, grids, q, firms, moves)
    return totals


def x_weights(grids: Grids) -> Array:
    """Return how each total weighs productivity, over (total, x)."""
    weights = np.ones((len(TOTALS), len(grids.log_x)))
    weights[CAPACITY] = grids.x_power
    return weights


def wear(par: Parameters) -> Array:
    """Return the share of each total that outlasts a quarter of waiting, as a column."""
    return (1 - par.delta) ** np.array([[par.theta], [1], [0], [0], [0]])


@kernel
def _lotteries(
    k: Array, per_width: Array, kept: float, order: Array, cell: Cells, upper_share: Array
) -> None:
    """Fill in `cell` and `upper_share` for firms that land on `kept` × k + `order`."""
    floor, last = k[0], len(k) - 2
    per_cell = 1 / math.log(k[1] / k[0])
    for x in range(len(order)):
        for j in range(len(k)):
            cell[x, j] = locate((kept * k[j] + order[x, j]) / floor, per_cell, last)[0]
        for j in range(len(k)):
            at = cell[x, j]
            upper_share[x, j] = max(kept * k[j] + order[x, j] - k[at], 0.0) * per_width[at]


@kernel
def _place(
    free: Array,
    chance: Array,
    cell: Cells,
    upper_share: Array,
    bill: Array,
    k: Array,
    k_power: Array,
    placed: Array,
    ordering: Array,
    idle: Array,
) -> None:
    """Add free firms to `placed` where they will land. Sum those that order, and the rest, by x."""
    ages = len(placed) - 1
    for x in range(len(free)):
        capacity = capital = backlog = number = draws = idle_capacity = idle_capital = 0.0
        for j in range(len(k)):
            orders = free[x, j] * chance[x, j]
            stays = free[x, j] - orders
            capacity += orders * k_power[j]
            capital += orders * k[j]
            backlog += orders * bill[x, j]
            number += orders
            draws += orders * chance[x, j] / 2
            idle_capacity += stays * k_power[j]
            idle_capital += stays * k[j]
        ordering[CAPACITY, x], ordering[CAPITAL, x] = capacity, capital
        ordering[BACKLOG, x], ordering[OPEN_ORDERS, x] = backlog, number
        ordering[OVERHEAD, x] = draws
        idle[CAPACITY, x], idle[CAPITAL, x] = idle_capacity, idle_capital

        for j in range(len(k)):
            orders = free[x, j] * chance[x, j]
            stays = free[x, j] - orders
            if stays != 0:
                at, upper = cell[ages, x, j], stays * upper_share[ages, x, j]
                placed[ages, x, at] += stays - upper
                placed[ages, x, at + 1] += upper
            if orders != 0:
                for age in range(ages):
                    at, upper = cell[age, x, j], orders * upper_share[age, x, j]
                    placed[age, x, at] += orders - upper
                    placed[age, x, at + 1] += upper
