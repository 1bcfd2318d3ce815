"""The stores and the queue on Redis, for more than one machine."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

import redis
from redis.backoff import NoBackoff
from redis.retry import Retry

from frictionlab.cache.faults import unavailable
from frictionlab.cache.store import sealed, unsealed
from frictionlab.solvers.core.errors import SettingError

T = TypeVar("T", covariant=True)
R = TypeVar("R")

# Every key expires, so that Redis's `volatile-lru` policy can make room without touching the queue.
_RESULT_SECONDS = 30 * 24 * 3600


def connect(url: str) -> Any:
    """Return a pool of connections. It reconnects by itself after Redis restarts."""
    try:
        return redis.ConnectionPool.from_url(
            url, socket_timeout=3, socket_connect_timeout=3, retry=Retry(NoBackoff(), 1)
        )
    except ValueError:
        name = "FRICTIONLAB_REDIS_URL"  # its value may hold a password, so it is not echoed
        raise SettingError(name, f"{name} must look like redis://HOST:PORT/0.") from None


class Remote(Generic[T]):
    def __init__(self, connection: T) -> None:
        self._connection = connection

    def use(self, action: Callable[[T], R]) -> R:
        try:
            return action(self._connection)
        except redis.AuthenticationError:
            raise unavailable("The server's Redis refuses its password.") from None
        except (redis.ConnectionError, redis.TimeoutError):
            raise unavailable("The server cannot reach its Redis.") from None
        except redis.RedisError as error:
            raise unavailable(f"The server's Redis refuses work: {str(error)[:120]}") from None


class RedisStore:
    def __init__(self, pool: Any, name: str) -> None:
        self._remote: Remote[Any] = Remote(redis.Redis(connection_pool=pool))
        self._prefix = f"frictionlab:{name}:"

    def get(self, key: str) -> bytes | None:
        return unsealed(key, self._remote.use(lambda client: client.get(self._prefix + key)))

    def set(self, key: str, value: bytes, expire: float | None = None) -> None:
        self._set(key, value, expire or _RESULT_SECONDS, only_if_free=False)

    def add(self, key: str, value: bytes, expire: float) -> bool:
        return self._set(key, value, expire, only_if_free=True)

    def delete(self, key: str) -> None:
        self._remote.use(lambda client: client.delete(self._prefix + key))

    def _set(self, key: str, value: bytes, expire: float, only_if_free: bool) -> bool:
        name, options = self._prefix + key, {"px": round(1000 * expire), "nx": only_if_free}
        return bool(
            self._remote.use(lambda client: client.set(name, sealed(key, value), **options))
        )
