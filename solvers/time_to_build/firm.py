"""The firm's problem, one quarter at a time, backwards. Values are in marginal utility."""

from typing import NamedTuple, TypeVar

import numpy as np

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.grids import Grids
from frictionlab.solvers.time_to_build.ordering import best_orders, whether_to_order
from frictionlab.solvers.time_to_build.parameters import Parameters

Level = TypeVar("Level", float, Array)

MAX_ORDER_STEPS = 100


class Conditions(NamedTuple):
    """What firms take as given in one quarter."""

    p: float  # marginal utility of consumption; the wage is ψ/p
    q: float  # chance that an open order arrives at the quarter's end
    z: float  # aggregate technology


class Values(NamedTuple):
    """Present values at the start of a quarter."""

    # Spline coefficients: of capital on an order's arrival, by age; last, of a firm with no order.
    stack: Array
    waiting_profit: Array  # until an order arrives, per unit of k^θ, over x
    bill: Array  # of paying for one unit on arrival, split by age
    overhead: Array  # of the highest overhead, paid until arrival; a scalar


class Policy(NamedTuple):
    """What firms with no open order do, over (x, k)."""

    chance: Array  # of ordering, averaged over the capital cell
    order: Array  # units of capital; negative for a sale


def step_back(
    par: Parameters, grids: Grids, now: Conditions, after: Values, guess: Array
) -> tuple[Values, Policy]:
    """Return this quarter's values and policy from the next's. `guess` is a nearby order."""
    delivery = grids.delivery_matrix(now.q)
    mixed = (delivery @ after.stack.reshape(len(delivery), -1)).reshape(after.stack.shape)
    stack = (par.beta * grids.transition) @ mixed

    still_open = par.beta * (1 - now.q)
    profit = now.p * (1 - par.nu) * output_scale(par, now.p, now.z) * grids.x_power
    later_profit = (
        still_open * (1 - par.delta) ** par.theta * (grids.transition @ after.waiting_profit)
    )
    bill = still_open * (grids.ageing @ after.bill) + now.p * delivery[:-1, -1]
    overhead = par.psi * par.xi_max / par.phi + still_open * after.overhead

    order, worth, found = best_orders(
        stack, grids.k, grids.kept, bill, par.resale, guess, MAX_ORDER_STEPS
    )
    if not found:
        raise SolveError("No reliable solution was found: firms' best orders could not be found.")
    worth += np.outer(later_profit, grids.k_power)
    value, chance = whether_to_order(stack, grids.k, 1 - par.delta, now.p, worth, float(overhead))
    value += np.outer(profit, grids.k_power)
    np.matmul(value, grids.spline_fit, out=stack[-1])
    return Values(stack, profit + later_profit, bill, overhead), Policy(chance, order)


def output_scale(par: Parameters, p: Level, z: Level) -> Level:
    """Return a firm's output per unit of x^(1/(1 − ν)) k^θ, once it has chosen its labour."""
    return (z * (par.nu * p / par.psi) ** par.nu) ** (1 / (1 - par.nu))


def closing_down(par: Parameters, grids: Grids, now: Conditions) -> Values:
    """Return the values of firms about to sell all their capital: a start for iteration."""
    arrives = grids.delivery_matrix(1.0)[:, -1]
    sale = np.tile(now.p * par.resale * grids.k @ grids.spline_fit, (par.x_nodes, 1))
    return Values(
        stack=arrives[:, None, None] * sale,
        waiting_profit=np.zeros(par.x_nodes),
        bill=now.p * arrives[:-1],
        overhead=np.zeros(()),
    )
