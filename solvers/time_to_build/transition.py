"""Paths in levels: firms' exact response to paths of prices, and the prices that clear markets."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.mixing import Mixer
from frictionlab.solvers.time_to_build.accounts import Accounts, accounts
from frictionlab.solvers.time_to_build.distribution import TOTALS, follow, moves_of, step_forward
from frictionlab.solvers.time_to_build.economy import Economy, clearing_along
from frictionlab.solvers.time_to_build.firm import Conditions, step_back
from frictionlab.solvers.time_to_build.steady_state import SteadyState

MAX_PRICE_STEPS = 60
# |pC − 1| must end below a thousandth of the largest move in ln p, kept within these bounds.
_CLEARED = 2e-7, 5e-6
_MEMORY = 7  # earlier trials that each new price path draws on
_DOING = "Solving the path in full"


class Transition(NamedTuple):
    levels: Accounts
    p: Array
    residual: float
    iterations: int


def exact_transition(
    start: SteadyState, end: Economy, q: Array, z: Array, guess: Array, general: bool
) -> Transition:
    """Return the path from `start` towards `end`, searching for p from `guess` if `general`."""
    return _clear_market(
        lambda p: exact_totals(start, end.steady, p, q, z), start, end, q, z, guess, general
    )


def approximate_transition(start: SteadyState, end: Economy, general: bool) -> Transition:
    """Return the path after a permanent change, with firms' response to p taken as linear.

    Linearising around the new steady state, not the old, makes the path end at the right place.
    """
    new = end.steady
    par = new.par
    final_p, q, z = np.outer(new.at, np.ones(par.horizon))
    at_final_p = follow(par, new.grids, new.at.q, start.firms, new.moves, par.horizon)

    def totals_at(p: Array) -> Array:
        return at_final_p + end.jacobians.p @ np.log(p / final_p)

    return _clear_market(totals_at, start, end, q, z, final_p, general)


def exact_totals(start: SteadyState, end: SteadyState, p: Array, q: Array, z: Array) -> Array:
    """Solve values backwards from `end`, then move firms forwards from `start`."""
    par, grids, horizon = start.par, start.grids, len(p)
    values, policies = end.values, [end.policy]
    for t in reversed(range(horizon)):
        progress.report(0.7 * (1 - t / horizon), _DOING)
        now = Conditions(p[t], q[t], z[t])
        values, policy = step_back(par, grids, now, values, policies[-1].order)
        policies.append(policy)

    firms, totals = start.firms, np.empty((len(TOTALS), horizon))
    for t in range(horizon):
        progress.report(0.7 + 0.3 * t / horizon, _DOING)
        moves = moves_of(par, grids, policies.pop())
        firms, totals[:, t] = step_forward(par, grids, q[t], firms, moves)
    return totals


def _clear_market(
    totals_at: Callable[[Array], Array],
    start: SteadyState,
    end: Economy,
    q: Array,
    z: Array,
    p: Array,
    general: bool,
) -> Transition:
    """Find p with pC = 1: Newton steps on an estimate of the Jacobian, with Anderson mixing."""
    waiting = start.accounts.waiting.item()
    tolerance = np.clip(np.abs(np.log(p / start.at.p)).max() / 1000, *_CLEARED)
    clearing, mixer = clearing_along(end, q), Mixer(_MEMORY)
    done = 0.0
    for iteration in range(1, MAX_PRICE_STEPS + 1):
        share = (1 - done) / 3 if general else 1.0
        with progress.stage(done, done + share):
            levels = accounts(start.par, totals_at(p), p, q, z, waiting)
        done += share
        gap = p * levels.consumption - 1
        residual = float(np.abs(gap).max()) if general else 0.0
        if residual < tolerance:
            return Transition(levels, p, residual, iteration)
        if not np.isfinite(residual):
            break
        p = np.exp(mixer.advance(np.log(p), clearing @ gap))
    raise SolveError("No reliable solution was found: markets did not clear along the path.")
