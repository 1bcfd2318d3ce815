"""Anderson mixing, for searches whose steps come from an approximate Jacobian."""

from collections import deque

import numpy as np

from frictionlab.solvers.core.kernel import Array


class Mixer:
    """Speeds up a fixed-point iteration by blending its last few steps so that they nearly cancel.

    SciPy's `anderson` takes neither a preconditioner nor bounds, and its callers need both.
    """

    def __init__(self, memory: int) -> None:
        self._steps: deque[Array] = deque(maxlen=memory + 1)
        self._landings: deque[Array] = deque(maxlen=memory + 1)

    def advance(self, point: Array, step: Array) -> Array:
        """Return the next point to try, given the plain `step` from this one."""
        self._steps.append(step)
        self._landings.append(point + step)
        if len(self._steps) == 1:
            return point + step
        blend = np.linalg.lstsq(np.diff(np.array(self._steps), axis=0).T, step)[0]
        return point + step - blend @ np.diff(np.array(self._landings), axis=0)
