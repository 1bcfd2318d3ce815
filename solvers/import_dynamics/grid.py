"""The grid of plant efficiency z, and how plants move on it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from frictionlab.solvers.core.kernel import Array

NODES = 81
# How far the grid extends, in standard deviations of an old plant's efficiency.
_EXTENT = 5.5
# A chance this small is lost in the rounding of any sum over moves.
_NEGLIGIBLE = 1e-17


@dataclass(frozen=True, eq=False)
class Grid:
    size: Array  # e^z, to which a plant's inputs, output and profit are proportional
    moves: Array  # [z, z′]: the chance of z′ next year, given z
    arrivals: Array  # [z′, z]: the same, laid out for moving masses forward
    reach: int  # the most nodes that a plant moves in a year
    entrants: Array  # g(z)


@lru_cache(maxsize=16)
def efficiency_grid(rho: float, sigma_z: float, nodes: int = NODES) -> Grid:
    """Discretise z′ = ρz + N(0, σ_z²), for plants that enter with z drawn from N(0, σ_z²)."""
    spread = sigma_z / math.sqrt(1 - rho**2)
    # Weighting plants by size shifts their distribution up by its variance.
    z = np.linspace(-_EXTENT * spread, _EXTENT * spread + spread**2, nodes)
    moves = _normal((z - rho * z[:, None]) / sigma_z)
    possible = moves > _NEGLIGIBLE
    moves *= possible
    # The furthest move down and, with the grid turned over, up.
    reach = max(
        int((np.arange(nodes) - side.argmax(axis=1)).max())
        for side in (possible, possible[::-1, ::-1])
    )
    return Grid(np.exp(z), moves, np.ascontiguousarray(moves.T), reach, _normal(z / sigma_z))


def _normal(distance: Array) -> Array:
    density = np.exp(-0.5 * distance**2)
    return density / density.sum(axis=-1, keepdims=True)
