"""Firms' productivity ε, as a Markov chain."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from frictionlab.solvers.border_delays.parameters import Technology
from frictionlab.solvers.core.kernel import Array


@dataclass(frozen=True, eq=False)
class Chain:
    epsilon: Array
    P: Array  # [this week, next week]
    stationary: Array


@lru_cache(maxsize=32)
def chain(tech: Technology) -> Chain:
    """Build Rouwenhorst's chain: the state counts how many of n two-state switches are on."""
    n = tech.states - 1
    stay = (1 + tech.persistence) / 2
    rows = [np.convolve(_binomial(on, stay), _binomial(n - on, 1 - stay)) for on in range(n + 1)]
    epsilon = np.exp(tech.spread * np.sqrt(n) * np.linspace(-1, 1, n + 1))
    return Chain(epsilon, np.array(rows), _binomial(n, 0.5))


def _binomial(n: int, p: float) -> Array:
    return np.array([math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)])
