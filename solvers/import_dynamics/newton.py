"""Newton steps for a transition, from one Jacobian built at its final steady state.

The unknowns are the paths of ln Z, ln C and entry relative to its final level, end to end.
Their gaps are implied Z and C over the guesses, less 1, and the profit from entering.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import lu_factor, lu_solve, toeplitz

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


@dataclass(frozen=True, eq=False)
class Jacobian:
    """The linear economy with Z and C solved out, which leaves a problem in entry alone."""

    markets: tuple[Array, Array]  # LU factors of 1 − ∂(implied ln Z, ln C)/∂(ln Z, ln C)
    markets_on_entry: Array  # how ln Z and ln C move with entry, once both markets clear
    profit_on_markets: Array  # how the profit from entering moves with ln Z and ln C
    entry: tuple[Array, Array]  # LU factors of how it moves with entry, once both markets clear

    def step(self, unknowns: Array, gaps: Array) -> Array:
        """Return the change that closes the gaps of the linear economy, keeping entry ≥ 0."""
        years = len(gaps) // 3
        markets = lu_solve(self.markets, gaps[:-years], check_finite=False)
        profit = gaps[-years:] + self.profit_on_markets @ markets
        entry = self._entry_step(unknowns[-years:], profit)
        return np.concatenate([markets + self.markets_on_entry @ entry, entry])

    def _entry_step(self, entry: Array, profit: Array) -> Array:
        """Shut entry in years where it would be negative, and reopen it where it would pay.

        A shut year's loss is whatever holds its entry at zero.
        """
        free = lu_solve(self.entry, -profit, check_finite=False)
        shut = entry + free < 0
        for _ in range(MAX_PIVOTS):
            if not shut.any():
                return free
            on_loss = lu_solve(self.entry, -np.eye(len(entry))[:, shut], check_finite=False)
            loss = np.linalg.solve(on_loss[shut], -(entry + free)[shut])
            step = free + on_loss @ loss
            revised = entry + step < 0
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
    news = _responses_to_news(final, years)  # [Z or R, cut-off or profit, years ahead]
    effects = _effects_of_choices(final, tariff, years)  # [Z or C, cut-off or entry, years since]
    implied = np.empty((2 * years, 2 * years))
    for output in range(2):
        for source in range(2):
            block = effects[output, :3].T @ news[source, :3]
            _sum_diagonals(block)
            implied[output * years :][:years, source * years :][:, :years] = block
    zeros = np.zeros(years)
    profit = np.hstack([toeplitz(np.append(ahead[0], zeros[1:]), ahead) for ahead in news[:, 3]])
    for matrix in (implied, profit):
        _discount_to_consumption(matrix[:, years:], final.par.nu)
    markets = lu_factor(np.eye(2 * years) - implied, overwrite_a=True, check_finite=False)
    direct = np.vstack([toeplitz(since, zeros) for since in effects[:, 3]])
    markets_on_entry = lu_solve(markets, direct, check_finite=False)
    # The last year's condition is instead that entry is at its final level.
    profit[-1] = 0
    profit_on_entry = profit @ markets_on_entry
    profit_on_entry[-1, -1] = -1
    return Jacobian(markets, markets_on_entry, profit, lu_factor(profit_on_entry))


def _responses_to_news(final: SteadyState, years: int) -> Array:
    """Bump ln Z, then ln R, in the last year, and record the earlier cut-offs and entry profit."""
    par = final.par
    advantage = np.full(years, size_advantage(par, final.price))
    responses = []
    for source in range(2):
        factors = np.ones((2, years))
        factors[source, -1] += _BUMP
        profit = unit_profit(par, capacity_at(par, final.profit) * factors[0])
        bumped = choose(par, final.grid, profit, advantage, par.beta * factors[1], final.values)
        responses.append(np.vstack([(bumped.cutoffs - final.cutoffs).T, bumped.entry_profit]))
    return np.array(responses)[:, :, ::-1] / _BUMP


def _effects_of_choices(final: SteadyState, tariff: float, years: int) -> Array:
    """Bump each cut-off, then entry, in the first year, and record the later ln Z and ln C."""
    par, grid = final.par, final.grid
    steady = account(par, grid, final.plants, final.price, tariff)
    effects = np.empty((2, 4, years))
    for choice in range(4):
        bumps = np.zeros((years, 4))
        bumps[0, choice] = _BUMP
        entry = final.entry * (1 + bumps[:, 3])
        plants = evolve(par, grid, final.cutoffs + bumps[:, :3], entry, final.masses)
        bumped = account(par, grid, plants, final.price, tariff)
        effects[0, choice] = bumped.production.capacity / steady.production.capacity - 1
        effects[1, choice] = bumped.consumption / steady.consumption - 1
    return effects / _BUMP


def _discount_to_consumption(matrix: Array, nu: float) -> None:
    """Turn columns for ln R into columns for ln C, in place: ln R = ln β + ν(ln C − ln C′).

    The last year's R is fixed at β.
    """
    matrix[:, -1] = 0
    matrix[:] = nu * np.diff(matrix, prepend=0)


@kernel
def _sum_diagonals(matrix: Array) -> None:
    """Add up what choices in every earlier year contribute, given what the first year's do.

    This multiplies a lower by an upper triangular Toeplitz matrix, in quadratic time.
    """
    for row in range(1, matrix.shape[0]):
        for column in range(1, matrix.shape[1]):
            matrix[row, column] += matrix[row - 1, column - 1]
