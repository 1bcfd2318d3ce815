"""Slider to chart in Chromium at 1440 × 900: from the input event to the frame after the visible
charts are drawn. Each figure is the median of moves made one after another.
"""

import random
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import diskcache
from playwright.sync_api import sync_playwright
from rows import Row

from frictionlab.solvers.core.model import Model
from frictionlab.solvers.registry import MODELS
from support.browser import Visit, launch
from support.servers import Daemon, Server, free_port, until

MOVES, DRAGS = 20, 9
PAUSE_MS = 60
# Presses the slider's track at each of `fractions` in turn, a frame apart, and times the last.
DRAG = """async ([name, fractions]) => {
  const track = document.querySelector(`#slider-${name} .mantine-Slider-trackContainer`);
  const { left, width, top } = track.getBoundingClientRect();
  const at = (f) => ({ bubbles: true, clientX: left + width * f, clientY: top + 4 });
  const frame = () => new Promise(requestAnimationFrame);
  const results = document.getElementById("results");
  track.dispatchEvent(new PointerEvent("pointerdown", at(fractions[0])));
  let start;
  for (const [i, fraction] of fractions.entries()) {
    if (i) await frame();
    start = performance.now();
    const event = new MouseEvent(i ? "mousemove" : "mousedown", at(fraction));
    (i ? document : track).dispatchEvent(event);
  }
  await frame();
  const painted = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`No chart followed a move to ${fractions}.`)), 10000);
    const box = document.getElementById(`setting-${name}`);
    results.addEventListener("painted", function heard({ detail }) {
      const thumb = track.querySelector("[role=slider]").getAttribute("aria-valuenow");
      if (Number(detail.given[name]) !== Number(thumb) || box.value !== detail.given[name]) return;
      results.removeEventListener("painted", heard);
      resolve(performance.now() - start);
    });
  });
  const elapsed = await painted;
  document.dispatchEvent(new MouseEvent("mouseup"));
  document.dispatchEvent(new PointerEvent("pointerup"));
  return elapsed;
}"""


def measure() -> Iterator[Row]:
    port = free_port()
    gunicorn = Path(sys.executable).with_name("gunicorn")
    options = ["--chdir", Path(__file__).parent, "--threads", 8, "--log-level", "error"]
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder) as server,
        Daemon(
            port,
            gunicorn,
            *options,
            "--no-control-socket",
            f"--env=FRICTIONLAB_CACHE_DIR={server.cache}",  # for the curve
            "--bind",
            f"127.0.0.1:{port}",
            "floor:server",
        ),
        sync_playwright() as playwright,
    ):
        until(lambda: server.log.count(" is ready") >= 2 * len(MODELS), "both workers", 400)
        browser = launch(playwright)
        for model in MODELS.values():
            visits = Visit(browser, f"http://127.0.0.1:{port}"), Visit(browser, server.url)
            yield from _compare(model, *visits, server.cache)


def _half_the_track(end: float) -> list[float]:
    """Return twelve places for the mouse, on its way to `end`."""
    return [end + (0.5 if end < 0.5 else -0.5) * (1 - i / 11) for i in range(12)]


def _compare(model: Model, floor: Visit, real: Visit, cache: Path) -> Iterator[Row]:
    # No two of these round to the same step of any model's slider.
    spots = [0.015 + 0.97 * i / (MOVES + DRAGS) for i in range(MOVES + DRAGS + 1)]
    random.Random(0).shuffle(spots)
    first, fresh, ends = spots[0], spots[1 : MOVES + 1], spots[MOVES + 1 :]
    lever = model.lever

    def time(visit: Visit, *fractions: float) -> float:
        elapsed = visit.page.evaluate(DRAG, [lever.name, fractions])
        visit.settled().page.wait_for_timeout(PAUSE_MS)
        return elapsed

    def uncached(*fractions: float) -> float:
        with diskcache.Cache(next((cache / "results").iterdir())) as results:
            results.clear()
        return time(real, *fractions)

    for visit in (floor, real):
        time(visit.open(f"/{model.id}").settled(region="curve"), first)
    new = [uncached(fraction) for fraction in fresh]
    dragged = [uncached(*_half_the_track(end)) for end in ends]
    # The floor and the cache take turns, so that a slow spell of the machine falls on both.
    rounds = [[time(visit, f) for visit in (floor, real)] for f in fresh * 2][MOVES:]
    least, cached = map(statistics.median, zip(*rounds, strict=True))
    floor.context.close()
    real.context.close()

    name, slack = f"`{model.id}`", 2 if model.id == "entry-barriers" else 1
    median, after = statistics.median(new), statistics.median(dragged)
    slow = statistics.quantiles(new, n=20, method="inclusive")[-1]
    yield Row(f"{name}: the floor", least, "ms", 60)
    yield Row(f"{name}: a cached value, {cached:.0f} ms", cached / least, "× floor", 1.2)
    yield Row(f"{name}: a new value, {median:.0f} ms", median / least, "× floor", 2 * slack)
    yield Row(f"{name}: 95% of new values, {slow:.0f} ms", slow / least, "× floor", 4 * slack)
    yield Row(f"{name}: after a fast drag, {after:.0f} ms", after / median, "× a new value", 1)
