"""Opens the stores and the Huey queues, on this machine's disk or on Redis."""

import logging
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import msgspec
from huey import RedisHuey, SqliteHuey
from huey.exceptions import HueyException
from huey.registry import Message
from huey.serializer import Serializer

from frictionlab.cache.config import Config
from frictionlab.cache.faults import Database, Guarded
from frictionlab.cache.jobs import Job
from frictionlab.cache.store import DiskStore, Store
from frictionlab.solvers.registry import MODELS

log = logging.getLogger("frictionlab")

# Someone is watching a slider's job, so workers empty that lane first.
Lane = Literal["slider", "batch"]
LANES: tuple[Lane, ...] = ("slider", "batch")
_STATE_BYTES = 64 * 2**20


class _Json(Serializer):
    """Stands in for Huey's pickle, which would run whatever was planted in the queue."""

    def _serialize(self, data: Message) -> bytes:
        return msgspec.json.encode([data.id, data.name, data.args])

    def _deserialize(self, data: bytes) -> Message:
        task_id, name, (job,) = msgspec.json.decode(data, type=tuple[str, str, tuple[Job]])
        return Message(id=task_id, name=name, args=(job,), kwargs={})


def _deliver(job: Job) -> Job:
    return job


class _Huey:
    """One lane. Its single task hands the job over, since workers do their own bookkeeping."""

    def __init__(self, kind: Any, name: str, **storage: Any) -> None:
        self._huey = kind(name, results=False, serializer=_Json(), **storage)
        self.put = self._huey.task()(_deliver)

    def take(self) -> Job | None:
        while True:
            with suppress(msgspec.MsgspecError, HueyException, TypeError, UnicodeError):
                task = self._huey.dequeue()
                job: Job | None = task.execute() if task else None
                if job is None or job.model in MODELS:
                    return job
            log.warning("An unreadable entry was dropped from the queue")

    def depth(self) -> int:
        return int(self._huey.pending_count())


@dataclass(frozen=True)
class Backend:
    results: Store
    state: Store
    lanes: Guarded[dict[Lane, _Huey]]

    def put(self, lane: Lane, job: Job) -> None:
        self.lanes.use(lambda lanes: lanes[lane].put(job))

    def take(self, lane: Lane) -> Job | None:
        return self.lanes.use(lambda lanes: lanes[lane].take())

    def depth(self, lane: Lane) -> int:
        return self.lanes.use(lambda lanes: lanes[lane].depth())


def open_backend(config: Config, version: str) -> Backend:
    """Each version of the solvers has its own lanes, so no worker answers for another."""

    def lanes(kind: Any, **storage: Any) -> dict[Lane, _Huey]:
        return {lane: _Huey(kind, f"frictionlab_{version}_{lane}", **storage) for lane in LANES}

    if config.redis_url:
        from frictionlab.cache.on_redis import RedisStore, Remote, connect

        pool = connect(config.redis_url)
        queues = Remote(lanes(RedisHuey, connection_pool=pool, blocking=False))
        return Backend(RedisStore(pool, "results"), RedisStore(pool, "state"), queues)

    def on_disk(folder: Path) -> dict[Lane, _Huey]:
        # No fsync: a job lost in a power cut is simply asked for again.
        return lanes(SqliteHuey, filename=str(folder / "queue.db"), fsync=False)

    return Backend(
        DiskStore(config.folder / "results", int(config.cache_megabytes * 2**20)),
        DiskStore(config.folder / "state", _STATE_BYTES),
        Database(config.folder / "queue", "queue.db", on_disk),
    )
