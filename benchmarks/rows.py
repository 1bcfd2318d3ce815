"""A measured figure beside its target, and the timer that most of them use."""

import statistics
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

HEADER = "| Work | Measured | Target | |\n|---|--:|--:|---|"


@dataclass(frozen=True)
class Row:
    work: str
    value: float
    unit: str
    target: float | None = None
    at_least: bool = False

    def __str__(self) -> str:
        value = f"{float(f'{self.value:.3g}'):,g} {self.unit}"
        if self.target is None:
            return f"| {self.work} | {value} | | |"
        met = self.value >= self.target if self.at_least else self.value <= self.target
        verdict = "met" if met else "**missed**"
        return f"| {self.work} | {value} | {self.target:,g} {self.unit} | {verdict} |"


def median_ms(
    work: Callable[[Any], object],
    cases: Iterable[Any],
    clock: Callable[[], float] = time.process_time,
) -> float:
    times = []
    for case in cases:
        start = clock()
        work(case)
        times.append(1000 * (clock() - start))
    return statistics.median(times)
