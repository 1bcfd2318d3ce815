"""The steady state: firms' policy, their distribution, and the price that clears the market."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.accounts import Accounts, steady_accounts
from frictionlab.solvers.time_to_build.distribution import (
    TOTALS,
    Distribution,
    Moves,
    moves_of,
    step_forward,
)
from frictionlab.solvers.time_to_build.firm import (
    Conditions,
    Policy,
    Values,
    closing_down,
    repriced,
    step_back,
)
from frictionlab.solvers.time_to_build.grids import Grids, build_grids, frictionless_price
from frictionlab.solvers.time_to_build.parameters import Parameters

MAX_PRICE_STEPS = 30
MAX_QUARTERS = 2000
_CLEARED = 5e-7  # |ln pC|
_SETTLED = 1e-7  # a quarter's change in orders, and in the distribution, as shares of capital
_LOOSE = 1e-3  # the same, while the price is still far off
_CYCLE = 6  # plain steps between extrapolations
_DOING = "Solving the steady state"


@dataclass(frozen=True, eq=False)
class SteadyState:
    par: Parameters
    grids: Grids
    at: Conditions
    values: Values
    policy: Policy
    moves: Moves
    firms: Distribution
    totals: Array
    residual: float
    iterations: int  # trial prices

    @cached_property
    def accounts(self) -> Accounts:
        return steady_accounts(self.par, self.totals, self.at)


def solve_steady_state(par: Parameters) -> SteadyState:
    """Return the economy in normal times."""
    grids = build_grids(par)
    at = Conditions(p=frictionless_price(par), q=par.matching, z=1.0)
    values = closing_down(par, grids, at)
    stack = np.zeros((len(grids.kept) + 1, par.x_nodes, len(grids.k)))
    stack[-1, :, 0] = grids.x_shares
    firms = Distribution(stack, np.zeros((len(TOTALS), par.x_nodes)))
    return _solve(par, grids, at, values, np.zeros_like(stack[-1]), firms, general=True)


def moved_steady_state(old: SteadyState, q: float, z: float, general: bool) -> SteadyState:
    """Return the steady state at another q and z, on the same grids. Only `general` moves p."""
    par = old.par
    # Without frictions, consumption would move with z^(1/(1 − α)).
    p = old.at.p * z ** (-1 / (1 - par.alpha)) if general else old.at.p
    at = Conditions(p, q, z)
    return _solve(par, old.grids, at, old.values, old.policy.order, old.firms, general)


def _solve(
    par: Parameters,
    grids: Grids,
    at: Conditions,
    values: Values,
    order: Array,
    firms: Distribution,
    general: bool,
) -> SteadyState:
    """Settle the policy and the distribution ever more tightly, correcting p in between."""
    tolerance = _LOOSE
    for iteration in range(1, MAX_PRICE_STEPS + 1):
        done = math.log(tolerance / _LOOSE) / math.log(_SETTLED / _LOOSE / 100)
        values, policy = _settle_policy(par, grids, at, values, order, tolerance, done)
        order, moves = policy.order, moves_of(par, grids, policy)
        firms, totals = _settle_firms(par, grids, at.q, firms, moves, tolerance, done)
        spending = at.p * steady_accounts(par, totals, at).consumption.item()
        if not spending > 0:
            raise SolveError("This economy has no steady state: it invests all that it produces.")
        gap = math.log(spending) if general else 0.0
        if tolerance == _SETTLED and abs(gap) < _CLEARED:
            mass = firms.stack[-1].sum() + firms.stack[0].sum()
            require_small(mass - 1, 1e-9, "the number of firms")
            return SteadyState(
                par, grids, at, values, policy, moves, firms, totals, abs(gap), iteration
            )
        # But for the small overhead, the economy scales with p: pC has elasticity (1 − α)/span.
        change = -gap * par.span / (1 - par.alpha)
        at = at._replace(p=at.p * math.exp(change))
        values = repriced(par, grids, values, change)
        tolerance = max(min(tolerance, abs(gap) / 1000), tolerance / 100, _SETTLED)
    raise SolveError("No reliable solution was found: the steady state's market did not clear.")


def _settle_policy(
    par: Parameters,
    grids: Grids,
    at: Conditions,
    values: Values,
    order: Array,
    tolerance: float,
    done: float,
) -> tuple[Values, Policy]:
    """Step back in time until orders stop changing.

    Values go on drifting by a function of x alone, which no choice depends on.
    """
    shortcut = _Extrapolation()
    for _ in range(MAX_QUARTERS):
        progress.report(done, _DOING)
        values, policy = step_back(par, grids, at, values, order)
        change = (policy.order - order) / (grids.k + policy.order)
        order = policy.order
        if np.abs(change).max() < tolerance and shortcut.plain_steps > 0:
            return values, policy
        values = Values(*shortcut.advance(change, values))
    raise SolveError("No reliable solution was found: firms' orders did not settle.")


def _settle_firms(
    par: Parameters,
    grids: Grids,
    q: float,
    firms: Distribution,
    moves: Moves,
    tolerance: float,
    done: float,
) -> tuple[Distribution, Array]:
    shortcut = _Extrapolation()
    for _ in range(MAX_QUARTERS):
        progress.report(done, _DOING)
        later, totals = step_forward(par, grids, q, firms, moves)
        moved = (later.stack[-1] - firms.stack[-1]) * grids.k
        if np.abs(moved).sum() < tolerance * (firms.stack[-1] @ grids.k).sum():
            return firms, totals
        firms = Distribution(*shortcut.advance(moved, later))
    raise SolveError("No reliable solution was found: the distribution of firms did not settle.")


class _Extrapolation:
    """Every few steps, jumps to the blend of them whose changes most nearly cancel."""

    def __init__(self) -> None:
        self.plain_steps = 0
        self._history: list[Array] = []  # of the change, then of each part of the state

    def advance(self, change: Array, state: tuple[Array, ...]) -> tuple[Array, ...]:
        latest = change.ravel(), *state
        if not self._history:
            self._history = [np.empty((_CYCLE - 1, *np.shape(part))) for part in latest]
        # The first change spans the last jump, so it says nothing about a plain step.
        if self.plain_steps > 0:
            for kept, part in zip(self._history, latest, strict=True):
                kept[self.plain_steps - 1] = part
        self.plain_steps = (self.plain_steps + 1) % _CYCLE
        if self.plain_steps > 0:
            return state
        changes, *states = self._history
        gaps = changes[-1] - changes[:-1]
        earlier = np.linalg.lstsq(gaps @ gaps.T, gaps @ changes[-1], rcond=1e-12)[0]
        weights = np.append(earlier, 1 - earlier.sum())
        return tuple(np.tensordot(weights, part, 1) for part in states)
