"""Charts of what the shock and the reform do: over time, to chain lengths, and by source."""

import numpy as np

from frictionlab.solvers.core.charts import Chart, LineChart, Point, SharesChart, Trace, Waterfall
from frictionlab.solvers.core.figures import Decomposition, Shares
from frictionlab.solvers.core.wording import NOTHING, change, level, movement
from frictionlab.solvers.supply_chains.experiment import Experiment

# The periods drawn: the first of these that covers four half-lives, so that the axis seldom moves.
_WINDOWS = (40, 80)
_EXTENSION = "The reform is our extension of the paper."


def response_charts(
    found: Experiment, shares: dict[str, Shares], decompositions: dict[str, Decomposition]
) -> dict[str, Chart]:
    """Show the impact of a shock and the long run of a reform, which does nothing on impact."""
    impact = "on impact", shares["firms"], decompositions["output"]
    long_run = "in the long run", shares["firms_long_run"], decompositions["output_long_run"]
    shown = [impact]
    if found.reformed:
        shown = [impact, long_run] if found.shocked else [long_run]
    charts: dict[str, Chart] = {
        "response": _response(found),
        "lengths": _lengths([panel for _, panel, _ in shown], shown[0][0]),
    }
    for key, (when, _, split) in zip(("sources", "reform_sources"), shown, strict=False):
        charts[key] = _sources(split, when)
    return charts


def _response(found: Experiment) -> LineChart:
    horizon = len(found.output) - 1
    last = next((window for window in _WINDOWS if window >= 4 * found.half_life), horizon)
    periods = list(range(last + 1))
    lines = [
        Trace("Output", found.output[periods].tolist()),
        Trace("Unit cost", found.unit_cost[periods].tolist()),
        Trace("Hours worked", found.employment[periods].tolist()),
    ]
    if found.reformed:
        lines.append(Trace("Long-run output", [found.long_run_output] * len(periods), "reference"))
    halfway = float(np.interp(found.half_life, periods, found.output[periods]))
    marker = Point(f"Half-life: {level(found.half_life, 'periods')}", found.half_life, halfway)
    meaning = "The half-life is the time for output to close half the gap to its long-run level."
    if found.opposed:
        meaning = "The half-life is for the recovery and the reform's decline, added by size."
    return LineChart(
        title=_response_title(found),
        subtitle="Change from today, %",
        note=f"{meaning} {_EXTENSION if found.reformed else 'A period has no set length.'}",
        x_label="Periods after the " + ("shock" if found.shocked else "change"),
        x=periods,
        unit="%",
        lines=lines,
        points=[marker] if found.half_life else [],
    )


def _response_title(found: Experiment) -> str:
    impact, long_run = movement(found.output[0]), movement(found.long_run_output)
    if not found.half_life:
        return f"Output {impact if found.shocked else long_run}"
    half_life = level(found.half_life, "periods")
    if found.shocked and abs(found.long_run_output) < NOTHING:
        return f"Output {impact}, and is halfway back in {half_life}"
    if not found.shocked:
        return f"Output {long_run} in the long run, and is halfway there in {half_life}"
    side = "above" if found.long_run_output > 0 else "below"
    return f"Output {impact}, then settles {level(abs(found.long_run_output), '%')} {side} today"


def _lengths(panels: list[Shares], when: str) -> SharesChart:
    moved = movement(panels[0].reform[-1] - panels[0].baseline[-1], "pp")
    return SharesChart(
        title=f"The share of final producers in full chains {moved} {when}",
        subtitle="Final producers by the number of firms in their chain, %",
        panels=panels,
    )


def _sources(split: Decomposition, when: str) -> Waterfall:
    key = max(split.parts, key=lambda name: abs(split.parts[name].value))
    largest = split.parts[key].value
    falling, rising = {
        "chain_length": ("Shorter chains", "Longer chains"),
        "sorting": ("Worse pairings of firms", "Better pairings of firms"),
        "labour": ("Fewer hours worked", "More hours worked"),
        "markups": ("Suppliers' markups", "Suppliers' markups"),
    }[key]
    cause, verb = (rising, "raise") if largest > 0 else (falling, "lower")
    title = f"{cause} do most to {verb} output {when}"
    percent = change(100 * float(np.expm1(split.total / 100)))
    return Waterfall(
        title=title if abs(largest) >= NOTHING else f"Nothing moves output {when}",
        subtitle=f"Change in output {when}, log points",
        note=f"Log points are close to percent, and add up exactly. In percent: {percent}.",
        decomposition=split,
    )
