"""Root finding whose failures are plain sentences."""

from collections.abc import Callable
from functools import cache

from scipy.optimize import brentq

from frictionlab.solvers.core.errors import SolveError

MAX_STEPS = 100


def find_root(gap: Callable[[float], float], low: float, high: float, what: str) -> float:
    """Find where a rising `gap` is zero. `what` reads like "the profit at which ..."."""
    gap = cache(gap)  # the root finder asks for both ends again
    if not gap(low) <= 0 <= gap(high):
        raise SolveError(
            f"No solution was found: {what} lies outside the range searched. "
            "Try less extreme settings."
        )
    root, search = brentq(
        gap, low, high, xtol=1e-14, maxiter=MAX_STEPS, full_output=True, disp=False
    )
    if not search.converged:
        raise SolveError(
            f"No solution was found: {what} did not settle within {MAX_STEPS} steps. "
            "Try less extreme settings."
        )
    return float(root)
