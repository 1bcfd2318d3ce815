"""How big firms are in the long run: by class, on average, and as they age."""

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.entry_barriers.kernels import move, smooth_cutoff
from frictionlab.solvers.entry_barriers.steady import SteadyState

SIZE_CLASSES = ["Under 10", "10 to 49", "50 to 249", "250 or more"]
# Each class's lowest number of workers, and the offset of its smooth cut-off in rungs.
_OFFSETS = {10: 1.0, 50: 0.5, 250: 0.5}
_TOP_RUNGS = 20
_TOP_SHARE = 0.01
OLDEST = 40  # years of age in the life cycle


def piles_up(state: SteadyState) -> bool:
    """Say whether jobs gather at the top of the ladder, so that its length sets firms' sizes."""
    jobs = state.m * state.firms.n
    return bool(jobs[-_TOP_RUNGS:].sum() > _TOP_SHARE * jobs.sum())


def average_size(m: Array, n: Array) -> float:
    """Return workers per firm among firms of 10 or more, given masses `m` and sizes `n`."""
    counted = m * _at_least(10, n)
    return float(counted @ n / counted.sum())


def large_firm_share(state: SteadyState) -> float:
    """Return the percentage of firms of 10 or more that have 250 or more."""
    m, n = state.m, state.firms.n
    return float(100 * (m @ _at_least(250, n)) / (m @ _at_least(10, n)))


def class_shares(state: SteadyState) -> tuple[list[float], list[float]]:
    """Return the percentages of all firms, and of their jobs, in each size class."""
    m, n = state.m, state.firms.n
    at_least = np.array([np.ones_like(n), *(_at_least(workers, n) for workers in _OFFSETS)])
    within = -np.diff(at_least, axis=0, append=0.0)
    firms, jobs = within @ m, within @ (m * n)
    return (100 * firms / firms.sum()).tolist(), (100 * jobs / jobs.sum()).tolist()


def life_cycle(state: SteadyState) -> Array:
    """Return a cohort's mean size at ages 1 to `OLDEST`, relative to its size at age 1."""
    firms = state.firms
    arriving, size = state.ladder.G.copy(), np.empty(OLDEST)
    for age in range(OLDEST):
        cohort = arriving * firms.s
        size[age] = cohort @ firms.n / cohort.sum()
        move(cohort, firms.q, arriving)
    return size / size[0]


def top_tenth_share(state: SteadyState) -> float:
    """Return the percentage of firms' jobs that are in the largest tenth of all firms."""
    firms, jobs = np.cumsum(state.m), np.cumsum(state.m * state.firms.n)
    return float(100 * (1 - np.interp(0.9 * firms[-1], firms, jobs) / jobs[-1]))


def entrant_size(state: SteadyState) -> float:
    """Return the mean size of new firms, in percent of that of all firms."""
    n, entrants = state.firms.n, state.ladder.G * state.firms.s
    return float(100 * np.average(n, weights=entrants) / np.average(n, weights=state.m))


def _at_least(workers: int, n: Array) -> Array:
    share = np.empty_like(n)
    smooth_cutoff(n - workers, _OFFSETS[workers], share)
    return share
