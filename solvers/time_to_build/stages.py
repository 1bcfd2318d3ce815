"""Lets each stage of a long solve report its own progress from 0 to 1."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import copy_context

from frictionlab.solvers.core import progress


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Pass on the progress reported inside, rescaled to run from `start` to `end`."""
    outside = copy_context()

    def pass_on(fraction: float, doing: str) -> None:
        outside.run(progress.report, start + (end - start) * fraction, doing)

    with progress.listening(pass_on):
        yield
