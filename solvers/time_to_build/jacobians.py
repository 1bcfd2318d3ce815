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


def jacobians(steady: SteadyState) -> Jacobians:
    horizon, margins = steady.par.horizon, _margins(steady)
    free, (chance, order) = steady.firms.stack[-1], steady.policy
    capital_moved = margins.pick(free * np.abs(order), free * chance)
    news = []
    for number, name in enumerate(Conditions._fields):
        progress.report(number / 6, _DOING)
        news.append(foretell(_policy_news(steady, name, margins), capital_moved, horizon))
    usual_move = np.abs(news[0].steps).max(axis=0)

    fake_news = np.empty((len(news), len(TOTALS), horizon, horizon))
    for total, steps in enumerate(_effects(steady, margins)):
        progress.report(0.5 + total / 10, _DOING)
        effects = foretell(steps, np.append(usual_move, 1), horizon)
        for number, (blend, moves) in enumerate(news):
            fake_news[number, total] = effects.blend @ (effects.steps[:, :-1] @ moves.T) @ blend.T
        fake_news[Conditions._fields.index("q"), total, :, 0] += effects.blend @ effects.steps[:, -1]
    for t in range(1, horizon):
        fake_news[..., t, 1:] += fake_news[..., t - 1, :-1]
    return Jacobians(*fake_news)


def _margins(steady: SteadyState) -> _Margins:
    chance, order = steady.policy
    weight = steady.firms.stack[-1] * np.maximum(1, steady.grids.k / steady.totals[CAPITAL])
    active = (weight > _EMPTY) & (chance > 0)
    return _Margins(np.flatnonzero(active & (chance < 1)), np.flatnonzero(active & (order != 0)))


def _policy_news(steady: SteadyState, name: str, margins: _Margins) -> Iterator[Array]:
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


def _effects(steady: SteadyState, margins: _Margins) -> list[Iterator[Array]]:
    """For each total, yield its change per unit of today's policy, in ever later quarters.

    One more entry is the change per unit of today's ln q, with policy held fixed.
    """
    par, grids, q = steady.par, steady.grids, steady.at.q
    free, chance = steady.firms.stack[-1], steady.policy.chance
    lands, moved = _lotteries(steady, margins)
    # A step is affine in q, so the difference between q and none is exactly the derivative.
    usual, _ = step_forward(par, grids, q, steady.firms, steady.moves)
    blocked, _ = step_forward(par, grids, 0.0, steady.firms, steady.moves)
    delivered = (usual.stack - blocked.stack).ravel()
    rows = margins.pick(*2 * [np.indices(free.shape)[0]])

    def follow_back(total: int) -> Iterator[Array]:
        """Run `step_forward` transposed. `expected` is what a firm in each cell will add later."""
        owned, ordered, per_chance, per_order = _contributions(steady, total)
        weight, lasts = x_weights(grids)[total], (1 - q) * wear(par)[total]
        direct = margins.pick(free * per_chance, free * chance * per_order)
        idle = margins.pick(free * owned, 0 * free)
        yield np.append(weight[rows] * (direct - idle), 0)

        expected = np.zeros_like(steady.firms.stack)
        expected[-1] = weight[:, None] * ((1 - chance) * owned + chance * ordered)
        ordered, unfilled = chance * ordered, (usual.waiting - blocked.waiting)[total]
        while True:
            by_q = delivered @ expected.ravel() + unfilled @ weight
            expected = grids.look_back(expected, q)
            weight = lasts * (grids.transition @ weight)
            yield np.append(moved @ expected.ravel() + weight[rows] * direct, by_q)
            expected[-1] = (lands @ expected.ravel()).reshape(free.shape) + weight[:, None] * ordered

    return [follow_back(total) for total in TOTALS]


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


def _lotteries(steady: SteadyState, margins: _Margins) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Return where each free firm lands in the stack, and how each margin moves firms there."""
    moves, k = steady.moves, steady.grids.k
    layers, rows, nodes = moves.cell.shape
    # Over (firm, layer, lower or upper node).
    cell, upper = (part.reshape(layers, -1).T[:, :, None] for part in (moves.cell, moves.upper_share))
    first_node = np.arange(layers * rows).reshape(layers, rows).T.repeat(nodes, axis=0) * nodes
    target = first_node[:, :, None] + cell + [0, 1]
    share = np.concatenate([1 - upper, upper], axis=2)
    slope = [-1, 1] / np.diff(k)[cell]
    free, chance = (part.reshape(-1, 1, 1) for part in (steady.firms.stack[-1], moves.chance))
    orders = np.arange(layers)[:, None] < layers - 1

    def matrix(weights: Array, targets: NDArray[np.intp]) -> sparse.csr_array:
        starts = 2 * layers * np.arange(len(weights) + 1, dtype=np.int32)
        built = sparse.csr_array(
            (weights.ravel(), targets.astype(np.int32).ravel(), starts), shape=(len(weights), moves.cell.size)
        )
        built.eliminate_zeros()
        return built

    by_chance = (np.where(orders, free, -free) * share)[margins.chance]
    by_order = (orders * free * chance * slope)[margins.order]
    moved = matrix(np.concatenate([by_chance, by_order]), target[np.concatenate(margins)])
    return matrix(np.where(orders, chance, 1 - chance) * share, target), moved
