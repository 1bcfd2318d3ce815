"""What web processes and workers tell each other about jobs.

Everything but a result expires by itself, so that a process may die at any point.
"""

import time
from collections.abc import Iterable

import msgspec

from frictionlab.cache.jobs import Done, Failed, Pending
from frictionlab.cache.store import Store

# A worker keeps renewing its leases. Its job is run again this long after it stops.
LEASE_SECONDS = 4
_CLAIM_SECONDS = 30
_MOST_WATCHERS = 50
_DONE, _FAILED = b"+", b"-"


class Presence(msgspec.Struct):
    """A living worker, and its tallies since it started."""

    name: str
    ready: bool = False
    jobs: dict[str, dict[str, int]] = {}  # by model, then by how they ended
    seconds: dict[str, float] = {}  # by model


class Ledger:
    def __init__(self, results: Store, state: Store, version: str) -> None:
        self._results = results
        self._state = state
        self._roll = f"workers:{version}"

    # Results

    def outcome(self, key: str) -> Done | Failed | None:
        stored = self._results.get(key) or b""
        if stored.startswith(_DONE):
            return Done(stored[1:])
        return Failed(stored[1:].decode()) if stored.startswith(_FAILED) else None

    def record(self, key: str, outcome: Done | Failed, expire: float | None = None) -> None:
        stored = (
            _DONE + outcome.json if isinstance(outcome, Done) else _FAILED + outcome.reason.encode()
        )
        self._results.set(key, stored, expire)

    def report_trouble(self, key: str, problem: str) -> None:
        """Say why a finished job could not be recorded."""
        self._state.set(f"trouble:{key}", problem.encode(), LEASE_SECONDS)

    def trouble(self, key: str) -> str:
        return (self._state.get(f"trouble:{key}") or b"").decode()

    # Who wants what

    def watch(self, watcher: str, keys: Iterable[str], seconds: float) -> None:
        """Say which jobs a watcher waits for. This replaces what it waited for before."""
        keys = list(keys)
        self._state.set(f"watching:{watcher}", msgspec.json.encode(keys), seconds)
        for key in keys:
            others = self._listed(f"watchers:{key}")
            if watcher not in (key, *others):
                watchers = [*others[-_MOST_WATCHERS:], watcher]
                self._state.set(f"watchers:{key}", msgspec.json.encode(watchers), 900)

    def wanted(self, key: str) -> bool:
        # A job's own key is the watcher for callers that have no name.
        watchers = [key, *self._listed(f"watchers:{key}")]
        return any(key in self._listed(f"watching:{watcher}") for watcher in watchers)

    def _listed(self, name: str) -> list[str]:
        return msgspec.json.decode(self._state.get(name) or b"[]", type=list[str])

    # Claims: one caller queues a job, and one worker runs it

    def claim(self, lane: str, key: str) -> bool:
        return self._take(f"{lane}:{key}", str(time.time()).encode(), _CLAIM_SECONDS)

    def claim_age(self, lane: str, key: str) -> float | None:
        since = self._state.get(f"{lane}:{key}")
        return time.time() - float(since) if since else None

    def unclaim(self, lane: str, key: str) -> None:
        self._state.delete(f"{lane}:{key}")

    def lease(self, key: str, progress: Pending) -> bool:
        return self._take(f"running:{key}", msgspec.json.encode(progress), LEASE_SECONDS)

    def _take(self, name: str, value: bytes, seconds: float) -> bool:
        if self._state.add(name, value, seconds):
            return True
        if self._state.get(name) is not None:
            return False
        self._state.delete(name)  # it is damaged, and so nobody's
        return self._state.add(name, value, seconds)

    def renew(self, key: str, progress: Pending) -> None:
        self._state.set(f"running:{key}", msgspec.json.encode(progress), LEASE_SECONDS)

    def release(self, key: str) -> None:
        self._state.delete(f"running:{key}")
        self._state.delete(f"attempts:{key}")

    def progress(self, key: str) -> Pending | None:
        stored = self._state.get(f"running:{key}")
        return msgspec.json.decode(stored, type=Pending) if stored else None

    def count_attempt(self, key: str) -> int:
        """Count a start. Only a worker's death leaves the count standing."""
        attempts = int(self._state.get(f"attempts:{key}") or 0) + 1
        self._state.set(f"attempts:{key}", str(attempts).encode(), 3600)
        return attempts

    # Workers

    def announce(self, worker: Presence) -> list[str]:
        """Show that a worker lives, and return the names of all that do, oldest first."""
        self._state.set(f"worker:{worker.name}", msgspec.json.encode(worker), LEASE_SECONDS)
        # If two workers write the roll at once, the one that is left out returns next time.
        names = list(dict.fromkeys([*(other.name for other in self.workers()), worker.name]))
        if names != self._listed(self._roll):
            self._state.set(self._roll, msgspec.json.encode(names), 24 * 3600)
        return names

    def workers(self) -> list[Presence]:
        found = (self._state.get(f"worker:{name}") for name in self._listed(self._roll))
        return [msgspec.json.decode(stored, type=Presence) for stored in found if stored]
