"""Slider to chart in Chromium at 1440 × 900: from the input event to the frame after the visible
charts are drawn. Each figure is the median of ten moves, made one after another.
"""

import random
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import sync_playwright
from rows import Row

from frictionlab.solvers.core.model import Model
from frictionlab.solvers.registry import MODELS
from support.browser import Visit, launch
from support.servers import Daemon, Server, free_port, until

MOVES = 10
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
  const painted = new Promise((resolve) => {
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
            "--bind",
            f"127.0.0.1:{port}",
            "floor:server",
        ),
        sync_playwright() as playwright,
    ):
        until(lambda: server.log.count(" is ready") >= 2 * len(MODELS), "both workers", 400)
        browser = launch(playwright)
        for model in MODELS.values():
            yield from _compare(
                model, Visit(browser, f"http://127.0.0.1:{port}"), Visit(browser, server.url)
            )


def _compare(model: Model, floor: Visit, real: Visit) -> Iterator[Row]:
    # Far enough apart that none is another's neighbour, which would have been solved ahead.
    spots = [0.03 + 0.064 * i for i in range(MOVES + 5)]
    random.Random(0).shuffle(spots)
    fresh, ends = spots[:MOVES], spots[MOVES:]

    def times(visit: Visit, drags: list[list[float]]) -> list[float]:
        found = []
        for drag in drags:
            found.append(visit.page.evaluate(DRAG, [model.lever.name, drag]))
            visit.settled().page.wait_for_timeout(60)
        return found

    times(floor.open(f"/{model.id}"), [[f] for f in fresh[:2]])
    least = statistics.median(times(floor, [[f] for f in fresh[:2]] * (MOVES // 2)))
    floor.context.close()
    real.open(f"/{model.id}").settled(region="curve")
    times(real, [[f] for f in ends[:2]])
    new = times(real, [[f] for f in fresh])
    cached = statistics.median(times(real, [[f] for f in fresh]))
    dragged = times(
        real, [[end + (0.5 - end) * (1 - i / 11) for i in range(12)] for end in ends[2:]]
    )
    real.context.close()

    name, slack = f"`{model.id}`", 2 if model.id == "entry-barriers" else 1
    yield Row(f"{name}: the floor", least, "ms", 60)
    yield Row(f"{name}: a cached value, {cached:.0f} ms", cached / least, "× floor", 1.2)
    median = statistics.median(new)
    yield Row(f"{name}: a new value, {median:.0f} ms", median / least, "× floor", 2 * slack)
    yield Row(
        f"{name}: the slowest new value, {max(new):.0f} ms", max(new) / least, "× floor", 4 * slack
    )
    after = statistics.median(dragged)
    yield Row(f"{name}: after a fast drag, {after:.0f} ms", after / median, "× a new value", 1)
