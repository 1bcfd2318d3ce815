"""Newton steps for a transition, from one Jacobian built at its final steady state.

The unknowns are the paths of ln Z, ln C and entry relative to its final level, as [3, year].
Their gaps are implied Z and C over the guesses, less 1, and the profit from entering.

Given Z in every year, the rest of the linear economy follows. Free entry gives the discount
factor, and so the cut-offs and the growth of C. What households do not consume pays for entry.
It remains only to make those plants add up to Z: one unknown a year, not three.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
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
# The outcomes of the linear economy: next year's ln Z, ln C and entry.
_CAPACITY, _CONSUMPTION, _ENTRY = range(3)
_BUILT = slice(_CAPACITY, None, _ENTRY)  # the two that depend on what is left to invest


@dataclass(frozen=True, eq=False)
class Jacobian:
    """How outcomes move with a guess: next year's ln Z in each year, but ln C in the last."""

    on_guess: Array  # [outcome, year, year of the guess]
    on_profit: Array  # [outcome, year, year of a profit from entering that must be undone]
    on_consumption: Array  # [Z or entry, years since ln C rose at the expense of entry]
    income: float  # the rise in ln C that a rise in ln Z pays for
    factors: tuple[Array, Array]  # LU factors of how the last conditions move with the guess

    def step(self, unknowns: Array, gaps: Array) -> Array:
        """Return the change that closes the gaps of the linear economy, keeping entry ≥ 0."""
        capacity_gap, consumption_gap, profit = gaps
        unspent = consumption_gap.copy()
        unspent[1:] -= self.income * capacity_gap[1:]
        outcomes = self.on_profit @ profit
        outcomes[_BUILT] -= _compose(self.on_consumption, unspent)
        outcomes[_CAPACITY, :-1] += capacity_gap[1:]
        free = self._consistent(outcomes, last_entry=profit[-1])
        free[_CAPACITY, 0] = capacity_gap[0]
        return self._without_negative_entry(unknowns[_ENTRY], free)

    def _consistent(self, outcomes: Array, last_entry: float) -> Array:
        """Return the change in the unknowns, once the guess has moved to match what it implies."""
        misses = _conditions(outcomes)
        misses[-1] -= last_entry
        guess, _ = dgetrs(*self.factors, -misses)
        change = np.zeros_like(outcomes)
        change[_CAPACITY, 1:] = guess[:-1]
        change[_CONSUMPTION:] = outcomes[_CONSUMPTION:] + self.on_guess[_CONSUMPTION:] @ guess
        return change

    def _without_negative_entry(self, entry: Array, free: Array) -> Array:
        """Shut entry in years where it would be negative, and reopen it where it would pay.

        A shut year's loss is whatever holds its entry at zero.
        """
        shut = entry + free[_ENTRY] < 0
        for _ in range(MAX_PIVOTS):
            if not shut.any():
                return free
            on_loss = self._consistent(self.on_profit[:, :, shut], last_entry=0)
            loss = np.linalg.solve(on_loss[_ENTRY, shut], -(entry + free[_ENTRY])[shut])
            step = free + on_loss @ loss
            revised = entry + step[_ENTRY] < 0
            revised[shut] = loss > 0
            if np.array_equal(revised, shut):
                return step
            shut = revised
        raise SolveError(
            "No path was found for these settings: the years in which no new firm opens did not "
            f"settle in {MAX_PIVOTS} rounds."
        )


@lru_cache(maxsize=4)
def jacobian(final: SteadyState, tariff: float, years: int) -> Jacobian:
    """Linearise around a steady state, where a response depends only on the lag."""
    news = _with_free_entry(*_responses_to_news(final, years), final.par.nu)
    effects, income = _with_entry_funded(*_effects_of_choices(final, tariff, years))
    # News reaches each outcome through four channels: the three cut-offs, and C.
    on_guess, on_profit = both = effects.transpose(0, 2, 1) @ news[:, None]
    for block in both.reshape(-1, years, years):
        _sum_diagonals(block)
    on_consumption = effects[_BUILT, 3]
    for block, since in zip(on_guess[_BUILT], on_consumption, strict=True):
        block[1:, :-1] -= _by_lag(income * since[:-1])
    # The last year's C sets the level of its whole path, and that year's profit is not a condition.
    on_guess[:, :, -1], on_profit[:, :, -1] = effects[:, 3].cumsum(axis=1), 0
    misses = _conditions(on_guess)
    misses[np.diag_indices(years - 1)] -= 1
    factors, pivots, _ = dgetrf(misses)
    return Jacobian(on_guess, on_profit, on_consumption, income, (factors, pivots))


def _conditions(outcomes: Array) -> Array:
    """Return what is pinned down in each year: next year's Z, but entry in the last."""
    return np.concatenate([outcomes[_CAPACITY, :-1], outcomes[_ENTRY, -1:]])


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
    """Bump each choice once, and record ln Z, then ln C, as [cut-off or entry, years since]."""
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
    return capacity / _BUMP, consumption / _BUMP


def _with_free_entry(to_capacity: Array, to_discount: Array, nu: float) -> Array:
    """Let R keep entry's profit at zero: return [Z or profit, cut-off or ln C, years ahead]."""
    discount = -_invert(to_discount[3])
    consumption = discount.cumsum() / nu  # because ln R = ln β + ν(ln C − ln C′)
    to_profit = np.vstack([_compose(to_discount[:3], discount), consumption])
    through_profit = _compose(to_profit, to_capacity[3])
    through_profit[:3] += to_capacity[:3]
    return np.array([through_profit, to_profit])


def _with_entry_funded(capacity: Array, consumption: Array) -> tuple[Array, float]:
    """Let entry take what is not consumed: return [outcome, cut-off or ln C, years since].

    Also return the income from Z. Net of it, entry affects C mostly in the year when it is paid
    for, and that is what makes its effect safe to invert.
    """
    income = float(consumption[3, 1:].sum() / capacity[3].sum())
    net = (consumption - income * capacity)[:, :-1]
    funding = _invert(net[3])
    effects = np.zeros((3, *net.shape))
    effects[_ENTRY] = np.vstack([-_compose(net[:3], funding), funding])
    effects[_CAPACITY] = _compose(effects[_ENTRY], capacity[3, 1:])
    effects[_CAPACITY, :3] += capacity[:3, 1:]
    effects[_CONSUMPTION, 3, 0] = 1
    return effects, income


def _compose(responses: Array, cause: Array) -> Array:
    """Return each row's response to a whole path of its cause, given that to one year's."""
    return np.array([np.convolve(row, cause)[: len(cause)] for row in responses])


def _invert(response: Array) -> Array:
    """Return the path of the cause whose response is 1 at once, and 0 ever after."""
    once = np.zeros(len(response))
    once[0] = 1
    cause: Array = dtrsv(_by_lag(response), once, lower=True)
    return cause


def _by_lag(response: Array) -> Array:
    """Lay a response out as the lower triangular matrix [year, year of its cause]."""
    padded = np.concatenate([response[::-1], np.zeros(len(response) - 1)])
    return sliding_window_view(padded, len(response))[::-1]


@kernel
def _sum_diagonals(matrix: Array) -> None:
    """Add up what choices in every earlier year contribute, given what the first year's do.

    This multiplies a lower by an upper triangular Toeplitz matrix, in quadratic time.
    """
    for row in range(matrix.shape[0] - 1):
        for column in range(matrix.shape[1] - 1):
            matrix[row + 1, column + 1] += matrix[row, column]
