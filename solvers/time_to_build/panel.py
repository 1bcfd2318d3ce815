"""Simulates firms in the steady state, for the moments of their yearly investment rates."""

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.steady_state import SteadyState

_FIRMS = 20_000
_YEARS = 10
_WARM_UP_YEARS = 10
_SEED = 2020
_SPIKE = 0.2


def investment_moments(steady: SteadyState) -> dict[str, float]:
    """Return Table 3's moments. A rate is a year's deliveries over its opening capital."""
    rate, log_x = _simulate(steady)
    standardised = (rate - rate.mean()) / rate.std()
    return {
        "spikes_up": 100 * float(np.mean(rate > _SPIKE)),
        "spikes_down": 100 * float(np.mean(rate < -_SPIKE)),
        "rate_persistence": float(np.corrcoef(rate[1:].ravel(), rate[:-1].ravel())[0, 1]),
        "rate_correlation": float(np.corrcoef(rate.ravel(), log_x.ravel())[0, 1]),
        "rate_skewness": float(np.mean(standardised**3)),
        "rate_kurtosis": float(np.mean(standardised**4)),
    }


def _simulate(steady: SteadyState) -> tuple[Array, Array]:
    """Return investment rates and mean log productivity, over (year, firm). Capital is off-grid."""
    grids, random = steady.grids, np.random.default_rng(_SEED)
    nodes = len(grids.log_x)
    # Row x of the cumulated transition runs from x to x + 1, so one search draws for every firm.
    ladder = (grids.transition.cumsum(axis=1) + np.arange(nodes)[:, None]).ravel()
    free = steady.firms.stack[-1].clip(0)
    x, cell = np.divmod(random.choice(free.size, _FIRMS, p=free.ravel() / free.sum()), len(grids.k))
    k, order, waiting = grids.k[cell], np.zeros(_FIRMS), np.zeros(_FIRMS, bool)

    years = _WARM_UP_YEARS + _YEARS
    rate, log_x = np.zeros((2, years, _FIRMS))
    for year in range(years):
        progress.report(year / years, "Simulating firms")
        opening = k
        for _ in range(4):
            chance, wanted = _policy_at(steady, x, k)
            order = np.where(waiting, order, wanted)
            waiting |= random.random(_FIRMS) < chance
            arrives = waiting & (random.random(_FIRMS) < steady.at.q)
            waiting &= ~arrives
            rate[year] += arrives * order / opening
            log_x[year] += grids.log_x[x] / 4
            k = np.maximum((1 - steady.par.delta) * k + arrives * order, grids.k[0])
            x = np.searchsorted(ladder, x + random.random(_FIRMS)) - x * nodes
    return rate[_WARM_UP_YEARS:], log_x[_WARM_UP_YEARS:]


def _policy_at(steady: SteadyState, x: np.ndarray, k: Array) -> tuple[Array, Array]:
    """Return the chance of ordering in each firm's capital cell, and its interpolated order."""
    nodes, (chance, order) = steady.grids.k, steady.policy
    position = np.log(k / nodes[0]) / np.log(nodes[1] / nodes[0])
    below = np.minimum(position.astype(int), len(nodes) - 2)
    upper = (k - nodes[below]) / (nodes[below + 1] - nodes[below])
    wanted = (1 - upper) * order[x, below] + upper * order[x, below + 1]
    return chance[x, np.rint(position).astype(int)], wanted
