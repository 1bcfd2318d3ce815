"""Newton steps for a transition, from one Jacobian built at its final steady state.

The unknowns are the paths of ln Z, ln C and entry relative to its final level, as [3, year].
Their gaps are implied Z and C over the guesses, less 1, and the profit from entering.

Given next year's Z in every year, the rest of the linear economy follows. Free entry gives the
discount factor R, and so the cut-offs. Entry is whatever then builds that Z, and households
consume what is left. Only their Euler equation remains to solve: one unknown a year, not three.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import toeplitz
from scipy.linalg.blas import dtrsv
from scipy.linalg.lapack import dgetrf, dgetrs

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.import_dynamics.accounts import (
    account,
    capacity_at,
    size_advantage,
    unit_profit,
)
from frictionlab.solvers.import_dynamics.steady import SteadyState
from frictionlab.solvers.import_dynamics.sweeps import choose, evolve

MAX_PIVOTS = 50
_BUMP = 1e-6
# The outcomes that follow from Z: ln C, entry and ln R.
_CONSUMPTION, _ENTRY, _DISCOUNT = range(3)
# Were new plants to grow much faster in their second year, the entry that builds a given Z would
# swing without bound. Capping that growth here changes the steps, but not the solution.
_FASTEST_GROWTH = 1.5


@dataclass(frozen=True, eq=False)
class Jacobian:
    """How each outcome moves in the linear economy, before the Euler equation is imposed."""

    nu: float
    on_capacity: Array  # [outcome, year, year of next year's ln Z]
    on_profit: Array  # [outcome, year, year of a profit from entering that must be undone]
    on_building: Array  # [ln C or entry, years since next year's ln Z was raised by entry alone]
    euler: tuple[Array, Array]  # LU factors of how the Euler equation's gaps move with Z

    def step(self, unknowns: Array, gaps: Array) -> Array:
        """Return the change that closes the gaps of the linear economy, keeping entry ≥ 0."""
        capacity_gap, consumption_gap, profit = gaps
        outcomes = self.on_profit @ profit
        outcomes[:_DISCOUNT] -= _compose(self.on_building, np.append(capacity_gap[1:], 0))
        outcomes[_CONSUMPTION] += consumption_gap
        free = self._equilibrium(outcomes, last_entry=profit[-1])
        free[0, 0] = capacity_gap[0]
        return self._without_negative_entry(unknowns[-1], free)

    def _equilibrium(self, outcomes: Array, last_entry: float) -> Array:
        """Return the change in the unknowns, once Z has moved to satisfy the Euler equation."""
        gaps = _euler_gaps(outcomes, self.nu)
        gaps[-1] -= last_entry
        ahead, _ = dgetrs(*self.euler, -gaps)
        change = np.zeros_like(outcomes)
        change[0, 1:] = ahead[:-1]
        change[1:] = outcomes[:_DISCOUNT] + self.on_capacity[:_DISCOUNT] @ ahead
        return change

    def _without_negative_entry(self, entry: Array, free: Array) -> Array:
        """Shut entry in years where it would be negative, and reopen it where it would pay.

        A shut year's loss is whatever holds its entry at zero.
        """
        shut = entry + free[-1] < 0
        for _ in range(MAX_PIVOTS):
            if not shut.any():
                return free
            on_loss = self._equilibrium(self.on_profit[:, :, shut], last_entry=0)
            loss = np.linalg.solve(on_loss[-1, shut], -(entry + free[-1])[shut])
            step = free + on_loss @ loss
            revised = entry + step[-1] < 0
            revised[shut] = loss > 0
            if np.array_equal(revised, shut):
                return step
            shut = revised
        raise SolveError(
            "No path was found for these settings: the years in which no new firm opens did not "
            f"settle in {MAX_PIVOTS} rounds."
        )


@lru_cache(maxsize=8)
def jacobian(final: SteadyState, tariff: float, years: int) -> Jacobian:
    """Linearise around a steady state, where a response depends only on the lag."""
    news = _with_free_entry(*_responses_to_news(final, years))
    effects = _with_capacity_given(*_effects_of_choices(final, tariff, years))
    on_building = effects[:, 3].copy()
    # Each outcome moves through four channels: the three cut-offs, and R, which is its own outcome.
    channels = np.zeros((3, 4, years))
    channels[:_DISCOUNT, :3], channels[_DISCOUNT, 3, 0] = effects[:, :3], 1
    on_capacity, on_profit = first_years = channels.transpose(0, 2, 1) @ news[:, None]
    for block in first_years.reshape(-1, years, years):
        _sum_diagonals(block)
        block[:, -1] = 0  # beyond the horizon, plants expect the steady state
    for outcome, since in enumerate(on_building):
        on_capacity[outcome] += toeplitz(since, np.zeros(years))
    factors, pivots, _ = dgetrf(_euler_gaps(on_capacity, final.par.nu))
    return Jacobian(final.par.nu, on_capacity, on_profit, on_building, (factors, pivots))


def _euler_gaps(outcomes: Array, nu: float) -> Array:
    """Return ν(ln C − ln C′) − ln R. The last year's condition is instead on its entry."""
    consumption, entry, discount = outcomes
    return np.concatenate([nu * (consumption[:-1] - consumption[1:]) - discount[:-1], entry[-1:]])


def _responses_to_news(final: SteadyState, years: int) -> tuple[Array, Array]:
    """Bump next year's ln Z, then ln R, and record [cut-off or entry profit, years ahead]."""
    par = final.par
    advantage = np.full(years + 1, size_advantage(par, final.price))
    responses = []
    for source in range(2):
        factors = np.ones((2, years + 1))
        factors[source, -1] += _BUMP
        profit = unit_profit(par, capacity_at(par, final.profit) * factors[0])
        bumped = choose(par, final.grid, profit, advantage, par.beta * factors[1], final.values)
        changes = np.vstack([(bumped.cutoffs - final.cutoffs).T, bumped.entry_profit])
        responses.append(changes[:, ::-1] / _BUMP)
    return responses[0][:, 1:], responses[1][:, :-1]


def _effects_of_choices(final: SteadyState, tariff: float, years: int) -> tuple[Array, Array]:
    """Bump each choice once, and record next year's ln Z, then ln C, as [choice, years since].

    The choices are the three cut-offs, and entry.
    """
    par, grid = final.par, final.grid
    steady = account(par, grid, final.plants, final.price, tariff)
    capacity, consumption = np.empty((2, 4, years + 1))
    for choice in range(4):
        bumps = np.zeros((years + 1, 4))
        bumps[0, choice] = _BUMP
        entry = final.entry * (1 + bumps[:, 3])
        plants = evolve(par, grid, final.cutoffs + bumps[:, :3], entry, final.masses)
        bumped = account(par, grid, plants, final.price, tariff)
        capacity[choice] = bumped.production.capacity / steady.production.capacity - 1
        consumption[choice] = bumped.consumption / steady.consumption - 1
    return capacity[:, 1:] / _BUMP, consumption[:, :-1] / _BUMP


def _with_free_entry(to_capacity: Array, to_discount: Array) -> Array:
    """Let R keep entry's profit at zero: return [Z or profit, cut-off or R, years ahead]."""
    discount = -_invert(to_discount[3])
    to_profit = np.vstack([_compose(to_discount[:3], discount), discount])
    through_profit = _compose(to_profit, to_capacity[3])
    through_profit[:3] += to_capacity[:3]
    return np.array([through_profit, to_profit])


def _with_capacity_given(on_capacity: Array, on_consumption: Array) -> Array:
    """Let entry keep Z on its path: return [ln C or entry, cut-off or Z, years since]."""
    cohort = on_capacity[3].copy()
    cohort[0] = max(cohort[0], cohort[1] / _FASTEST_GROWTH)
    building = _invert(cohort)
    entry = np.vstack([-_compose(on_capacity[:3], building), building])
    consumption = _compose(entry, on_consumption[3])
    consumption[:3] += on_consumption[:3]
    return np.array([consumption, entry])


def _compose(responses: Array, cause: Array) -> Array:
    """Return each row's response to a whole path of its cause, given that to one year's."""
    return np.array([np.convolve(row, cause)[: len(cause)] for row in responses])


def _invert(response: Array) -> Array:
    """Return the path of the cause whose response is 1 at once, and 0 ever after."""
    once = np.zeros(len(response))
    once[0] = 1
    cause: Array = dtrsv(toeplitz(response).T, once, lower=True)
    return cause


@kernel
def _sum_diagonals(matrix: Array) -> None:
    """Add up what choices in every earlier year contribute, given what the first year's do.

    This multiplies a lower by an upper triangular Toeplitz matrix, in quadratic time.
    """
    for row in range(matrix.shape[0] - 1):
        for column in range(matrix.shape[1] - 1):
            matrix[row + 1, column + 1] += matrix[row, column]
