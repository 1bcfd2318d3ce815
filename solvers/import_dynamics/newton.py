"""Newton steps for a transition, from one Jacobian built near its final steady state.

The unknowns are the paths of ln Z, ln C and entry relative to its final level, as [3, year].
Their gaps are how far implied Z and C exceed the guesses, and the profit from entering.

Given Z in every year, the rest of the linear economy follows. Free entry gives the discount
factor, and so the cut-offs and the growth of C. What households do not consume pays for entry.
It remains only to make those plants add up to Z: one unknown a year, not three.
"""

import math
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
from scipy.linalg import toeplitz
from scipy.linalg.lapack import dgetrf, dgetrs

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.import_dynamics import lags
from frictionlab.solvers.import_dynamics.accounts import (
    account,
    capacity_at,
    size_advantage,
    unit_profit,
)
from frictionlab.solvers.import_dynamics.parameters import Parameters
from frictionlab.solvers.import_dynamics.steady import SteadyState, steady_state
from frictionlab.solvers.import_dynamics.sweeps import choose, evolve

MAX_PIVOTS = 50
_BUMP = 1e-6
# The log distance between the prices at which Jacobians are built.
_SPACING = 0.1
_CAPACITY, _CONSUMPTION, _ENTRY = range(3)


@dataclass(frozen=True, eq=False)
class _LinearEconomy:
    news: Array  # [cut-off or ln C, next year's ln Z or a profit from entering, years ahead]
    effects: Array  # [next year's ln Z or entry, cut-off or ln C, years since]
    income: float  # the rise in ln C that a rise in ln Z pays for

    def implied(self, guess: Array, gaps: Array) -> Array:
        """Return the changes [3, year] that follow from a guess, once these gaps are closed.

        The guess is next year's ln Z in each year but the last, and then that year's ln C.
        """
        causes = np.array([guess, gaps[_ENTRY]])
        causes[:, -1] = 0
        choices = lags.before(self.news, causes)
        changes = gaps.copy()
        changes[_CONSUMPTION] = choices[3] + guess[-1]
        # Entry pays only for consumption beyond what is already spare, and beyond new income.
        choices[3] = changes[_CONSUMPTION] - gaps[_CONSUMPTION]
        choices[3, 1:] -= self.income * (guess[:-1] - gaps[_CAPACITY, 1:])
        built, changes[_ENTRY] = lags.after(self.effects, choices)
        changes[_CAPACITY, 1:] += built[:-1]
        return changes

    def slopes(self) -> Array:
        """Return how the guess's misses move with it: those in Z, then in the last entry."""
        news, (capacity, entry) = self.news[:, 0], self.effects
        matrix = lags.through(capacity, news)
        matrix[-1] = lags.after(news[None], entry[:, ::-1])
        # Z also brings income, which pays for entry from the following year.
        matrix[1:-1, :-2] -= toeplitz(self.income * capacity[3, :-2], np.zeros(len(matrix) - 2))
        matrix[-1, :-1] -= self.income * entry[3, -2::-1]
        # The last C lifts its whole path.
        matrix[:, -1] = np.append(capacity[3, :-1].cumsum(), entry[3].sum())
        matrix[np.diag_indices(len(matrix) - 1)] -= 1
        return matrix


@dataclass(frozen=True, eq=False)
class Jacobian:
    economy: _LinearEconomy
    factors: tuple[Array, Array]  # LU factors of its slopes
    on_loss: dict[int, Array] = field(default_factory=dict)  # by year, as they are needed

    def step(self, unknowns: Array, gaps: Array) -> Array:
        """Return the change that closes the gaps of the linear economy, keeping entry ≥ 0."""
        return self._without_negative_entry(unknowns[_ENTRY], self._closing(gaps))

    def _closing(self, gaps: Array) -> Array:
        """Return the change that closes these gaps, were entry free to be negative."""
        unaided = self.economy.implied(np.zeros(gaps.shape[1]), gaps)
        misses = np.append(unaided[_CAPACITY, 1:], unaided[_ENTRY, -1] - gaps[_ENTRY, -1])
        guess, _ = dgetrs(*self.factors, -misses)
        return self.economy.implied(guess, gaps)

    def _without_negative_entry(self, entry: Array, free: Array) -> Array:
        """Shut entry in years where it would be negative, and reopen it where it would pay.

        A shut year's loss is whatever holds its entry at zero.
        """
        shut = entry + free[_ENTRY] < 0
        for _ in range(MAX_PIVOTS):
            if not shut.any():
                return free
            on_loss = np.dstack([self._on_loss(year) for year in np.flatnonzero(shut).tolist()])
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

    def _on_loss(self, year: int) -> Array:
        """Return the change if firms were to enter in this year at a loss of 1."""
        if year not in self.on_loss:
            gaps = np.zeros((3, self.economy.news.shape[-1]))
            gaps[_ENTRY, year] = 1
            self.on_loss[year] = self._closing(gaps)
        return self.on_loss[year]


def jacobian_near(par: Parameters, price: float, tariff: float, years: int) -> Jacobian:
    """Return the Jacobian at the nearest round price and tariff, which nearby policies share.

    It only steers the search. Gaps are always measured in the full model, at the exact policy.
    """
    price, markup = (
        math.exp(_SPACING * round(math.log(factor) / _SPACING)) for factor in (price, 1 + tariff)
    )
    return jacobian(par, price, markup - 1, years)


@lru_cache(maxsize=32)
def jacobian(par: Parameters, price: float, tariff: float, years: int) -> Jacobian:
    """Linearise around a steady state, where a response depends only on the lag."""
    steady = steady_state(par, price)
    news = _with_free_entry(*_responses_to_news(steady, years), par.nu)
    effects, income = _with_entry_funded(*_effects_of_choices(steady, tariff, years))
    economy = _LinearEconomy(news, effects, income)
    factors, pivots, _ = dgetrf(economy.slopes())
    return Jacobian(economy, (factors, pivots))


def _responses_to_news(steady: SteadyState, years: int) -> tuple[Array, Array]:
    """Bump next year's ln Z, then ln R, and record [cut-off or entry profit, years ahead]."""
    par = steady.par
    advantage = np.full(years + 1, size_advantage(par, steady.price))
    responses = []
    for source in range(2):
        factors = np.ones((2, years + 1))
        factors[source, -1] += _BUMP
        profit = unit_profit(par, capacity_at(par, steady.profit) * factors[0])
        bumped = choose(par, steady.grid, profit, advantage, par.beta * factors[1], steady.values)
        changes = np.vstack([(bumped.cutoffs - steady.cutoffs).T, bumped.entry_profit])
        responses.append(changes[:, ::-1] / _BUMP)
    return responses[0][:, 1:], responses[1][:, :-1]


def _effects_of_choices(steady: SteadyState, tariff: float, years: int) -> tuple[Array, Array]:
    """Bump each choice once, and record ln Z, then ln C, as [cut-off or entry, years since]."""
    par, grid = steady.par, steady.grid
    still = account(par, grid, steady.plants, steady.price, tariff)
    capacity, consumption = np.empty((2, 4, years + 1))
    for choice in range(4):
        bumps = np.zeros((years + 1, 4))
        bumps[0, choice] = _BUMP
        entry = steady.entry * (1 + bumps[:, 3])
        plants = evolve(par, grid, steady.cutoffs + bumps[:, :3], entry, steady.masses)
        bumped = account(par, grid, plants, steady.price, tariff)
        capacity[choice] = bumped.production.capacity / still.production.capacity - 1
        consumption[choice] = bumped.consumption / still.consumption - 1
    return capacity / _BUMP, consumption / _BUMP


def _with_free_entry(to_capacity: Array, to_discount: Array, nu: float) -> Array:
    """Return the linear economy's `news`, in which R moves to keep entry's profit at zero."""
    discount = -lags.inverse(to_discount[3])
    consumption = discount.cumsum() / nu  # because ln R = ln β + ν(ln C − ln C′)
    to_profit = np.vstack([lags.chained(to_discount[:3], discount), consumption])
    through_profit = lags.chained(to_profit, to_capacity[3])
    through_profit[:3] += to_capacity[:3]
    return np.stack([through_profit, to_profit], axis=1)


def _with_entry_funded(capacity: Array, consumption: Array) -> tuple[Array, float]:
    """Return the linear economy's `effects` and `income`: entry takes what is not consumed.

    Net of that income, entry affects C mostly in the year when it is paid for. That makes the
    effect safe to invert, as the effect on Z is not when firms change status often.
    """
    income = float(consumption[3, 1:].sum() / capacity[3].sum())
    net = (consumption - income * capacity)[:, :-1]
    funding = lags.inverse(net[3])
    entry = np.vstack([-lags.chained(net[:3], funding), funding])
    built = lags.chained(entry, capacity[3, 1:])
    built[:3] += capacity[:3, 1:]
    return np.array([built, entry]), income
