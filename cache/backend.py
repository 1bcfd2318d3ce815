"""Opens the stores and the Huey queue."""

from typing import Any

import msgspec
from huey import SqliteHuey
from huey.registry import Message
from huey.serializer import Serializer

from frictionlab.cache.config import Config
from frictionlab.cache.ledger import Ledger
from frictionlab.cache.store import DiskStore

_STATE_BYTES = 64 * 2**20


class _Json(Serializer):
    """Stands in for Huey's pickle, which would run whatever was planted in the queue."""

    def _serialize(self, data: Message) -> bytes:
        return msgspec.json.encode([data.id, data.name, data.args])

    def _deserialize(self, data: bytes) -> Message:
        task_id, name, arguments = msgspec.json.decode(data, type=tuple[str, str, tuple[Any, ...]])
        return Message(id=task_id, name=name, args=arguments, kwargs={})


def open_backend(config: Config, version: str) -> tuple[Ledger, Any]:
    """Return the ledger, and the Huey of this version of the solvers."""
    config.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    ledger = Ledger(
        DiskStore(config.folder / "results", int(config.cache_megabytes * 2**20)),
        DiskStore(config.folder / "state", _STATE_BYTES),
        version,
    )
    huey = SqliteHuey(
        version,
        filename=str(config.folder / "queue.db"),
        results=False,
        serializer=_Json(),
        fsync=False,  # a job lost in a power cut is simply asked for again
    )
    return ledger, huey
