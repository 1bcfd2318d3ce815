"""The national accounts that firms' totals imply: exactly, and to first order."""

from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.distribution import (
    BACKLOG,
    CAPACITY,
    CAPITAL,
    OPEN_ORDERS,
    OVERHEAD,
)
from frictionlab.solvers.time_to_build.firm import Conditions, output_scale
from frictionlab.solvers.time_to_build.parameters import Parameters


class Accounts(NamedTuple):
    """Levels, or changes in them, with quarters on the first axis.

    The last two are shares of all firms, and their changes are differences.
    """

    output: Array
    investment: Array
    consumption: Array
    tfp: Array
    capital: Array
    hours: Array
    backlog: Array
    delivery_rate: Array
    ordering: Array  # firms that place an order this quarter
    waiting: Array  # firms with an older one open


def accounts(
    par: Parameters, totals: Array, p: Array, q: Array, z: Array, waiting_at_start: float
) -> Accounts:
    """Return levels, from totals over (total, quarter) and the conditions in each quarter."""
    output = output_scale(par, p, z) * totals[CAPACITY]
    investment = q * totals[BACKLOG]
    hours = par.nu * output * p / par.psi + totals[OVERHEAD]
    waiting = np.append(waiting_at_start, ((1 - q) * totals[OPEN_ORDERS])[:-1])
    return Accounts(
        output=output,
        investment=investment,
        consumption=output - investment,
        tfp=output / (totals[CAPITAL] ** par.alpha * hours**par.nu),
        capital=totals[CAPITAL],
        hours=hours,
        backlog=totals[BACKLOG],
        delivery_rate=q,
        ordering=totals[OPEN_ORDERS] - waiting,
        waiting=waiting,
    )


def steady_accounts(par: Parameters, totals: Array, at: Conditions) -> Accounts:
    """Return the levels of a steady state, as a path of one quarter."""
    p, q, z = np.array(at)[:, None]
    return accounts(par, totals[:, None], p, q, z, (1 - at.q) * totals[OPEN_ORDERS])


def linear_accounts(
    par: Parameters, totals: Array, at: Conditions, changes: Array, dp: Array, dq: Array, dz: Array
) -> Accounts:
    """Return log changes around a steady state, from `changes` in totals and in ln p, ln q, ln z.

    With a further axis, for the date of a shock, the result is each account's Jacobian.
    """
    steady = steady_accounts(par, totals, at)
    output = changes[CAPACITY] / totals[CAPACITY] + (dz + par.nu * dp) / (1 - par.nu)
    backlog = changes[BACKLOG] / totals[BACKLOG]
    investment = dq + backlog
    capital = changes[CAPITAL] / totals[CAPITAL]
    hours = ((steady.hours - totals[OVERHEAD]) * (output + dp) + changes[OVERHEAD]) / steady.hours
    waiting = np.zeros_like(output)
    waiting[1:] = ((1 - at.q) * changes[OPEN_ORDERS] - at.q * totals[OPEN_ORDERS] * dq)[:-1]
    return Accounts(
        output=output,
        investment=investment,
        consumption=(steady.output * output - steady.investment * investment) / steady.consumption,
        tfp=output - par.alpha * capital - par.nu * hours,
        capital=capital,
        hours=hours,
        backlog=backlog,
        delivery_rate=dq,
        ordering=changes[OPEN_ORDERS] - waiting,
        waiting=waiting,
    )
