"""The queue's and the cache's settings, read from the environment."""

import math
import os
from dataclasses import dataclass, field
from pathlib import Path

from platformdirs import user_cache_path

from frictionlab.solvers.core.errors import SettingError, quoted


def positive(variable: str, default: float) -> float:
    """Read a positive number from the environment."""
    text = os.environ.get(variable, "").strip()
    try:
        value = float(text) if text else default
    except ValueError:
        value = math.nan
    if not 0 < value < math.inf:
        raise SettingError(variable, f"{variable} must be a positive number; got {quoted(text)}.")
    return value


def proxies() -> int:
    """Return how many trusted proxies stand in front, each adding to X-Forwarded-For."""
    name = "FRICTIONLAB_PROXIES"
    text = os.environ.get(name, "").strip() or "0"
    if not text.isdecimal():
        raise SettingError(name, f"{name} must be a whole number; got {quoted(text)}.")
    return int(text)


def _folder() -> Path:
    chosen = os.environ.get("FRICTIONLAB_CACHE_DIR")
    return Path(chosen).expanduser() if chosen else user_cache_path("frictionlab") / "store"


@dataclass(frozen=True)
class Config:
    folder: Path = field(default_factory=_folder)
    redis_url: str = field(default_factory=lambda: os.environ.get("FRICTIONLAB_REDIS_URL", ""))
    cache_megabytes: float = field(default_factory=lambda: positive("FRICTIONLAB_CACHE_MB", 512))
    queue_limit: float = field(default_factory=lambda: positive("FRICTIONLAB_QUEUE_LIMIT", 500))
    client_limit: float = field(default_factory=lambda: positive("FRICTIONLAB_CLIENT_LIMIT", 250))
    job_seconds: float = field(default_factory=lambda: positive("FRICTIONLAB_JOB_SECONDS", 300))
