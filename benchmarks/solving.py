"""CPU time for a whole result, with warm kernels and nothing cached for its settings."""

import itertools
from collections.abc import Iterator

from rows import Row, median_ms

import frictionlab
from frictionlab.solvers.registry import MODELS

# What is timed: the model, the setting that moves, over what range, other settings, and the
# target in milliseconds.
CASES = (
    ("a new delay", "border-delays", "delay_days", (0, 35), {}, 150),
    ("a new tariff", "border-delays", "tariff_pct", (0, 50), {}, 150),
    ("a new tariff", "import-dynamics", "tariff_pct", (0, 60), {}, 150),
    ("a new irreversibility", "import-dynamics", "irreversibility", (0, 1), {}, 150),
    ("a new shock, linear", "time-to-build", "extra_wait_months", (0, 6), {}, 150),
    ("a new economy", "time-to-build", "resale_price", (0.6, 0.95), {}, 3000),
    ("a new shock, three stages", "supply-chains", "links_destroyed_pct", (0, 50), {}, 150),
    ("a new meeting rate, three stages", "supply-chains", "meeting_rate", (0.05, 0.5), {}, 150),
    ("a new barrier", "entry-barriers", "entry_barrier", (-0.5, 15), {}, 1500),
)
_GOLDEN = 0.6180339887
_counter = itertools.count(1)


def fresh(low: float, high: float, count: int) -> list[float]:
    """Return values spread over the range, none of which has been used before."""
    return [low + (high - low) * (next(_counter) * _GOLDEN % 1) for _ in range(count)]


def measure() -> Iterator[Row]:
    for what, model, name, (low, high), others, target in CASES:

        def solve(
            value: float, model: str = model, name: str = name, others: dict = others
        ) -> None:
            frictionlab.solve(
                model, preset=MODELS[model].presets[0].name, **others, **{name: value}
            )

        solve(fresh(low, high, 1)[0])
        count = 5 if target > 400 and model == "time-to-build" else 15
        yield Row(f"`{model}`: {what}", median_ms(solve, fresh(low, high, count)), "ms", target)
