"""The firm's problem, one quarter at a time, backwards. Values are in marginal utility."""

import math
from typing import NamedTuple, TypeVar

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.grids import Grids
from frictionlab.solvers.time_to_build.ordering import best_orders, whether_to_order
from frictionlab.solvers.time_to_build.parameters import Parameters
from frictionlab.solvers.time_to_build.splines import fit, stretched

Level = TypeVar("Level", float, Array)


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
    stack = grids.look_back(after.stack, now.q, par.beta)
    still_open = par.beta * (1 - now.q)
    profit = now.p * (1 - par.nu) * output_scale(par, now.p, now.z) * grids.x_power
    later_profit = (
        still_open * (1 - par.delta) ** par.theta * (grids.transition @ after.waiting_profit)
    )
    bill = still_open * (grids.ageing @ after.bill) + now.p * grids.delivery_matrix(now.q)[:-1, -1]
    overhead = par.psi * par.xi_max / par.phi + still_open * after.overhead

    order, worth = best_orders(grids, stack, bill, par.resale, guess)
    value, chance = whether_to_order(
        grids, stack, now.p, profit, later_profit, worth, float(overhead)
    )
    fit(value, out=stack[-1])
    return Values(stack, profit + later_profit, bill, overhead), Policy(chance, order)


def output_scale(par: Parameters, p: Level, z: Level) -> Level:
    """Return a firm's output per unit of x^(1/(1 − ν)) k^θ, once it has chosen its labour."""
    return (z * (par.nu * p / par.psi) ** par.nu) ** (1 / (1 - par.nu))


def repriced(par: Parameters, grids: Grids, values: Values, change: float) -> Values:
    """Return steady values after a change in ln p, exactly but for the small overhead.

    Every firm's capital scales with p^(ν/span), and its value with p times that.
    """
    growth = change * par.nu / par.span
    stack = stretched(values.stack, growth / math.log(grids.k[1] / grids.k[0]))
    return values._replace(
        stack=stack * math.exp(change + growth),
        waiting_profit=values.waiting_profit * math.exp(change / (1 - par.nu)),
        bill=values.bill * math.exp(change),
    )


def closing_down(par: Parameters, grids: Grids, now: Conditions) -> Values:
    """Return the values of firms about to sell all their capital: a start for iteration."""
    arrives = grids.delivery_matrix(1.0)[:, -1]
    proceeds = np.tile(now.p * par.resale * grids.k, (par.x_nodes, 1))
    sale = fit(proceeds, out=np.empty((par.x_nodes, len(grids.k) + 2)))
    return Values(
        stack=arrives[:, None, None] * sale,
        waiting_profit=np.zeros(par.x_nodes),
        bill=now.p * arrives[:-1],
        overhead=np.zeros(()),
    )
