"""Keeps storage usable: a damaged database is rebuilt, and any other fault gets a plain reason."""

import errno
import logging
import shutil
import sqlite3
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Generic, Protocol, TypeVar

import diskcache

from frictionlab.solvers.core.errors import Unavailable

log = logging.getLogger("frictionlab")

T = TypeVar("T", covariant=True)
R = TypeVar("R")

_QUIET_SECONDS = 10
_DAMAGE = (
    "SQLITE_CORRUPT",
    "SQLITE_NOTADB",
    "SQLITE_ERROR",
    "SQLITE_IOERR_SHORT_READ",
    "SQLITE_PROTOCOL",
)
_last_logged: dict[str, float] = {}


class Guarded(Protocol[T]):
    def use(self, action: Callable[[T], R]) -> R:
        """Apply `action` to the connection, or raise `Unavailable`."""


def unavailable(problem: str) -> Unavailable:
    """Log a storage fault, though not for every request that meets it."""
    now = time.monotonic()
    if now - _last_logged.get(problem, -_QUIET_SECONDS) >= _QUIET_SECONDS:
        _last_logged[problem] = now
        log.error(problem)
    return Unavailable(problem)


class Database(Generic[T]):
    """An SQLite file that many processes share, in a numbered subfolder of `folder`.

    Replacing a database in place is unsafe while others have it open. So whoever finds it damaged
    or deleted starts the next number and removes the old one, and the others follow.
    """

    def __init__(self, folder: Path, name: str, connect: Callable[[Path], T]) -> None:
        self._folder, self._name, self._connect = folder, name, connect
        self._lock = threading.Lock()
        self._open: tuple[T, Path, int] | None = None  # the connection, its file and its inode

    def use(self, action: Callable[[T], R]) -> R:
        try:
            try:
                return action(self._connection())
            except sqlite3.DatabaseError as error:
                if not getattr(error, "sqlite_errorname", "").startswith(_DAMAGE):
                    raise
                log.warning(
                    "The %s database was damaged (%s); rebuilding", self._folder.name, error
                )
                with self._lock:
                    self._retire(self._open[1].parent if self._open else self._newest())
                return action(self._connection())
        except (sqlite3.Error, OSError, diskcache.Timeout) as error:
            if getattr(error, "sqlite_errorname", "").startswith("SQLITE_READONLY"):
                self._open = None  # a connection that was opened read-only stays so
            raise unavailable(f"The server cannot write to its cache: {_cause(error)}.") from None

    def _connection(self) -> T:
        with self._lock:
            if self._open and not _is_still(*self._open[1:]):
                self._retire(self._open[1].parent)
            if self._open is None:
                folder = self._newest()
                for private in (self._folder.parent, self._folder, folder):
                    private.mkdir(mode=0o700, parents=True, exist_ok=True)
                connection = self._connect(folder)
                self._open = connection, folder / self._name, (folder / self._name).stat().st_ino
            return self._open[0]

    def _newest(self) -> Path:
        numbers = [int(path.name) for path in self._folder.glob("*") if path.name.isdecimal()]
        return self._folder / str(max(numbers, default=1))

    def _retire(self, old: Path) -> None:
        self._open = None
        if old.exists():
            old.with_name(str(int(old.name) + 1)).mkdir(mode=0o700, exist_ok=True)
            shutil.rmtree(old, ignore_errors=True)


def _is_still(file: Path, inode: int) -> bool:
    try:
        return file.stat().st_ino == inode
    except FileNotFoundError:
        return False


def _cause(error: Exception) -> str:
    name, number = getattr(error, "sqlite_errorname", ""), getattr(error, "errno", None)
    if name == "SQLITE_FULL" or number in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return "the disk is full"
    if name.startswith("SQLITE_READONLY") or number in (errno.EROFS, errno.EACCES, errno.EPERM):
        return "its folder is read-only"
    if isinstance(error, diskcache.Timeout) or name.startswith("SQLITE_BUSY"):
        return "it is busy"
    return "the disk is full, read-only or failing"
