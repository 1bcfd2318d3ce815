"""What if we did more, or less? A headline against one setting, or two. Every point is a solve."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

from msgspec import Struct

from frictionlab.analysis import batch as batches
from frictionlab.analysis import words
from frictionlab.analysis.batch import Batch, Reading
from frictionlab.analysis.findings import Findings
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import LineChart, Point, Surface, Trace
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.scenario import Scenario, displaced_by
from frictionlab.solvers.core.settings import Number

CURVE_POINTS, GRID_POINTS = 21, 11
_HERE = "This scenario"


class SweepPoint(Struct, frozen=True):
    """One solve. Where `value` is None, `reason` says why."""

    settings: dict[str, float]
    value: float | None
    reason: str = ""


class Sweep(Findings, frozen=True, kw_only=True):
    vary: list[str]
    points: list[SweepPoint]

    @property
    def planned(self) -> int:
        """How many points there are in all. A page may see fewer on the way."""
        chart = self.charts["sweep"]
        assert isinstance(chart, LineChart | Surface)
        return len(chart.x) * (len(chart.y) if isinstance(chart, Surface) else 1)


@dataclass(frozen=True)
class _Grid:
    """What a sweep has found so far. The last setting changes fastest along `readings`."""

    settings: list[Number]
    axes: list[list[float]]
    readings: list[Reading | None]  # None for one that is still to come
    here: list[float]  # the scenario's own place, leaving out a value that is a word
    figure: Figure  # the scenario's own

    @property
    def values(self) -> list[float | None]:
        return [one.value if one else None for one in self.readings]

    @property
    def gaps(self) -> list[str]:
        """Why each point with no result has none."""
        return [one.reason for one in self.readings if one and one.value is None]


def sweep(
    batch: Batch,
    scenario: Scenario,
    vary: Sequence[str],
    headline: str | None = None,
    points: int | None = None,
) -> Sweep:
    """Return the points that are solved so far."""
    model = scenario.model
    settings = [batches.numeric(model, name) for name in vary]
    if not 1 <= len(vary) <= 2 or vary[-1] in (*vary[:-1], *displaced_by(model, vary[0])):
        raise SettingError("vary", "Vary one setting, or two that are not the same quantity.")
    count = (CURVE_POINTS, GRID_POINTS)[len(vary) - 1] if points is None else points
    if not isinstance(count, int) or count < 2:
        raise SettingError("points", "points must be a whole number, and at least 2.")
    batches.require_size(count ** len(vary), "points")
    result = batches.result_of(batch, scenario)
    key, figure = batches.headline(model, result, headline)

    axes = [positions(scenario, setting, count) for setting in settings]
    changes = [dict(zip(vary, values, strict=True)) for values in itertools.product(*axes)]
    found = batches.readings(batch, scenario, changes, key, figure.unit)
    here = [
        float(value) for name in vary if isinstance(value := result.settings[name], int | float)
    ]
    grid = _Grid(settings, axes, found, here, figure)
    return Sweep(
        **Findings.about(result, key),
        summary=_summary(grid),
        charts={"sweep": _curve(grid) if len(vary) == 1 else _surface(grid)},
        vary=list(vary),
        points=[
            SweepPoint(change, one.value, one.reason)
            for change, one in zip(changes, found, strict=True)
            if one is not None
        ],
    )


def positions(scenario: Scenario, setting: Number, count: int) -> list[float]:
    """Spread values evenly over the slider, free of digits that nobody would type."""
    low, high = batches.limits(scenario, setting)
    spread = [low + (high - low) * i / (count - 1) for i in range(count)]
    return sorted(
        {round(v) if setting.integer else float(f"{round(v, 12):.10g}") + 0.0 for v in spread}
    )


def _finding(grid: _Grid) -> str:
    """Give the extremes of the points, among which the scenario's own counts."""
    figure, name = grid.figure, wording.capitalised(words.subject(grid.figure))
    if None in grid.readings:
        return f"{name}: solving"
    places = zip(grid.values, itertools.product(*grid.axes), strict=True)
    known = {value: place[0] for value, place in places if value is not None}
    if not known:
        return f"No point has a result for {words.subject(figure)}"
    if figure.value is not None and len(grid.here) == len(grid.settings):
        known.setdefault(figure.value, grid.here[0])
    ends = min(known), max(known)
    if words.read_alike(figure, *ends):
        every = "any" if figure.signed and not words.sign(ends[0]) else "every"
        solved = " with a result" * bool(grid.gaps)
        return f"{name} {words.outcome(figure, ends[0])} at {every} point{solved}"
    where = [words.amount(grid.settings[0], known[end]) for end in ends if len(grid.axes) == 1]
    return f"{name} {words.outcomes(figure, *ends, *where)}"


def _summary(grid: _Grid) -> str:
    over = [
        f"“{setting.label}” from {words.stretch(setting, axis[0], axis[-1])}"
        for setting, axis in zip(grid.settings, grid.axes, strict=True)
    ]
    gaps = f", with no result at {len(grid.gaps)}" if grid.gaps else ""
    return f"{_finding(grid)}. The {len(grid.readings)} points take {wording.listed(over)}{gaps}."


def _note(grid: _Grid) -> str:
    if not (gaps := grid.gaps):
        return "Each point is a full solve, with the other settings as they are."
    first = ". At the first" if len(gaps) > 1 else ""
    return f"No result at {wording.count(len(gaps), 'point')}{first}: {gaps[0]}"


def _curve(grid: _Grid) -> LineChart:
    figure = grid.figure
    return LineChart(
        title=_finding(grid),
        subtitle=words.measured(figure),
        note=_note(grid),
        x_label=words.axis(grid.settings[0]),
        x=grid.axes[0],
        unit=figure.unit,
        lines=[Trace(figure.label, grid.values)],
        points=[Point(_HERE, x, figure.value) for x in grid.here if figure.value is not None],
        signed=figure.signed,
        dots=True,
    )


def _surface(grid: _Grid) -> Surface:
    figure, (x, y), here = grid.figure, grid.axes, grid.here
    return Surface(
        title=_finding(grid),
        subtitle=words.measured(figure),
        note=f"{_note(grid)} Contour lines run between the points.",
        x_label=words.axis(grid.settings[0]),
        y_label=words.axis(grid.settings[1]),
        x=x,
        y=y,
        unit=figure.unit,
        values=[grid.values[row :: len(y)] for row in range(len(y))],
        points=[Point(_HERE, here[0], here[1])] if len(here) == 2 else [],
        signed=figure.signed,
    )
