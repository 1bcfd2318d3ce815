"""Runs a model's solver, and vouches for what comes back."""

import time
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

from msgspec.structs import replace

from frictionlab.solvers.core.checks import checked
from frictionlab.solvers.core.model import Deferred, Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario, resolve

T = TypeVar("T")


def run(scenario: Scenario) -> Result:
    """Solve the scenario. Raises `SolveError` if there is no solution that passes its checks."""
    model = scenario.model
    start = time.perf_counter()
    found = checked(on_one_thread(model.solve, scenario))
    return replace(
        found,
        model=model.id,
        settings={**scenario.values, **found.settings},
        trust=model.trust,
        caveats=list(model.caveats),
        citation=model.citation,
        diagnostics={**found.diagnostics, "seconds": round(time.perf_counter() - start, 6)},
    )


def warm_up(model: Model) -> None:
    """Load the model's kernels, compiling them if this is the first time."""
    for settings in (model.presets[0].settings, *model.warm_up):
        run(resolve(model, settings))


def on_one_thread(function: Callable[..., T], *arguments: Any) -> T:
    """Call `function` with BLAS on one thread: on matrices this small, more threads only wait."""
    with _thread_pools(function).limit(limits=1):
        return function(*arguments)


@cache
def _thread_pools(function: Callable[..., Any]) -> Any:
    from threadpoolctl import ThreadpoolController

    if isinstance(function, Deferred):
        function.load()  # a controller sees only the libraries that are already loaded
    return ThreadpoolController()
