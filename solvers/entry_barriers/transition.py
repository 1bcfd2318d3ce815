"""The path from one long run to another, after a permanent surprise in year 0 (our extension)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lu_factor, lu_solve

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.entry_barriers.jacobian import jacobian
from frictionlab.solvers.entry_barriers.parameters import Parameters
from frictionlab.solvers.entry_barriers.path import Path, follow
from frictionlab.solvers.entry_barriers.steady import SteadyState

YEARS = 150
MAX_STEPS = 100
_MOST_PIVOTS = 200
_TOLERANCE = 1e-10
_LONGEST_STEP = 1.0  # in the log of a price
_SHORTEST_STEP = 1e-3  # as a share of Newton's
_GOOD_PROGRESS = 0.4  # old derivatives serve for as long as each step shrinks the error so much


@dataclass(frozen=True)
class Transition:
    """Levels by year, from year 0."""

    tfp: Array
    wage: Array
    firms: Array
    entrants: Array
    welfare: float  # the change in every year's consumption that is worth the same, a fraction
    residual: float
    steps: int


def transition(old: SteadyState, new: SteadyState, p: Parameters, years: int = YEARS) -> Transition:
    """Solve the path. Consumption is output, and labour is fixed, so both move with TFP."""
    if old.policy == new.policy:
        levels = (old.tfp, old.wage, old.m.sum(), old.entrants)
        tfp, wage, firms, entrants = np.outer(levels, np.ones(years))
        return Transition(tfp, wage, firms, entrants, 0.0, old.residual, steps=0)

    path, steps = equilibrium_path(old, new, p, years)
    residual = float(np.abs(path.errors).max())
    require_small(residual, _TOLERANCE, "a market on the way to the long run")
    tfp = path.production * path.B ** (p.theta / (p.theta - 1)) / path.A / p.labour
    weights = (1 - p.beta) * p.beta ** np.arange(years)
    weights[-1] /= 1 - p.beta  # the last year stands for all that follow
    return Transition(
        tfp=tfp,
        wage=(p.theta - 1) / p.theta * path.B ** (1 / (p.theta - 1)),
        firms=path.m.sum(axis=1),
        entrants=path.guess[2] * p.labour / p.f_e,
        welfare=math.expm1(weights @ np.log(tfp / old.tfp)),
        residual=residual,
        steps=steps,
    )


@np.errstate(all="ignore")  # a wild guess may close every firm; it is then turned down
def equilibrium_path(
    old: SteadyState, new: SteadyState, p: Parameters, years: int
) -> tuple[Path, int]:
    """Find the path by Newton's method, keeping entry from going negative within each step."""
    path = follow(_first_guess(old, new, p, years), old, new, p)
    error = float(np.linalg.norm(path.errors))
    linear = None
    for step in range(MAX_STEPS):
        if error <= _TOLERANCE:
            return path, step
        if not math.isfinite(error):
            break
        done = math.log(min(error, 1.0)) / math.log(_TOLERANCE)
        progress.report(done, "Solving the path to the long run")
        fresh = linear is None
        linear = linear or _Linearised(jacobian(path, new, p))
        change = linear.step(path)
        length = min(1.0, _LONGEST_STEP / np.abs(change).max())
        while True:
            trial = follow(path.guess + length * change, old, new, p)
            trial_error = float(np.linalg.norm(trial.errors))
            if trial_error < error or not fresh or length < _SHORTEST_STEP:
                break
            length /= 2
        if not trial_error < _GOOD_PROGRESS * error:
            linear = None
        # With fresh derivatives, even a failed step is taken: it moves the guess off a kink.
        if trial_error < error or fresh:
            path, error = trial, trial_error
    raise SolveError(
        f"The path to the long run did not settle within {MAX_STEPS} steps. Try a smaller reform."
    )


def _first_guess(old: SteadyState, new: SteadyState, p: Parameters, years: int) -> Array:
    """Guess that B closes its gap at a steady pace, with all else at its new level at once."""
    gap = old.m @ new.ladder.b - new.B
    guess = np.empty((3, years))
    guess[0] = np.log(new.B + gap * 0.9 ** np.arange(years))
    guess[1] = -math.log(p.theta * new.B * new.firms.profit)
    guess[2] = p.f_e * new.entrants / p.labour
    return guess


class _Linearised:
    """The linear economy around one path, with prices solved out in terms of entry."""

    def __init__(self, J: Array) -> None:
        prices = 2 * len(J) // 3
        self._factors = lu_factor(J[:prices, :prices], check_finite=False)
        self._prices_by_entry = -lu_solve(self._factors, J[:prices, prices:], check_finite=False)
        self._loss_by_prices = J[prices:, :prices]
        self._loss_by_entry = J[prices:, prices:] + self._loss_by_prices @ self._prices_by_entry

    def step(self, path: Path) -> Array:
        """Return the change of guess that would close every gap if the economy were linear."""
        entry = path.guess[2]
        prices = -lu_solve(self._factors, path.gaps[:2].ravel(), check_finite=False)
        loss = path.gaps[2] + self._loss_by_prices @ prices - self._loss_by_entry @ entry
        more_entry = _free_entry(self._loss_by_entry, loss, entry > 0) - entry
        prices += self._prices_by_entry @ more_entry
        return np.append(prices, more_entry).reshape(3, -1)


def _free_entry(slope: Array, loss: Array, entering: NDArray[np.bool_]) -> Array:
    """Find entry ≥ 0 such that loss + slope·entry is 0 in years with entry, and ≥ 0 in the rest.

    This is block pivoting: switch every year that is on the wrong side, until none is. Far from
    equilibrium it can circle. Its best try then serves, as the step is judged on the true gaps.
    """
    tried: set[bytes] = set()
    best, least_error = np.zeros(len(loss)), math.inf
    while entering.tobytes() not in tried and len(tried) < _MOST_PIVOTS:
        tried.add(entering.tobytes())
        entry = np.zeros(len(loss))
        entry[entering] = np.linalg.solve(slope[entering][:, entering], -loss[entering])
        entering = np.where(entering, entry > 0, loss + slope @ entry < 0)
        entry = np.maximum(entry, 0.0)
        error = float(np.linalg.norm(np.minimum(entry, loss + slope @ entry)))
        if error < least_error:
            best, least_error = entry, error
    return best
