"""Stores of bytes that processes share. Any method may raise `Unavailable`."""

import zlib
from pathlib import Path
from typing import Any, Protocol

import diskcache
from diskcache.core import DBNAME, MODE_BINARY, MODE_RAW

from frictionlab.cache.faults import Database


class Store(Protocol):
    def get(self, key: str) -> bytes | None: ...

    def set(self, key: str, value: bytes, expire: float | None = None) -> None: ...

    def add(self, key: str, value: bytes, expire: float) -> bool:
        """Set the key only if it is free. Of several processes that try, one succeeds."""

    def delete(self, key: str) -> None: ...


def sealed(key: str, value: bytes) -> bytes:
    """Add a checksum, so that damage reads as a missing value and never as a wrong one."""
    return zlib.crc32(value, zlib.crc32(key.encode())).to_bytes(4) + value


def unsealed(key: str, stored: object) -> bytes | None:
    intact = isinstance(stored, bytes) and sealed(key, stored[4:]) == stored
    return stored[4:] if intact and isinstance(stored, bytes) else None


class _BytesOnly(diskcache.Disk):
    """Never unpickles, even a row marked as a pickle (CVE-2025-69872). It reads as missing."""

    def fetch(self, mode: int, filename: str | None, value: Any, read: bool) -> Any:
        if mode not in (MODE_RAW, MODE_BINARY):
            raise OSError("The cache holds bytes only.")
        return super().fetch(mode, filename, value, read)

    def get(self, key: Any, raw: bool) -> Any:
        return super().get(key, True)


class DiskStore:
    """Past `size_limit` bytes, the oldest entries make way for new ones."""

    def __init__(self, folder: Path, size_limit: int) -> None:
        def connect(path: Path) -> Any:
            # A mapped file that is cut short would kill the process, not raise an error.
            options = {"size_limit": size_limit, "sqlite_mmap_size": 0, "sqlite_cache_size": 256}
            return diskcache.Cache(str(path), disk=_BytesOnly, timeout=10, **options)

        self._database = Database(folder, DBNAME, connect)

    def get(self, key: str) -> bytes | None:
        return unsealed(key, self._database.use(lambda cache: cache.get(key)))

    def set(self, key: str, value: bytes, expire: float | None = None) -> None:
        self._database.use(lambda cache: cache.set(key, sealed(key, value), expire))

    def add(self, key: str, value: bytes, expire: float) -> bool:
        return bool(self._database.use(lambda cache: cache.add(key, sealed(key, value), expire)))

    def delete(self, key: str) -> None:
        self._database.use(lambda cache: cache.delete(key))
