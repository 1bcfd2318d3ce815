"""The job queue: ask for a result, and it is found in the cache or computed once by a worker."""

import time
from collections.abc import Callable
from functools import cache

import msgspec

from frictionlab.cache.backend import open_backend
from frictionlab.cache.config import Config
from frictionlab.cache.jobs import Job, Outcome, Pending, code_version
from frictionlab.solvers.core.errors import FrictionLabError

# A page asks again several times a second, and names its new job when it moves on.
_WATCHER_SECONDS = 2
# An HTTP client is told to ask again in a second, but may take far longer.
_ANONYMOUS_SECONDS = 120
_POLL_SECONDS = 0.002
_RECLAIM_SECONDS = 0.1


class Unavailable(FrictionLabError):
    """The job cannot be taken now. Asking again later may work."""


class JobQueue:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.ledger, self._huey = open_backend(config, code_version())
        self._handle: Callable[[Job], None] | None = None
        self._task = self._huey.task(name="run")(self._run)

    def ask(self, job: Job, watcher: str | None = None, wait: float = 0.25) -> Outcome:
        """Return the job's outcome, waiting up to `wait` seconds. If it is pending, ask again.

        Asking keeps the job wanted, and queues it afresh if it was lost. A `watcher` wants only
        what it asked for last. Raises `Unavailable` if the queue is full.
        """
        ledger = self.ledger
        if outcome := ledger.outcome(job.key):
            return outcome
        seconds = _WATCHER_SECONDS if watcher else _ANONYMOUS_SECONDS
        ledger.watch(watcher or job.key, [job.key], wait + seconds)
        start = time.monotonic()
        claimed_at = -_RECLAIM_SECONDS
        while (waited := time.monotonic() - start) < wait or claimed_at < 0:
            if waited - claimed_at >= _RECLAIM_SECONDS:
                self._submit(job)
                claimed_at = waited
            time.sleep(_POLL_SECONDS)
            if outcome := ledger.outcome(job.key):
                return outcome
        return ledger.progress(job.key) or Pending(self._why_waiting())

    def forget(self, watcher: str) -> None:
        """Say that a watcher no longer waits for anything."""
        self.ledger.watch(watcher, [], 1)

    def depth(self) -> int:
        return int(self._huey.pending_count())

    def hand_next_to(self, handle: Callable[[Job], None]) -> bool:
        """Give the next job to a worker's `handle`. Return False if there is none."""
        task = self._huey.dequeue()
        if task is not None:
            self._handle = handle
            task.execute()
        return task is not None

    def _run(self, job: object) -> None:
        assert self._handle is not None
        self._handle(msgspec.convert(job, Job))

    def _submit(self, job: Job) -> None:
        if self.ledger.progress(job.key) or not self.ledger.claim(job.key):
            return
        if self.depth() >= self.config.queue_limit:
            self.ledger.unclaim(job.key)
            raise Unavailable("The server has too many scenarios waiting. Try again shortly.")
        self._task(job)

    def _why_waiting(self) -> str:
        if self.ledger.any_worker("ready"):
            return "Waiting for a free solver"
        if self.ledger.any_worker("warming"):
            return "Preparing the solvers, which is slow only on the first start"
        return "Waiting for a solver to start"


@cache
def shared_queue() -> JobQueue:
    """Return this process's queue, opened on first use so that no connection crosses a fork."""
    return JobQueue(Config())
