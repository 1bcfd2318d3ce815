"""Charts of the steady state: who links with whom, and how a supplier values each chain."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from frictionlab.solvers.core.charts import Chart, HeatMap, Point, Scatter
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.wording import level
from frictionlab.solvers.supply_chains.aggregates import efficiency
from frictionlab.solvers.supply_chains.experiment import Experiment
from frictionlab.solvers.supply_chains.prospects import breakage_chance, pairings, upgrade_chance
from frictionlab.solvers.supply_chains.steady_state import SteadyState

_RUNGS = ["Low", "Middle", "High"]
_MIDDLE = 2
_NOTATION = (
    "Each dot is a chain. Digits give its firms' productivity (1 low, 3 high, 0 no firm), from "
    "the final producer to this supplier."
)


@dataclass(frozen=True)
class _Options:
    """The chains open to a middling firm at the most upstream stage. Arrays are by chain.

    That firm depends on every other link, so it is where the paper finds the sharpest reversals.
    """

    codes: list[str]
    profit: Array
    value: Array  # in percent of the best
    breakage: Array  # in percent per period
    upgrade: Array  # in percent per period
    prefers: NDArray[np.bool_]  # [a, b]: it would surely leave b for a


def chain_charts(found: Experiment) -> dict[str, Chart]:
    """Describe the economy once it has settled, which is today's unless there is a reform."""
    when = "after the reform" if found.reformed else "today"
    options = _options(found.final)
    return {
        "fragility": _fragility(options, when),
        "pairings": _pairings(found.final, when),
        "growth": _growth(options, when),
    }


def _options(state: SteadyState) -> _Options:
    stage = state.parameters.stages - 1
    held = np.flatnonzero(state.chains.rungs[:, stage] == _MIDDLE)
    value = state.value[held, stage]
    return _Options(
        codes=["-".join(map(str, rungs)) for rungs in state.chains.rungs[held].tolist()],
        profit=efficiency(state.parameters)[held],
        value=100 * value / value.max(),
        breakage=100 * breakage_chance(state, stage)[held],
        upgrade=100 * upgrade_chance(state, stage)[held],
        prefers=np.log(value[:, None] / value) > state.band,
    )


def _fragility(options: _Options, when: str) -> Scatter:
    """Name the pair in which the supplier gives up most profit for a lower risk of breaking."""
    profit, producing = options.profit, options.profit > 0
    sturdier = options.breakage[:, None] < options.breakage
    trades = options.prefers & sturdier & producing[:, None] & (profit[:, None] < 0.999 * profit)
    groups = np.where(trades.any(axis=0), "Loses to a sturdier chain", _activity(options))
    if trades.any():
        given_up = trades * (1 - profit[:, None] / np.where(producing, profit, 1))
        safe, rich = divmod(int(given_up.argmax()), len(profit))
        size = level(100 * given_up[safe, rich], "%")
        title = f"A supplier gives up as much as {size} of its profit for a sturdier chain"
        names = {safe: "Sturdier", rich: "More profit"}
    else:
        title = "Here this supplier never gives up profit for a sturdier chain"
        names = {int(options.value.argmax()): "Best chain"}
    return Scatter(
        title=title,
        subtitle=f"Value and risk of each chain to a middling raw-materials supplier, {when}",
        note=_NOTATION,
        x_label="Chance of breaking in a period",
        x_unit="%",
        y_label="Value, as a share of the best",
        y_unit="%",
        points=_points(options, options.breakage, groups.tolist(), names),
    )


def _growth(options: _Options, when: str) -> Scatter:
    """Name the best idle chain and the worst producing one."""
    value, producing = options.value, options.profit > 0
    idle = int(np.where(producing, -np.inf, value).argmax())
    weak = int(np.where(producing, value, np.inf).argmin())
    title = "Here any chain with sales is worth at least as much as one without"
    if value[idle] > value[weak]:
        premium = level(100 * (value[idle] / value[weak] - 1), "%")
        title = f"A chain with no sales yet can be worth {premium} more than a weak one"
    names = {idle: "Best without sales", weak: "Worst with sales"}
    return Scatter(
        title=title,
        subtitle=f"Value and prospects of each chain to a middling raw-materials supplier, {when}",
        note=_NOTATION,
        x_label="Chance of gaining a better firm in a period",
        x_unit="%",
        y_label="Value, as a share of the best",
        y_unit="%",
        points=_points(options, options.upgrade, _activity(options).tolist(), names),
    )


def _activity(options: _Options) -> NDArray[np.str_]:
    return np.where(options.profit > 0, "Has sales", "No sales yet")


def _points(options: _Options, x: Array, groups: list[str], names: dict[int, str]) -> list[Point]:
    """List the dots by group, so that each group keeps its colour from scenario to scenario."""
    points = [
        Point(
            f"{names[at]} ({code})" if at in names else f"Chain {code}",
            float(x[at]),
            float(options.value[at]),
            role="main" if options.profit[at] > 0 else "reference",
            group=groups[at],
            named=at in names,
        )
        for at, code in enumerate(options.codes)
    ]
    return sorted(points, key=lambda point: point.group)


def _pairings(state: SteadyState, when: str) -> HeatMap:
    mass = pairings(state)
    percent = 100 * mass / mass.sum(axis=1, keepdims=True)
    best, weakest = level(percent[-1, -1], "%"), level(percent[0, -1], "%")
    return HeatMap(
        title=f"{best} of top final producers have a top supplier; {weakest} of the weakest do",
        subtitle=f"Final producers by their direct supplier {when}, % of each row",
        x_label="Supplier's productivity",
        y_label="Final producer's productivity",
        columns=["No supplier", *_RUNGS],
        rows=_RUNGS[::-1],
        unit="%",
        values=percent[::-1].tolist(),
    )
