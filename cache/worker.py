"""A warm worker: takes jobs one at a time, and loads kernels while it has none."""

import logging
import os
import secrets
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import NoReturn

from frictionlab.cache.backend import Lane
from frictionlab.cache.jobs import Done, Failed, Job, Pending
from frictionlab.cache.ledger import Presence
from frictionlab.cache.queue import JobQueue
from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError, Unavailable
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.run import warm_up

log = logging.getLogger("frictionlab")

_MOST_ATTEMPTS = 3
# A fault, unlike an economy without equilibrium, may not recur, so it is forgotten.
# A batch must outlast its faults, or it would queue the same hanging points for ever.
_FAULT_SECONDS = 3600
_BEAT_SECONDS = 0.2
# Someone who has just moved a slider will move it again, so look for work more often then.
_ALERT_SECONDS, _ALERT_POLL, _IDLE_POLL = 10, 0.002, 0.02
# For the same reason, one worker of several leaves batches alone for this long.
_RESERVED_SECONDS = 2


class _Interrupted(BaseException):
    """Unwinds a solver. No solver's `except Exception` stops it."""


@dataclass
class _Running:
    job: Job
    lane: Lane
    started: float
    progress: Pending
    stop: str = ""  # why it should stop, as a word for the log


class Worker:
    def __init__(self, queue: JobQueue, models: Iterable[Model]) -> None:
        self._queue, self._backend, self._ledger = queue, queue.backend, queue.ledger
        self._cold = list(models)
        self._presence = Presence(secrets.token_hex(4))
        self._running: _Running | None = None
        self._lock = threading.Lock()  # keeps a heartbeat from reviving a released lease
        self._roll: list[str] = []
        self._announced = self._last_job = self._last_slider = -float("inf")

    def work(self, pulse: Callable[[], object], quiet_until: float = 0) -> NoReturn:
        """Work until the process ends. `pulse` is called for as long as it is responsive.

        Before the time `quiet_until`, no model but the first is loaded unless a job needs it.
        """
        models = len(self._cold)
        threading.Thread(target=self._keep_beating, args=(pulse,), daemon=True).start()
        while True:
            try:
                if self.take_job():
                    continue
            except Unavailable:  # which has been logged
                time.sleep(0.5)
            if self._cold and (len(self._cold) == models or time.time() > quiet_until):
                self._warm_up(self._cold[0])
                del self._cold[0]
            else:
                alert = time.monotonic() - self._last_job < _ALERT_SECONDS
                time.sleep(_ALERT_POLL if alert else _IDLE_POLL)

    def take_job(self) -> bool:
        """Deal with the next job, if there is one."""
        lane: Lane = "slider"
        job = self._backend.take(lane)
        reserved = time.monotonic() - self._last_slider < _RESERVED_SECONDS
        if job is None and not (reserved and self._is_first and len(self._roll) > 1):
            job = self._backend.take(lane := "batch")
        if job is not None:
            self._handle(job, lane)
            self._last_job = time.monotonic()
            if lane == "slider":
                self._last_slider = self._last_job
        return job is not None

    @property
    def _is_first(self) -> bool:
        return self._roll[:1] == [self._presence.name]

    def _warm_up(self, model: Model) -> None:
        start = time.monotonic()
        try:
            warm_up(model)
        except Exception:
            log.exception("%s could not be warmed up", model.id)
        else:
            log.info("%s is ready (%.1f s)", model.id, time.monotonic() - start)

    def _handle(self, job: Job, lane: Lane) -> None:
        ledger, key = self._ledger, job.key
        running = _Running(job, lane, time.monotonic(), Pending("Solving"))
        if any(model.id == job.model for model in self._cold):
            running.progress = Pending("Preparing this model, which is slow only the first time")
        leased = ledger.wanted(key) and ledger.lease(key, running.progress)
        ledger.unclaim(lane, key)
        if not leased:
            return
        self._running = running
        try:
            if ledger.outcome(key) is None:
                self._tally(running, self._attempt(running))
        except Unavailable as error:
            ledger.report_trouble(key, str(error))
        finally:
            with self._lock:
                self._running = None
                ledger.release(key)

    def _attempt(self, running: _Running) -> str:
        """Compute the job and record its outcome. Return a word for how it ended."""
        job = running.job

        def listen(fraction: float, doing: str) -> None:
            if running.stop:
                raise _Interrupted
            running.progress = Pending(doing, min(max(float(fraction), 0.0), 1.0))

        if self._ledger.count_attempt(job.key) > _MOST_ATTEMPTS:
            return self._fault(job, f"it stopped its solver {_MOST_ATTEMPTS} times")
        outcome: Done | Failed
        try:
            with progress.listening(listen):
                outcome = Done(job.compute())
        except _Interrupted:
            return running.stop
        except SolveError as error:
            outcome = Failed(str(error))
        except Exception:
            log.exception("An unexpected error in job %s", job.key[:8])
            return self._fault(job, "the solver met an unexpected error, which has been logged")
        self._ledger.record(job.key, outcome)
        return "done" if isinstance(outcome, Done) else "failed"

    def _fault(self, job: Job, cause: str) -> str:
        reason = f"This scenario could not be solved: {cause}."
        self._ledger.record(job.key, Failed(reason), expire=_FAULT_SECONDS)
        return "faulted"

    def _tally(self, running: _Running, ending: str) -> None:
        job, seconds = running.job, time.monotonic() - running.started
        log.info("job %s %s %s %s %.3f s", job.key[:8], job.kind, job.model, ending, seconds)
        endings = self._presence.jobs.setdefault(job.model, {})
        endings[ending] = endings.get(ending, 0) + 1
        self._presence.seconds[job.model] = self._presence.seconds.get(job.model, 0) + seconds

    def _keep_beating(self, pulse: Callable[[], object]) -> None:
        while True:
            pulse()
            with suppress(Unavailable):
                self.beat()
            time.sleep(_BEAT_SECONDS)

    def beat(self) -> None:
        """Check on the job and publish its progress, and show that this worker lives."""
        with self._lock:
            if running := self._running:
                self._check_on(running)
        if time.monotonic() - self._announced > 1 or self._presence.ready == bool(self._cold):
            self._presence.ready = not self._cold
            self._roll = self._ledger.announce(self._presence)
            self._announced = time.monotonic()

    def _check_on(self, running: _Running) -> None:
        key, limit = running.job.key, self._queue.config.job_seconds
        if time.monotonic() - running.started > limit:
            with suppress(Unavailable):
                self._tally(
                    running, self._fault(running.job, f"it was stopped after {limit:g} seconds")
                )
                self._ledger.release(key)
            os._exit(1)  # nothing else interrupts a kernel; the supervisor starts a new worker
        self._ledger.renew(key, running.progress)
        if not self._ledger.wanted(key):
            running.stop = "cancelled"
        elif running.lane == "batch" and self._is_first and self._backend.depth("slider"):
            running.stop = "postponed"  # its batch will ask for it again
