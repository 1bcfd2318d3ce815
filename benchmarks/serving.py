"""The real server, in wall time: start-up, briefs, batches and a worker's memory."""

import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlencode

import psutil
from playwright.sync_api import Browser, sync_playwright
from rows import Row, median_ms
from solving import fresh

from frictionlab.analysis.batch import Patient
from frictionlab.analysis.seek import seek
from frictionlab.analysis.sweep import sweep
from frictionlab.cache.config import Config
from frictionlab.cache.queue import JobQueue
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS
from support.browser import Visit, launch
from support.scenarios import random_settings
from support.servers import COMMAND, Server, until

WALL = time.perf_counter
FIRST_CHART = """async () => {
  while (!document.querySelector(".plot svg")) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
}"""
# A model, a setting that makes its scenario new, and a target for its main headline.
BATCHES = (
    ("border-delays", "resale_price", 0.9, 0.2),
    ("import-dynamics", "import_price_pct", 0, -1),
)


def measure() -> Iterator[Row]:
    for label, arguments, target in (
        ("`frictionlab --help`", ["--help"], 300),
        ("`frictionlab solve`, kernels compiled", ["solve", "border-delays", "delay_days=7"], 2000),
    ):
        command = [[*COMMAND, *arguments]] * 5
        yield Row(
            label,
            median_ms(lambda c: subprocess.run(c, capture_output=True, check=True), command, WALL),
            "ms",
            target,
        )
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser, home = launch(playwright), Path(folder)
        yield from _starting(browser, home)
        with Server(home / "warm") as server:
            until(lambda: server.log.count(" is ready") >= 2 * len(MODELS), "both workers", 400)
            yield from _briefs(browser, server)
            yield from _batches(server)
        with Server(home / "memory", workers=1) as server:
            yield _memory(server)


def _starting(browser: Browser, home: Path) -> Iterator[Row]:
    starts = [_start(browser, Server(home / f"start{n}")) for n in range(5)]
    first, whole, size = map(statistics.median, zip(*starts, strict=True))
    yield Row("`frictionlab serve` to the first chart", first, "s", 5)
    yield Row("The same, until every chart answers the pointer", whole, "s")
    first, *_ = _start(browser, Server(home / "new", NUMBA_CACHE_DIR=str(home / "kernels")))
    yield Row("To the first chart on the very first run", first, "s", 20)
    yield Row("First page load, compressed", size, "MB", 1.5)


def _start(browser: Browser, server: Server) -> tuple[float, float, float]:
    """Return the seconds to a chart and to the whole page, and the megabytes that it loads."""
    visit, start = Visit(browser, ""), WALL()
    with server.unready():
        visit.open(f"{server.url}/border-delays", state=None).page.evaluate(FIRST_CHART)
        first = WALL() - start
        visit.settled()
        whole = WALL() - start
        entries = "['navigation', 'resource'].flatMap(kind => performance.getEntriesByType(kind))"
        sizes = visit.page.evaluate(f"{entries}.map(entry => entry.transferSize)")
        visit.context.close()
    return first, whole, sum(sizes) / 1e6


def _briefs(browser: Browser, server: Server) -> Iterator[Row]:
    times = []
    for model in MODELS:
        visit = Visit(browser, server.url).open(f"/{model}").settled(region="curve")
        times.append(median_ms(visit.save, ["PDF brief"] * 3, WALL))
        visit.context.close()
    yield Row("A PDF brief from click to file, median model", statistics.median(times), "ms", 2000)
    yield Row("The same, slowest model", max(times), "ms", 2000)


def _batches(server: Server) -> Iterator[Row]:
    batch = Patient(JobQueue(Config(folder=server.cache)))
    for model_id, other, usual, target in BATCHES:
        model = MODELS[model_id]
        lever = model.lever

        def scenario(model: object = model, other: str = other, usual: float = usual) -> object:
            return resolve(model, {other: fresh(usual, usual + 0.001, 1)[0]})

        def move(value: float, query: str = f"{model_id}?{lever.name}") -> None:
            server.solve(f"{query}={value}")

        curve = median_ms(
            lambda s, x=lever.name: sweep(batch, s, [x]), [scenario() for _ in range(3)], WALL
        )
        yield Row(f"`{model_id}`: a 21-point curve", curve, "ms", 3000)
        sought = [scenario() for _ in range(3)]
        found = median_ms(
            lambda s, x=lever.name, t=target: seek(batch, s, x, None, t), sought, WALL
        )
        yield Row(f"`{model_id}`: a goal seek", found, "ms", 2000)
        alone = median_ms(move, fresh(lever.low, lever.high, 15), WALL)
        grid = threading.Thread(target=sweep, args=(batch, scenario(), [lever.name, other]))
        grid.start()
        time.sleep(0.5)
        busy = median_ms(move, fresh(lever.low, lever.high, 15), WALL)
        assert grid.is_alive()
        grid.join()
        yield Row(
            f"`{model_id}`: a move's answer during a batch, {busy:.0f} ms",
            busy / alone,
            "× usual",
            1.5,
        )


def _memory(server: Server) -> Row:
    for model in MODELS.values():
        for seed in range(8):
            server.solve(f"{model.id}?{urlencode(as_text(random_settings(model, seed)))}")
    server.solve("time-to-build?extra_wait_months=6&method=nonlinear")
    (worker,) = server.children("worker")
    return Row("A worker's peak memory, after 41 varied scenarios", _peak_mb(worker), "MB", 1000)


def _peak_mb(process: psutil.Process) -> float:
    """Read the high-water mark where Linux keeps one, and else the present size."""
    status = Path(f"/proc/{process.pid}/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1000
    return process.memory_info().rss / 1e6
