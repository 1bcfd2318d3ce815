"""How CPU time and peak memory grow with ten times the grid, and ten times the horizon.

Each stage is solved afresh at both sizes, on one thread, and then once more under `tracemalloc`,
which sees NumPy's and numba's arrays. The target is the growth that the order of its algorithm
allows. Fixed costs weigh more at the smaller size, so a figure can be well below its order.
"""

import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
from rows import Row

from frictionlab.solvers.border_delays import adjustment, calibration, equilibrium, importers
from frictionlab.solvers.border_delays import parameters as border
from frictionlab.solvers.core.run import on_one_thread
from frictionlab.solvers.entry_barriers import parameters as entry
from frictionlab.solvers.entry_barriers import steady as entry_steady
from frictionlab.solvers.entry_barriers import transition as entry_transition
from frictionlab.solvers.import_dynamics import grid, newton, response
from frictionlab.solvers.import_dynamics import steady as import_steady
from frictionlab.solvers.import_dynamics.parameters import IRREVERSIBLE
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.supply_chains import chains, experiment
from frictionlab.solvers.supply_chains import parameters as supply
from frictionlab.solvers.supply_chains import steady_state as supply_steady
from frictionlab.solvers.supply_chains import transition as supply_transition
from frictionlab.solvers.time_to_build import economy
from frictionlab.solvers.time_to_build import parameters as build
from frictionlab.solvers.time_to_build import steady_state as build_steady
from frictionlab.solvers.time_to_build import transition as build_transition

Work = Callable[[], object]
Order = tuple[str, float]
LINEAR, QUADRATIC, CUBIC = ("linear", 10), ("quadratic", 100), ("cubic", 1000)
_ENOUGH_SECONDS = 0.4


class Case(NamedTuple):
    what: str
    prepare: Callable[[float], Work]  # given a size; what it does itself is not measured
    sizes: tuple[float, float]
    time: Order
    memory: Order


def measure() -> Iterator[Row]:
    for model, cases in (
        ("border-delays", _border_delays),
        ("import-dynamics", _import_dynamics),
        ("time-to-build", _time_to_build),
        ("supply-chains", _supply_chains),
        ("entry-barriers", _entry_barriers),
    ):
        for case in cases():
            works = [case.prepare(size) for size in case.sizes]
            works[0]()  # loads the kernels
            small, large = (on_one_thread(_cost, work) for work in works)
            for cost, (order, target), growth in zip(
                ("time", "memory"), (case.time, case.memory), large / small, strict=True
            ):
                what = case.what.format(*case.sizes)
                yield Row(f"`{model}`, {what}: {cost} ({order})", growth, "×", target)


def _cost(work: Work) -> np.ndarray:
    """Return the least CPU time of a few runs, and the peak of memory."""
    times: list[float] = []
    while sum(times) < _ENOUGH_SECONDS:
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    tracemalloc.start()
    try:
        work()
        return np.array([min(times), tracemalloc.get_traced_memory()[1]])
    finally:
        tracemalloc.stop()


def _border_delays() -> Iterator[Case]:
    """The grid of capital cannot be set: its step is a week's depreciation."""

    def firms(states: int) -> Work:
        tech = border.Technology(states=states)
        return partial(importers._solve.__wrapped__, tech, border.Policy())

    def path(years: int) -> Work:
        usual = border.Assumptions()
        solve = partial(equilibrium.solve_equilibrium, usual, calibration.calibrate(usual))
        old, new = solve(border.Policy()), solve(border.Policy(psi=1.0))
        return partial(adjustment.adjust, usual.technology, old, new, years)

    yield Case("importers, {} to {} productivity states", firms, (4, 40), CUBIC, QUADRATIC)
    yield Case("the path, {} to {} years", path, (50, 500), LINEAR, LINEAR)


def _import_dynamics() -> Iterator[Case]:
    """Moves between nodes, and Newton's steps over years, are dense linear systems."""

    def transition(nodes: int, years: int) -> None:
        with patch.object(
            import_steady, "efficiency_grid", partial(grid.efficiency_grid, nodes=nodes)
        ):
            try:
                import_steady.steady_state.cache_clear()
                response.respond.__wrapped__(IRREVERSIBLE, Policy(tariff=0.2), years)
            finally:  # nothing that was solved on another grid may stay
                import_steady.steady_state.cache_clear()
                newton.jacobian.cache_clear()

    def by_nodes(nodes: int) -> Work:
        return partial(transition, nodes, response.HORIZON)

    def by_years(years: int) -> Work:
        return partial(transition, grid.NODES, years)

    yield Case("a transition, {} to {} nodes", by_nodes, (60, 600), CUBIC, QUADRATIC)
    yield Case("a transition, {} to {} years", by_years, (80, 800), CUBIC, QUADRATIC)


def _time_to_build() -> Iterator[Case]:
    """Splines need only linear work. Prices need an inverse."""

    def steady(step: float) -> Work:
        return partial(build_steady.solve_steady_state, build.Parameters(k_step=step))

    def linearised(quarters: int) -> Work:
        start = build_steady.solve_steady_state(build.Parameters(horizon=quarters))
        return partial(economy.linearised, start)

    def one_pass(quarters: int) -> Work:
        start = economy.economy(build.Parameters()).steady
        p, q, z = np.outer(start.at, np.ones(quarters))
        return partial(build_transition.exact_totals, start, start, p, 0.85 * q, z)

    yield Case("the steady state, capital's step {} to {}", steady, (12, 1.2), LINEAR, LINEAR)
    yield Case("linearising, {} to {} quarters", linearised, (60, 600), CUBIC, QUADRATIC)
    yield Case("a nonlinear pass, {} to {} quarters", one_pass, (32, 320), LINEAR, LINEAR)


def _supply_chains() -> Iterator[Case]:
    """Five stages have ten times the chains of three, and each chain has more links to weigh."""

    def shock(stages: int) -> None:
        supply_steady.settle.cache_clear()
        p = supply.Parameters(stages=stages)
        experiment.run_experiment(p, p, destroyed=0.1)

    def path(periods: int) -> None:
        with patch.object(supply_transition, "HORIZONS", (periods,)):
            experiment.run_experiment(supply.PAPER, supply.PAPER, destroyed=0.1)

    few, many = (chains.all_chains(stages, supply.PAPER.rungs) for stages in (3, 5))
    options = "linear in firms' options", round(len(many.menus.chain) / len(few.menus.chain), 1)
    what = f"a shock, {len(few.index)} to {len(many.index)} chains"
    yield Case(what, lambda stages: partial(shock, stages), (3, 5), options, options)
    yield Case(
        "the path, {} to {} periods", lambda n: partial(path, n), (150, 1500), LINEAR, LINEAR
    )


def _entry_barriers() -> Iterator[Case]:
    """Firms move one rung a year, so a finer ladder over the same range is another economy."""
    today, reform = entry.Policy(0.2, 2.0), entry.Policy(0.2, 0.0)
    usual = entry.Parameters()

    def steady(rungs: int) -> Work:
        p = entry.Parameters(rungs=rungs, rung_step=usual.rung_step * usual.rungs / rungs)
        return partial(entry_steady.steady_state.__wrapped__, today, p)

    def path(years: int) -> Work:
        old, new = (entry_steady.steady_state(policy, usual) for policy in (today, reform))
        return partial(entry_transition.transition, old, new, usual, years)

    yield Case("the steady state, {} to {} rungs", steady, (180, 1800), LINEAR, LINEAR)
    yield Case("the path, {} to {} years", path, (50, 500), CUBIC, QUADRATIC)
