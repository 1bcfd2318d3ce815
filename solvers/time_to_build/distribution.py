"""Moves the population of firms forwards, and adds it up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.time_to_build.firm import Policy
from frictionlab.solvers.time_to_build.grids import Grids
from frictionlab.solvers.time_to_build.parameters import Parameters

Cells = NDArray[np.uint32]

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
    cell, upper_share = _lotteries(grids.k, grids.kept, policy.order)
    bill = np.maximum(policy.order, par.resale * policy.order)
    return Moves(policy.chance, cell, upper_share, bill)


def step_forward(
    par: Parameters, grids: Grids, q: float, firms: Distribution, moves: Moves
) -> tuple[Distribution, Array]:
    """Return next quarter's firms, and this quarter's totals. Both are linear in `firms`."""
    placed, ordering, idle = _place(firms.stack, *moves, grids.k, grids.k_power)
    ordering[OVERHEAD] *= par.xi_max / par.phi
    open_orders = firms.waiting + ordering
    totals = ((open_orders + idle) * x_weights(grids)).sum(axis=1)

    delivery = grids.delivery_matrix(q)
    mixed = (delivery.T @ placed.reshape(len(delivery), -1)).reshape(placed.shape)
    waiting = (1 - q) * wear(par) * (open_orders @ grids.transition)
    return Distribution(grids.transition.T @ mixed, waiting), totals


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
def _lotteries(k: Array, kept: Array, order: Array) -> tuple[Cells, Array]:
    shape = (len(kept) + 1, order.shape[0], len(k))
    cell, upper_share = np.empty(shape, np.uint32), np.empty(shape)
    for layer in range(shape[0]):
        for x in range(shape[1]):
            at = 0  # neighbouring firms land close together, so each search starts from the last
            for j in range(len(k)):
                landing = kept[layer] * k[j] + order[x, j] if layer < len(kept) else kept[0] * k[j]
                while at < len(k) - 2 and landing >= k[at + 1]:
                    at += 1
                while at > 0 and landing < k[at]:
                    at -= 1
                cell[layer, x, j] = at
                upper_share[layer, x, j] = max(landing - k[at], 0.0) / (k[at + 1] - k[at])
    return cell, upper_share


@kernel
def _place(
    stack: Array,
    chance: Array,
    cell: Cells,
    upper_share: Array,
    bill: Array,
    k: Array,
    k_power: Array,
) -> tuple[Array, Array, Array]:
    """Move free firms to where they will land. Also sum those that order, and the rest, by x."""
    free = len(stack) - 1
    placed = stack.copy()
    placed[free] = 0
    ordering, idle = np.zeros((5, stack.shape[1])), np.zeros((5, stack.shape[1]))
    for x in range(stack.shape[1]):
        for j in range(len(k)):
            orders = stack[free, x, j] * chance[x, j]
            stays = stack[free, x, j] - orders
            if stays != 0:
                at, upper = cell[free, x, j], upper_share[free, x, j]
                placed[free, x, at] += stays * (1 - upper)
                placed[free, x, at + 1] += stays * upper
                idle[CAPACITY, x] += stays * k_power[j]
                idle[CAPITAL, x] += stays * k[j]
            if orders != 0:
                for age in range(free):
                    at, upper = cell[age, x, j], upper_share[age, x, j]
                    placed[age, x, at] += orders * (1 - upper)
                    placed[age, x, at + 1] += orders * upper
                ordering[CAPACITY, x] += orders * k_power[j]
                ordering[CAPITAL, x] += orders * k[j]
                ordering[BACKLOG, x] += orders * bill[x, j]
                ordering[OPEN_ORDERS, x] += orders
                ordering[OVERHEAD, x] += orders * chance[x, j] / 2
    return placed, ordering, idle
