"""Linear responses that depend only on the lag, as they do around a steady state.

A table of responses is [outcome, cause, lag], and paths are [cause, year].
"""

import numpy as np
from scipy.linalg.blas import dtbsv

from frictionlab.solvers.core.kernel import Array, kernel


def after(responses: Array, paths: Array) -> Array:
    """Return the path of each outcome that follows its causes."""
    outcomes = np.zeros((len(responses), paths.shape[1]))
    _convolve(np.ascontiguousarray(responses), np.ascontiguousarray(paths), outcomes)
    return outcomes


def before(responses: Array, paths: Array) -> Array:
    """Return the path of each outcome that anticipates its causes."""
    return after(responses, paths[:, ::-1])[:, ::-1]


def chained(responses: Array, cause: Array) -> Array:
    """Return [outcome, lag] for something that sets off this path of their only cause."""
    return after(responses[:, None], cause[None])


def inverse(response: Array) -> Array:
    """Return the path of the cause whose outcome is 1 at once, and 0 ever after."""
    years = len(response)
    once = np.zeros(years)
    once[0] = 1
    cause: Array = dtbsv(years - 1, np.tile(response, (years, 1)).T, once, lower=True)
    return cause


def through(effects: Array, news: Array) -> Array:
    """Return how an outcome follows choices that anticipate a cause, as [year, year of the cause].

    Each argument is [choice, lag].
    """
    matrix = effects.T @ news
    # That is what the first year's choices contribute. Each later year's do the same, a year on.
    for year in range(1, len(matrix)):
        matrix[year, 1:] += matrix[year - 1, :-1]
    return matrix


@kernel
def _convolve(responses: Array, paths: Array, outcomes: Array) -> None:
    causes, years = paths.shape
    for outcome in range(len(outcomes)):
        for cause in range(causes):
            for year in range(years):
                size = paths[cause, year]
                for lag in range(years - year):
                    outcomes[outcome, year + lag] += size * responses[outcome, cause, lag]
