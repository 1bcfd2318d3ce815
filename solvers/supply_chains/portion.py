"""Lets one step of a longer job report its own progress from 0 to 1."""

from contextlib import AbstractContextManager
from contextvars import copy_context

from frictionlab.solvers.core import progress


def portion(start: float, end: float) -> AbstractContextManager[None]:
    """Rescale the progress reported inside the block to run from `start` to `end`."""
    outside = copy_context()

    def relay(fraction: float, doing: str) -> None:
        outside.run(progress.report, start + fraction * (end - start), doing)

    return progress.listening(relay)
