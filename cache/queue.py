"""The job queue: ask for a result, and it is found in the cache or computed once by a worker."""

import threading
import time
from collections import Counter
from collections.abc import Sequence
from contextvars import ContextVar
from functools import cache

from frictionlab.cache.backend import Lane, open_backend
from frictionlab.cache.config import Config
from frictionlab.cache.jobs import Done, Failed, Job, Outcome, Pending, code_version
from frictionlab.cache.ledger import Ledger
from frictionlab.solvers.core.errors import Unavailable

# The address of whoever is asking, where there is one.
client: ContextVar[str] = ContextVar("client", default="")

# A page asks again several times a second, and names its new job when it moves on.
_WATCHER_SECONDS = 3
# An HTTP client is told to ask again in a second, but may take far longer.
_ANONYMOUS_SECONDS = 120
_RESUBMIT_SECONDS = 0.1
# A job that was claimed this long ago, and is neither running nor in its lane, has been lost.
_LOST_SECONDS = 2


class JobQueue:
    """Any method may raise `Unavailable`: the queue is full, or its storage has a fault."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self.backend = open_backend(config, code_version())
        self.ledger = Ledger(self.backend.results, self.backend.state, code_version())
        self.requests: Counter[str] = Counter()  # "hit" or "miss", in this process
        self._submitted: dict[str, str] = {}  # the client that queued each job, by its key
        self._lock = threading.Lock()

    def ask(self, job: Job, watcher: str | None = None, wait: float = 0.25) -> Outcome:
        """Return the job's outcome, waiting up to `wait` seconds. If it is pending, ask again.

        Asking keeps the job wanted, and queues it afresh if it was lost. A `watcher` wants only
        what it asked for last.
        """
        ledger = self.ledger
        outcome = ledger.outcome(job.key)
        self.requests["hit" if outcome else "miss"] += 1
        if outcome:
            return outcome
        seconds = _WATCHER_SECONDS if watcher else _ANONYMOUS_SECONDS
        ledger.watch(watcher or job.key, [job.key], wait + seconds)
        start = submitted = time.monotonic()
        self._submit("slider", job)
        while (now := time.monotonic()) < start + wait:
            # The longer a job has taken, the less a moment's delay in noticing it matters.
            time.sleep(0.002 + 0.05 * (now - start))
            if outcome := ledger.outcome(job.key):
                return outcome
            if now - submitted > _RESUBMIT_SECONDS:
                self._submit("slider", job)
                submitted = now
        return ledger.progress(job.key) or Pending(self.why_waiting())

    def ask_batch(
        self, jobs: Sequence[Job], watcher: str, wait: float
    ) -> list[Done | Failed | None]:
        """Return the outcomes that are known after at most `wait` seconds.

        Only a few of the jobs are in the queue at a time, so batches take turns with each other.
        """
        ledger = self.ledger
        outcomes = [ledger.outcome(job.key) for job in jobs]
        deadline = time.monotonic() + wait
        width = 2 * max(len(ledger.workers()), 1) if None in outcomes else 0
        while window := [i for i, outcome in enumerate(outcomes) if outcome is None][:width]:
            ledger.watch(watcher, (jobs[i].key for i in window), wait + _WATCHER_SECONDS)
            for i in window:
                self._submit("batch", jobs[i])
            while all(outcomes[i] is None for i in window):
                if time.monotonic() >= deadline:
                    return outcomes
                time.sleep(0.01)
                for i in window:
                    outcomes[i] = ledger.outcome(jobs[i].key)
        return outcomes

    def forget(self, watcher: str) -> None:
        """Say that a watcher no longer waits for anything."""
        self.ledger.watch(watcher, [], 1)

    def why_waiting(self) -> str:
        workers = self.ledger.workers()
        if any(worker.ready for worker in workers):
            return "Waiting for a free solver"
        if workers:
            return "Preparing the solvers, which is slow only on the first start"
        return "No solver is running. Waiting for one to start"

    def _submit(self, lane: Lane, job: Job) -> None:
        ledger, key = self.ledger, job.key
        if problem := ledger.trouble(key):
            raise Unavailable(problem)
        if ledger.progress(key):
            return
        if (age := ledger.claim_age(lane, key)) is not None:
            if age < _LOST_SECONDS or self.backend.depth(lane):
                return
            ledger.unclaim(lane, key)
        if self.backend.depth(lane) >= self.config.queue_limit:
            raise Unavailable("The server has too many scenarios waiting. Try again shortly.")
        self._count_against_client(key)
        if ledger.claim(lane, key):
            self.backend.put(lane, job)

    def _count_against_client(self, key: str) -> None:
        who, limit = client.get(), self.config.client_limit
        with self._lock:
            if len(self._submitted) >= limit:
                self._submitted = {
                    other: owner
                    for other, owner in self._submitted.items()
                    if self.ledger.wanted(other) and not self.ledger.outcome(other)
                }
                if key not in self._submitted and [*self._submitted.values()].count(who) >= limit:
                    raise Unavailable(
                        f"Your address has {limit:g} scenarios waiting. Try again shortly."
                    )
            self._submitted.setdefault(key, who)


@cache
def shared_queue() -> JobQueue:
    """Return this process's queue, opened on first use so that no connection crosses a fork."""
    return JobQueue(Config())
