"""Runs many scenarios through the queue.

An analysis is a function of a `Batch`. It keeps no state: called again, it finds its earlier
points in the cache and gets further. So a page can show it half done, and cancel it by not asking.
"""

import secrets
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

import msgspec

from frictionlab.cache.jobs import Done, Failed, Job
from frictionlab.cache.queue import JobQueue, shared_queue
from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SettingError, SolveError, Unavailable, quoted
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario, displaced_by, linked_pairs, resolve
from frictionlab.solvers.core.settings import Number, Values

MOST_SOLVES = 625
T = TypeVar("T")


class Waiting(Exception):
    """Raised where an analysis cannot go on until a solve is done."""

    def __init__(self, doing: str, fraction: float | None = None) -> None:
        super().__init__(doing)
        self.fraction = fraction


class _Headlines(msgspec.Struct):
    headline: dict[str, Figure]


@dataclass(frozen=True)
class Reading:
    """One headline of one solve, or the `reason` why there is none."""

    value: float | None
    reason: str = ""


class Batch(Protocol):
    def solve(self, scenarios: Sequence[Scenario]) -> list[Done | Failed | None]:
        """Return each outcome, or None for one that is still to come."""


class Polled:
    """One turn of a page's batch: it waits for a moment in all."""

    def __init__(self, queue: JobQueue, watcher: str, seconds: float = 0.3) -> None:
        self._queue, self._watcher = queue, watcher
        self._deadline = time.monotonic() + seconds

    def solve(self, scenarios: Sequence[Scenario]) -> list[Done | Failed | None]:
        wait = max(self._deadline - time.monotonic(), 0)
        found = self._queue.ask_batch([Job.solve(s) for s in scenarios], self._watcher, wait)
        if None in found and not self._queue.ledger.workers():
            raise Unavailable("No solver is running.")
        return found


class Patient:
    """A batch for Python and the command line, which waits for every solve.

    It shares the dashboard's cache, and its workers if any are running. Otherwise it solves here.
    """

    def __init__(self, queue: JobQueue | None = None) -> None:
        self._queue, self._watcher = queue or shared_queue(), secrets.token_hex(8)

    def solve(self, scenarios: Sequence[Scenario]) -> list[Done | Failed | None]:
        ledger, jobs = self._queue.ledger, [Job.solve(scenario) for scenario in scenarios]
        outcomes = [ledger.outcome(job.key) for job in jobs]
        while left := [i for i, outcome in enumerate(outcomes) if outcome is None]:
            done = len(jobs) - len(left)
            progress.report(done / len(jobs), f"Solved {done} of {len(jobs)}")
            if ledger.workers():
                found = self._queue.ask_batch([jobs[i] for i in left], self._watcher, wait=0.3)
            else:
                found = [self._solve_here(jobs[left[0]])]
            for i, outcome in zip(left, found, strict=False):
                outcomes[i] = outcome
        return outcomes

    def _solve_here(self, job: Job) -> Done | Failed:
        outcome: Done | Failed
        try:
            with progress.listening(lambda fraction, doing: None):
                outcome = Done(job.compute())
        except SolveError as error:
            outcome = Failed(str(error))
        self._queue.ledger.record(job.key, outcome)
        return outcome


def require_size(solves: int, name: str) -> None:
    if solves > MOST_SOLVES:
        raise SettingError(
            name, f"That needs {solves:,} solves, and a batch may have at most {MOST_SOLVES}."
        )


def result_of(batch: Batch, scenario: Scenario) -> Result:
    """Return one scenario's result. Raises `Waiting` or `SolveError`."""
    (outcome,) = batch.solve([scenario])
    if outcome is None:
        raise Waiting("Solving the scenario")
    if isinstance(outcome, Failed):
        raise SolveError(outcome.reason)
    return outcome.read(Result)


def solve_changes(
    batch: Batch, scenario: Scenario, changes: Sequence[Values], read: Callable[[Done], T]
) -> list[T | Failed | None]:
    """Solve the scenario with each set of changes. Settings that cannot go together are a gap."""
    scenarios: dict[int, Scenario] = {}
    found: list[T | Failed | None] = [None] * len(changes)
    for i, change in enumerate(changes):
        try:
            scenarios[i] = changed(scenario, change)
        except SettingError as error:
            found[i] = Failed(str(error))
    for i, outcome in zip(scenarios, batch.solve(list(scenarios.values())), strict=True):
        found[i] = read(outcome) if isinstance(outcome, Done) else outcome
    return found


def readings(
    batch: Batch, scenario: Scenario, changes: Sequence[Values], key: str, unit: str
) -> list[Reading | None]:
    """Return the headline `key` with each set of changes, or None where it is still to come."""

    def read(done: Done) -> Reading:
        return reading(done.read(_Headlines).headline.get(key), unit)

    found = solve_changes(batch, scenario, changes, read)
    return [Reading(None, one.reason) if isinstance(one, Failed) else one for one in found]


def reading(figure: Figure | None, unit: str) -> Reading:
    if figure is None or figure.value is None or figure.unit != unit:
        return Reading(None, "This figure has no meaning, or another unit, at these settings.")
    return Reading(figure.value)


def complete(found: Sequence[T | None]) -> list[T]:
    """Return what was found, or raise `Waiting` if some of it is still to come."""
    known = [one for one in found if one is not None]
    if len(known) < len(found):
        raise Waiting(f"Solved {len(known)} of {len(found)}", len(known) / len(found))
    return known


def changed(scenario: Scenario, changes: Values) -> Scenario:
    """Set these as moving their sliders would."""
    displaced = {other for name in changes for other in displaced_by(scenario.model, name)}
    kept = {name: value for name, value in scenario.given.items() if name not in displaced}
    return resolve(scenario.model, {**kept, **changes})


def numeric(model: Model, name: str, role: str = "vary") -> Number:
    setting = model.by_name.get(name)
    if not isinstance(setting, Number):
        names = ", ".join(s.name for s in model.settings if isinstance(s, Number))
        raise SettingError(role, f"{quoted(name)} is not a numeric setting. Choose from: {names}.")
    return setting


def limits(scenario: Scenario, setting: Number) -> tuple[float, float]:
    """Return the range that the setting's slider has in this scenario."""
    for alias, primary in linked_pairs(scenario.model):
        if alias is setting:
            return alias.limits(primary, scenario.values)
    return setting.low, setting.high


def headline(model: Model, result: Result, key: str | None) -> tuple[str, Figure]:
    """Return the named headline, or the model's main one."""
    key = key or model.tiles[0]
    if key not in result.headline:
        names = ", ".join(result.headline)
        raise SettingError("headline", f"Unknown headline {quoted(key)}. Choose from: {names}.")
    return key, result.headline[key]
