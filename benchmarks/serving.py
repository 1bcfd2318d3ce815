"""The real server: a worker's memory."""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlencode

import psutil
from rows import Row

from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.registry import MODELS
from support.scenarios import random_settings
from support.servers import Server


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder, Server(folder, workers=1) as server:
        for model in MODELS.values():
            for seed in range(12):
                server.solve(f"{model.id}?{urlencode(as_text(random_settings(model, seed)))}")
        server.solve("time-to-build?extra_wait_months=6&method=nonlinear")
        (worker,) = server.children("worker")
        yield Row("A worker's peak memory, after 61 varied scenarios", peak_mb(worker), "MB", 1000)


def peak_mb(process: psutil.Process) -> float:
    """Read the high-water mark where Linux keeps one, and else the present size."""
    status = Path(f"/proc/{process.pid}/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000
    return process.memory_info().rss / 1e6
