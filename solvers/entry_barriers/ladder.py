"""The productivity ladder, and what the distortion does to a firm on each rung."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.entry_barriers.parameters import Parameters


class Ladder(NamedTuple):
    """Arrays over rungs, least productive first. They are shared: never write to them."""

    z: Array  # (θ−1)·ln TFPQ
    G: Array  # entrants' chance of drawing the rung
    a: Array  # e^z·k^θ, to which profit and production labour are proportional
    b: Array  # e^z·k^(θ−1), to which revenue is proportional
    upkeep: Array  # η·e^z, the cost of innovating at q = 0


@lru_cache(maxsize=64)
def build_ladder(distortion: float, p: Parameters) -> Ladder:
    z = (p.theta - 1) * np.log(p.lowest_tfpq) + p.rung_step * np.arange(p.rungs)
    # 1 − F. Its differences keep the far tail, which those of F would round away.
    above = np.minimum(np.exp(-p.xi * z / (p.theta - 1)), 1.0)
    G = -np.diff(above, prepend=1.0) / (1 - above[-1])
    k = np.clip(np.exp(-distortion * z / (p.theta - 1)), *p.wedge_limits)
    e_z = np.exp(z)
    return Ladder(z, G, a=e_z * k**p.theta, b=e_z * k ** (p.theta - 1), upkeep=p.eta * e_z)
