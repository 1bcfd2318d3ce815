"""How firms' totals respond to the paths of p, q and z, by the fake-news method.

News of a change s quarters ahead moves today's policy, and a change in today's policy moves the
totals t quarters later. Their product, summed along diagonals, is the Jacobian (Auclert, Bardóczy,
Rognlie and Straub, 2021). Both factors die out as firms reorder, and are cut off when they have.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.time_to_build.distribution import (
    BACKLOG,
    CAPACITY,
    CAPITAL,
    OPEN_ORDERS,
    OVERHEAD,
    TOTALS,
    Cells,
    Distribution,
    follow,
    step_forward,
    wear,
    x_weights,
)
from frictionlab.solvers.time_to_build.firm import Conditions, Values, step_back
from frictionlab.solvers.time_to_build.steady_state import SteadyState

_NUDGE = 1e-6  # in logs
_DIED_OUT = 1e-4  # as a share of the peak
_EMPTY = 1e-10  # cells with less than this share of firms and of capital are left out
_DOING = "Working out how firms respond"


class Jacobians(NamedTuple):
    """The change in totals per unit of ln p, ln q and ln z, over (total, quarter, shock's date)."""

    p: Array
    q: Array
    z: Array


class _Margins(NamedTuple):
    """Flat indices of the cells whose policy can move."""

    chance: NDArray[np.intp]
    order: NDArray[np.intp]


def jacobians(steady: SteadyState) -> Jacobians:
    horizon = steady.par.horizon
    margins = _margins(steady)
    with progress.stage(0, 0.25):
        effects = _effects_of_policy(steady, margins)
    quarters = effects.shape[1]
    found = {}
    for number, name in enumerate(Conditions._fields, start=1):
        with progress.stage(number / 4, (number + 1) / 4):
            news = _policy_news(steady, name, margins)
        fake_news = np.zeros((len(TOTALS), horizon, horizon))
        fake_news[:, :quarters, : len(news)] = effects @ news.T
        if name == "q":
            fake_news[:, 1:quarters, 0] += _effect_on_open_orders(steady, quarters - 1)
        for t in range(1, horizon):
            fake_news[:, t, 1:] += fake_news[:, t - 1, :-1]
        found[name] = fake_news
    return Jacobians(**found)


def _margins(steady: SteadyState) -> _Margins:
    chance, order = steady.policy
    weight = steady.firms.stack[-1] * np.maximum(1, steady.grids.k / steady.totals[CAPITAL])
    active = (weight > _EMPTY) & (chance > 0)
    return _Margins(np.flatnonzero(active & (chance < 1)), np.flatnonzero(active & (order != 0)))


def _policy_news(steady: SteadyState, name: str, margins: _Margins) -> Array:
    """Return the change in policy per unit of the log of one condition, over (lead, margin)."""
    par, grids, guess = steady.par, steady.grids, steady.policy.order
    # Differences are from one more undisturbed step, which cancels the steady state's own error.
    calm_values, calm = step_back(par, grids, steady.at, steady.values, guess)
    drift = [before - after for before, after in zip(steady.values, calm_values, strict=True)]
    ordering = (steady.firms.stack[-1] * calm.chance).take(margins.order)

    now = steady.at._replace(**{name: getattr(steady.at, name) * math.exp(_NUDGE)})
    values, news, peak = steady.values, [], 0.0
    for lead in range(par.horizon):
        progress.report(lead / par.horizon, _DOING)
        values, policy = step_back(par, grids, now, values, guess)
        values = Values(*(part + offset for part, offset in zip(values, drift, strict=True)))
        now = steady.at
        d_order = (policy.order - calm.order).take(margins.order)
        news.append(np.append((policy.chance - calm.chance).take(margins.chance), d_order))
        size = np.abs(d_order) @ ordering
        peak = max(peak, size)
        if size < _DIED_OUT * peak:
            break
    return np.array(news) / _NUDGE


def _effects_of_policy(steady: SteadyState, margins: _Margins) -> Array:
    """Return the change in totals per unit of today's policy, over (total, quarter, margin).

    This is `step_forward` transposed. `expected` is what a firm in each cell of the stack, once
    it has been placed there, will add to each total so many quarters later.
    """
    par, grids, moves, q = steady.par, steady.grids, steady.moves, steady.at.q
    delivery = grids.delivery_matrix(q)
    free = steady.firms.stack[-1]
    owned, ordered, per_chance, per_order = _contributions(steady)
    weights = x_weights(grids)
    if_idle = owned * weights[:, :, None]
    expected = np.zeros((len(TOTALS), *steady.firms.stack.shape))

    effects, peak = [], 0.0
    for quarter in range(par.horizon):
        progress.report(quarter / par.horizon, _DOING)
        effect = np.empty((len(TOTALS), len(margins.chance) + len(margins.order)))
        for total in TOTALS:
            stack, weight = expected[total], weights[total, :, None]
            idle, landed, slope = _read_lotteries(stack, moves.cell, moves.upper_share, grids.k)
            if quarter == 0:
                idle += if_idle[total]
            gain = landed - idle
            by_chance = free * (gain + weight * per_chance[total])
            by_order = free * moves.chance * (slope + weight * per_order[total])
            effect[total] = np.append(by_chance.take(margins.chance), by_order.take(margins.order))

            stack[-1] = idle + moves.chance * (gain + weight * ordered[total])
            mixed = (delivery @ stack.reshape(len(delivery), -1)).reshape(stack.shape)
            np.matmul(grids.transition, mixed, out=stack)
        weights = (1 - q) * wear(par) * (weights @ grids.transition.T)

        effects.append(effect)
        size = np.abs(effect[CAPITAL]).sum()
        peak = max(peak, size)
        if size < _DIED_OUT * peak:
            break
    return np.stack(effects, axis=1)


def _contributions(steady: SteadyState) -> Array:
    """Return what a firm adds to each total, over (total, x, k), before `x_weights`.

    In turn: if it is idle; if it orders; the latter's margin in the chance; and in the order.
    """
    par, moves = steady.par, steady.moves
    owned, ordered, per_chance, per_order = parts = np.zeros((4, len(TOTALS), *moves.chance.shape))
    owned[CAPACITY], owned[CAPITAL] = steady.grids.k_power, steady.grids.k
    ordered[:] = owned
    ordered[BACKLOG], ordered[OPEN_ORDERS] = moves.bill, 1
    ordered[OVERHEAD] = par.xi_max / par.phi * moves.chance / 2
    per_chance[:] = ordered
    per_chance[OVERHEAD] *= 2  # the marginal order draws twice the average overhead
    per_order[BACKLOG] = np.where(steady.policy.order > 0, 1, par.resale)
    return parts


def _effect_on_open_orders(steady: SteadyState, quarters: int) -> Array:
    """Return the change in later totals per unit of today's ln q, with policy held fixed."""
    par, grids, q = steady.par, steady.grids, steady.at.q
    # A step is affine in q, so the difference between q and none is exactly the derivative.
    usual, _ = step_forward(par, grids, q, steady.firms, steady.moves)
    blocked, _ = step_forward(par, grids, 0.0, steady.firms, steady.moves)
    change = Distribution(usual.stack - blocked.stack, usual.waiting - blocked.waiting)
    return follow(par, grids, q, change, steady.moves, quarters)


@kernel
def _read_lotteries(
    stack: Array, cell: Cells, upper_share: Array, k: Array
) -> tuple[Array, Array, Array]:
    """Return the stack's mean where a firm lands if idle, if ordering, and the latter's slope."""
    free = len(stack) - 1
    idle, landed, slope = (
        np.empty(stack[0].shape),
        np.empty(stack[0].shape),
        np.empty(stack[0].shape),
    )
    per_unit = 1 / (k[1:] - k[:-1])
    for x in range(stack.shape[1]):
        for j in range(len(k)):
            at = cell[free, x, j]
            rise = stack[free, x, at + 1] - stack[free, x, at]
            idle[x, j] = stack[free, x, at] + upper_share[free, x, j] * rise
            level = steepness = 0.0
            for age in range(free):
                at = cell[age, x, j]
                rise = stack[age, x, at + 1] - stack[age, x, at]
                level += stack[age, x, at] + upper_share[age, x, j] * rise
                steepness += rise * per_unit[at]
            landed[x, j], slope[x, j] = level, steepness
    return idle, landed, slope
