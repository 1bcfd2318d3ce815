"""How a slow solver reports progress, and so lets its caller cancel it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context

Listener = Callable[[float, str], None]

_listener: ContextVar[Listener | None] = ContextVar("progress_listener", default=None)


def report(fraction: float, doing: str) -> None:
    """Say how far the work is, from 0 to 1. The listener may raise to cancel it.

    Call it at least twice a second in anything that can take over a second.
    """
    listener = _listener.get()
    if listener is not None:
        listener(fraction, doing)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def stage(start: float, end: float) -> Iterator[None]:
    """Let one step of a longer job report from 0 to 1, and pass that on as `start` to `end`."""
    outside = copy_context()

    def pass_on(fraction: float, doing: str) -> None:
        outside.run(report, start + (end - start) * fraction, doing)

    with listening(pass_on):
        yield
