"""A store of bytes on disk, shared between processes."""

from pathlib import Path
from typing import Any

import diskcache
from diskcache.core import MODE_BINARY, MODE_RAW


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
        self._cache = diskcache.Cache(
            str(folder), disk=_BytesOnly, size_limit=size_limit, timeout=10
        )

    def get(self, key: str) -> bytes | None:
        value = self._cache.get(key, retry=True)
        return value if isinstance(value, bytes) else None

    def set(self, key: str, value: bytes, expire: float | None = None) -> None:
        self._cache.set(key, bytes(value), expire)

    def add(self, key: str, value: bytes, expire: float) -> bool:
        """Set the key only if it is free. Of several processes that try, one succeeds."""
        return bool(self._cache.add(key, bytes(value), expire))

    def delete(self, key: str) -> None:
        self._cache.delete(key)
