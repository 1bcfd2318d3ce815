"""How firms' totals respond to the paths of p, q and z, by the fake-news method.

News of a change s quarters ahead moves today's policy, and a change in today's policy moves the
totals t quarters later. Their product, summed along diagonals, is the Jacobian (Auclert, Bardóczy,
Rognlie and Straub, 2021). Each factor is followed only until the rest of it can be foretold.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.distribution import (
    BACKLOG,
    CAPACITY,
    CAPITAL,
    OPEN_ORDERS,
    OVERHEAD,
    TOTALS,
    Distribution,
    step_forward,
    wear,
    x_weights,
)
from frictionlab.solvers.time_to_build.firm import Conditions, Values, step_back
from frictionlab.solvers.time_to_build.steady_state import SteadyState
from frictionlab.solvers.time_to_build.tails import foretell

_NUDGE = 1e-6  # in logs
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

    def pick(self, by_chance: Array, by_order: Array) -> Array:
        """Return one entry for each margin, from two arrays over (x, k)."""
        return np.concatenate([by_chance.take(self.chance), by_order.take(self.order)])


class _Placing(NamedTuple):
    """Lotteries as matrices, with a column for each cell of the stack."""

    of_firms: sparse.csr_array  # where each free firm lands
    by_margin: sparse.csr_array  # how many more land there per unit of each margin


def jacobians(steady: SteadyState) -> Jacobians:
    horizon, margins = steady.par.horizon, _margins(steady)
    free, (chance, order) = steady.firms.stack[-1], steady.policy

    progress.report(0, _DOING)
    by_lead = zip(*(_news(steady, name, margins) for name in Conditions._fields), strict=True)
    capital_moved = margins.pick(free * np.abs(order), free * chance)
    news = foretell(by_lead, capital_moved, horizon)

    progress.report(0.5, _DOING)
    placing, by_q = _placing(steady, margins), _delivered_sooner(steady)
    by_quarter = zip(*(_effects(steady, t, margins, placing, by_q) for t in TOTALS), strict=True)
    largest_move = np.append(np.abs(news.taken).max(axis=0), 1)
    effects = foretell(by_quarter, largest_move, horizon)

    of_policy, of_q = effects.taken[:, :-1], effects.taken[:, -1]
    fake_news = effects.blend @ (of_policy @ news.taken.T) @ news.blend.swapaxes(1, 2)[:, None]
    Jacobians(*fake_news).q[:, :, 0] += effects.blend @ of_q
    for t in range(1, horizon):
        fake_news[..., t, 1:] += fake_news[..., t - 1, :-1]
    return Jacobians(*fake_news)


def _margins(steady: SteadyState) -> _Margins:
    chance, order = steady.policy
    weight = steady.firms.stack[-1] * np.maximum(1, steady.grids.k / steady.totals[CAPITAL])
    active = (weight > _EMPTY) & (chance > 0)
    return _Margins(np.flatnonzero(active & (chance < 1)), np.flatnonzero(active & (order != 0)))


def _news(steady: SteadyState, name: str, margins: _Margins) -> Iterator[Array]:
    """Yield the change in policy per unit of the log of one condition, at ever longer leads."""
    par, grids, guess = steady.par, steady.grids, steady.policy.order
    # Differences are from one more undisturbed step, which cancels the steady state's own error.
    calm_values, calm_policy = step_back(par, grids, steady.at, steady.values, guess)
    drift = [before - after for before, after in zip(steady.values, calm_values, strict=True)]
    calm = margins.pick(*calm_policy)

    values = steady.values
    now = steady.at._replace(**{name: getattr(steady.at, name) * math.exp(_NUDGE)})
    while True:
        values, policy = step_back(par, grids, now, values, guess)
        yield (margins.pick(*policy) - calm) / _NUDGE
        values = Values(*(part + offset for part, offset in zip(values, drift, strict=True)))
        now = steady.at


def _effects(
    steady: SteadyState, total: int, margins: _Margins, placing: _Placing, by_q: Distribution
) -> Iterator[Array]:
    """Yield a total's change in each quarter, per unit of each margin today, and last of ln q.

    This is `step_forward` transposed. `expected` is what a firm in each cell of the stack will add
    to the total so many quarters later, and `weight` is the same for one that is still waiting.
    """
    par, grids, q = steady.par, steady.grids, steady.at.q
    free, chance = steady.firms.stack[-1], steady.policy.chance
    owned, ordered, per_chance, per_order = _contributions(steady, total)
    weight, lasts = x_weights(grids)[total], (1 - q) * wear(par)[total]
    x = np.concatenate(margins) // len(grids.k)
    more_open = margins.pick(free * per_chance, free * chance * per_order)
    fewer_idle = margins.pick(free * owned, np.zeros_like(free))
    yield np.append(weight[x] * (more_open - fewer_idle), 0)

    expected, left_open = np.zeros_like(steady.firms.stack), chance * ordered
    expected[-1] = weight[:, None] * ((1 - chance) * owned + left_open)
    while True:
        of_q = np.vdot(by_q.stack, expected) + by_q.waiting[total] @ weight
        expected, weight = grids.look_back(expected, q), lasts * (grids.transition @ weight)
        yield np.append(placing.by_margin @ expected.ravel() + weight[x] * more_open, of_q)
        landed = (placing.of_firms @ expected.ravel()).reshape(free.shape)
        expected[-1] = landed + weight[:, None] * left_open


def _contributions(steady: SteadyState, total: int) -> Array:
    """Return what a firm adds to a total, over (x, k), before `x_weights`.

    In turn: if it is idle; if it orders; the latter's margin in the chance; and in the order.
    """
    par, grids, moves = steady.par, steady.grids, steady.moves
    owned, ordered, per_chance, per_order = parts = np.zeros((4, *moves.chance.shape))
    if total in (CAPACITY, CAPITAL):
        owned[:] = ordered[:] = per_chance[:] = grids.k_power if total == CAPACITY else grids.k
    elif total == BACKLOG:
        ordered[:] = per_chance[:] = moves.bill
        per_order[:] = np.where(steady.policy.order > 0, 1, par.resale)
    elif total == OPEN_ORDERS:
        ordered[:] = per_chance[:] = 1
    elif total == OVERHEAD:
        per_chance[:] = par.xi_max / par.phi * moves.chance
        ordered[:] = per_chance / 2  # the average order draws half the marginal one's overhead
    return parts


def _delivered_sooner(steady: SteadyState) -> Distribution:
    """Return the change in next quarter's firms per unit of today's ln q, with policy fixed."""
    # A step is affine in q, so the difference between q and none is exactly the derivative.
    usual, blocked = (
        step_forward(steady.par, steady.grids, q, steady.firms, steady.moves)[0]
        for q in (steady.at.q, 0.0)
    )
    return Distribution(usual.stack - blocked.stack, usual.waiting - blocked.waiting)


def _placing(steady: SteadyState, margins: _Margins) -> _Placing:
    moves, free = steady.moves, steady.firms.stack[-1].ravel()
    layers, rows, nodes = moves.cell.shape
    # Arrays are over (lower or upper node, layer, firm).
    cell, upper = moves.cell.reshape(layers, -1), moves.upper_share.reshape(layers, -1)
    lower = cell + nodes * np.arange(layers * rows).repeat(nodes).reshape(layers, -1)
    column = np.array([lower, lower + 1], dtype=np.int32)
    share, per_unit = np.array([1 - upper, upper]), 1 / np.diff(steady.grids.k)[cell]
    chance, orders = moves.chance.ravel(), np.arange(layers)[:, None] < layers - 1

    def matrix(weights: Array, firms: NDArray[np.intp]) -> sparse.csr_array:
        starts = 2 * layers * np.arange(len(firms) + 1, dtype=np.int32)
        entries = weights.T[firms].ravel(), column.T[firms].ravel(), starts
        built = sparse.csr_array(entries, shape=(len(firms), cell.size))
        built.eliminate_zeros()
        return built

    by_chance = matrix(np.where(orders, free, -free) * share, margins.chance)
    by_order = matrix(orders * free * chance * np.array([-per_unit, per_unit]), margins.order)
    return _Placing(
        of_firms=matrix(np.where(orders, chance, 1 - chance) * share, np.arange(len(free))),
        by_margin=sparse.vstack([by_chance, by_order], format="csr"),
    )
