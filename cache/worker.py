"""A warm worker: takes jobs one at a time, and loads kernels while it has none."""

import logging
import os
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from frictionlab.cache.jobs import Done, Failed, Job, Pending
from frictionlab.cache.queue import JobQueue
from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve

log = logging.getLogger("frictionlab")

_MOST_ATTEMPTS = 3
# A fault, unlike an economy without equilibrium, may not recur, so it is forgotten.
_FAULT_SECONDS = 60
_BEAT_SECONDS = 0.25
# Someone who has just moved a slider will move it again, so look for work more often then.
_ALERT_SECONDS, _ALERT_POLL, _IDLE_POLL = 10, 0.002, 0.02


class _Unwanted(BaseException):
    """Unwinds a solver whose result nobody waits for. No solver's `except Exception` stops it."""


@dataclass
class _Running:
    job: Job
    started: float
    progress: Pending
    unwanted: bool = False


class Worker:
    def __init__(self, queue: JobQueue, models: Iterable[Model]) -> None:
        self._queue = queue
        self._ledger = queue.ledger
        self._cold = list(models)
        self._running: _Running | None = None
        self._lock = threading.Lock()  # keeps a heartbeat from reviving a released lease

    def work(self, stopping: Callable[[], bool]) -> None:
        threading.Thread(target=self._keep_beating, args=(stopping,), daemon=True).start()
        last_job = 0.0
        while not stopping():
            if self.take_job():
                last_job = time.monotonic()
            elif self._cold:
                self._warm_up(self._cold[0])
                del self._cold[0]
            else:
                alert = time.monotonic() - last_job < _ALERT_SECONDS
                time.sleep(_ALERT_POLL if alert else _IDLE_POLL)

    def take_job(self) -> bool:
        """Deal with the next job, if there is one."""
        return self._queue.hand_next_to(self._handle)

    def _warm_up(self, model: Model) -> None:
        start = time.monotonic()
        try:
            for settings in (model.presets[0].settings, *model.warm_up):
                run(resolve(model, settings))
        except Exception:
            log.exception("%s could not be warmed up", model.id)
        else:
            log.info("%s is ready (%.1f s)", model.id, time.monotonic() - start)

    def _handle(self, job: Job) -> None:
        ledger, key = self._ledger, job.key
        running = _Running(job, time.monotonic(), Pending("Solving"))
        if any(model.id == job.model for model in self._cold):
            running.progress = Pending("Preparing this model, which is slow only the first time")
        leased = ledger.wanted(key) and ledger.lease(key, running.progress)
        ledger.unclaim(key)
        if not leased:
            return
        self._running = running
        try:
            if ledger.outcome(key) is None:
                status = self._attempt(running)
                seconds = time.monotonic() - running.started
                log.info("job %s %s %s %s %.3f s", key[:8], job.kind, job.model, status, seconds)
        finally:
            with self._lock:
                self._running = None
                ledger.release(key)

    def _attempt(self, running: _Running) -> str:
        """Compute the job and record its outcome. Return a word for the log."""
        job = running.job

        def listen(fraction: float, doing: str) -> None:
            if running.unwanted:
                raise _Unwanted
            running.progress = Pending(doing, min(max(fraction, 0.0), 1.0))

        if self._ledger.count_attempt(job.key) > _MOST_ATTEMPTS:
            return self._fault(job, f"it stopped its solver {_MOST_ATTEMPTS} times")
        outcome: Done | Failed
        try:
            with progress.listening(listen):
                outcome = Done(job.compute())
        except _Unwanted:
            return "cancelled"
        except SolveError as error:
            outcome = Failed(str(error))
        except Exception:
            log.exception("job %s met an unexpected error", job.key[:8])
            return self._fault(job, "the solver met an unexpected error, which has been logged")
        self._ledger.record(job.key, outcome)
        return "done" if isinstance(outcome, Done) else "failed"

    def _fault(self, job: Job, cause: str) -> str:
        reason = f"This scenario could not be solved: {cause}."
        self._ledger.record(job.key, Failed(reason), expire=_FAULT_SECONDS)
        return "faulted"

    def _keep_beating(self, stopping: Callable[[], bool]) -> None:
        while not stopping():
            self.beat()
            time.sleep(_BEAT_SECONDS)

    def beat(self) -> None:
        """Show that this worker lives, publish its progress, and check on its job."""
        self._ledger.announce("warming" if self._cold else "ready")
        with self._lock:
            if (running := self._running) is None:
                return
            key, limit = running.job.key, self._queue.config.job_seconds
            if time.monotonic() - running.started > limit:
                self._fault(running.job, f"it was stopped after {limit:g} seconds")
                self._ledger.release(key)
                log.error("job %s %s timed out", key[:8], running.job.model)
                os._exit(1)  # nothing else interrupts a kernel; the supervisor starts a new worker
            self._ledger.renew(key, running.progress)
            running.unwanted = not self._ledger.wanted(key)
