"""What web processes and workers tell each other about jobs.

Everything but a result expires by itself, so that a process may die at any point.
"""

from collections.abc import Iterable

import msgspec

from frictionlab.cache.jobs import Done, Failed, Pending
from frictionlab.cache.store import DiskStore

# A job that is lost from the queue is put there again after this long.
_QUEUED_SECONDS = 8
# A worker renews its leases every second. Its job is run again this long after it stops.
LEASE_SECONDS = 4
_MOST_WATCHERS = 50
_DONE, _FAILED = b"+", b"-"


class Ledger:
    def __init__(self, results: DiskStore, state: DiskStore, version: str) -> None:
        self._results = results
        self._state = state
        self._version = version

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

    # Who wants what

    def watch(self, watcher: str, keys: Iterable[str], seconds: float) -> None:
        """Say which jobs a watcher waits for. This replaces what it waited for before."""
        keys = list(keys)
        self._state.set(f"watching:{watcher}", msgspec.json.encode(keys), seconds)
        for key in keys:
            others = self._listed(f"watchers:{key}")
            if watcher not in others:
                watchers = [*others[-_MOST_WATCHERS:], watcher]
                self._state.set(f"watchers:{key}", msgspec.json.encode(watchers), 3600)

    def wanted(self, key: str) -> bool:
        # A job's own key is the watcher for callers that have no name.
        watchers = [key, *self._listed(f"watchers:{key}")]
        return any(key in self._listed(f"watching:{watcher}") for watcher in watchers)

    def _listed(self, name: str) -> list[str]:
        return msgspec.json.decode(self._state.get(name) or b"[]", type=list[str])

    # Claims: one caller queues a job, and one worker runs it

    def claim(self, key: str) -> bool:
        name = f"queued:{key}"
        return self._state.get(name) is None and self._state.add(name, b"1", _QUEUED_SECONDS)

    def unclaim(self, key: str) -> None:
        self._state.delete(f"queued:{key}")

    def lease(self, key: str, progress: Pending) -> bool:
        return self._state.add(f"running:{key}", msgspec.json.encode(progress), LEASE_SECONDS)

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

    def announce(self, stage: str) -> None:
        """Say that some worker is "warming" or "ready"."""
        self._state.set(f"worker:{self._version}:{stage}", b"1", LEASE_SECONDS)

    def any_worker(self, stage: str) -> bool:
        return self._state.get(f"worker:{self._version}:{stage}") is not None
