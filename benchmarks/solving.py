"""CPU time for a solve, with warm kernels and nothing cached for its settings.

Each figure is a median over values that are spread across a setting's range and never repeated,
on one thread; a nonlinear path is timed once. Stages that the setting does not affect, such as
today's economy, are reused as on the page. A row times a whole result unless it names a part.
"""

import itertools
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from rows import Row, median_ms

import frictionlab
from frictionlab.solvers.border_delays import parameters as border
from frictionlab.solvers.border_delays.calibration import calibrate
from frictionlab.solvers.border_delays.equilibrium import solve_equilibrium
from frictionlab.solvers.core.run import on_one_thread
from frictionlab.solvers.import_dynamics.calibration import economies
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.response import respond
from frictionlab.solvers.registry import MODELS

_GOLDEN = 0.6180339887
_counter = itertools.count(1)


class Case(NamedTuple):
    what: str
    work: Callable[[float], object]
    span: tuple[float, float]
    target_ms: float
    count: int = 15


def measure() -> Iterator[Row]:
    for model, cases in (
        ("border-delays", _border_delays),
        ("import-dynamics", _import_dynamics),
        ("time-to-build", _time_to_build),
        ("supply-chains", _supply_chains),
        ("entry-barriers", _entry_barriers),
    ):
        for what, work, span, target_ms, count in cases(model):
            first, *values = fresh(*span, count + 1)
            work(first)
            yield Row(f"`{model}`: {what}", on_one_thread(median_ms, work, values), "ms", target_ms)


def fresh(low: float, high: float, count: int) -> list[float]:
    """Return values spread over the range, none of which has been used before."""
    return [low + (high - low) * (next(_counter) * _GOLDEN % 1) for _ in range(count)]


def _whole(model: str, name: str, **others: object) -> Callable[[float], object]:
    """Return the work of a whole result: the first preset, with one setting moved."""
    preset = MODELS[model].presets[0].name
    return lambda value: frictionlab.solve(model, preset=preset, **others, **{name: value})


def _border_delays(model: str) -> Iterator[Case]:
    def equilibrium(days: float) -> object:
        usual = border.Assumptions()
        return solve_equilibrium(usual, calibrate(usual), border.Policy(border.psi_from_days(days)))

    yield Case("a new delay", _whole(model, "delay_days"), (0, 35), 60)
    yield Case("a new tariff", _whole(model, "tariff_pct"), (0, 50), 60)
    yield Case("one equilibrium", equilibrium, (0, 35), 15)


def _import_dynamics(model: str) -> Iterator[Case]:
    def transition(tariff: float, irreversibility: float = 1.0) -> object:
        own, _ = economies(irreversibility, recalibrate=True)
        return respond(own, Policy(tariff=tariff))

    yield Case("a new tariff", _whole(model, "tariff_pct"), (0, 60), 150)
    yield Case("a new irreversibility", _whole(model, "irreversibility"), (0, 1), 150)
    yield Case("one transition", transition, (0, 0.6), 12)
    yield Case("a new economy: the refit and one transition", partial(transition, 0.2), (0, 1), 40)


def _time_to_build(model: str) -> Iterator[Case]:
    yield Case("a new shock, linear", _whole(model, "extra_wait_months"), (0, 6), 5)
    nonlinear = _whole(model, "extra_wait_months", method="nonlinear")
    for wait, months in (("one month", 1), ("three months", 3), ("six months", 6)):
        yield Case(f"{wait} longer, nonlinear", nonlinear, (months - 1e-6, months), 2500, count=1)
    yield Case("a new economy", _whole(model, "resale_price"), (0.6, 0.95), 500, count=5)


def _supply_chains(model: str) -> Iterator[Case]:
    for size, stages, target_ms, count in (("three", 3, 25, 15), ("five", 5, 280, 5)):
        for what, name, span in (
            ("shock", "links_destroyed_pct", (0, 50)),
            ("meeting rate", "meeting_rate", (0.05, 0.5)),
        ):
            work = _whole(model, name, stages=stages)
            yield Case(f"a new {what}, {size} stages", work, span, target_ms, count)


def _entry_barriers(model: str) -> Iterator[Case]:
    yield Case("a new barrier", _whole(model, "entry_barrier"), (-0.5, 15), 200)
