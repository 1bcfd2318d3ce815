"""What if we did more, or less? A headline against one setting, or two. Every point is a solve."""

import itertools
from collections.abc import Sequence

from msgspec import Struct

from frictionlab.analysis import batch as batches
from frictionlab.analysis import words
from frictionlab.analysis.batch import Batch
from frictionlab.analysis.findings import Findings
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import Chart, LineChart, Point, Surface, Trace
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.scenario import Scenario, displaced_by
from frictionlab.solvers.core.settings import Number, Value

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
    planned: int  # how many points there are in all; a page may see fewer on the way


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
    solved = [
        SweepPoint(change, one.value, one.reason)
        for change, one in zip(changes, found, strict=True)
        if one is not None
    ]
    values = [one.value if one else None for one in found]
    finished = len(solved) == len(changes)
    summary = _summary(settings, figure, solved) if finished else f"{figure.label}: solving"
    here = [result.settings[name] for name in vary]
    chart = (_curve, _surface)[len(vary) - 1](
        settings, axes, values, here, figure, summary, _note(solved)
    )
    return Sweep(
        **Findings.about(result, key),
        summary=f"{summary}.",
        charts={"sweep": chart},
        vary=list(vary),
        points=solved,
        planned=len(changes),
    )


def positions(scenario: Scenario, setting: Number, count: int) -> list[float]:
    """Spread values evenly over the slider, free of digits that nobody would type."""
    low, high = batches.limits(scenario, setting)
    spread = [low + (high - low) * i / (count - 1) for i in range(count)]
    return sorted(
        {round(v) if setting.integer else float(f"{round(v, 12):.10g}") + 0.0 for v in spread}
    )


def _summary(settings: list[Number], figure: Figure, points: list[SweepPoint]) -> str:
    known = [(point.value, point.settings) for point in points if point.value is not None]
    if not known:
        return f"No point has a result for {words.lower(figure.label)}"
    low, high = min(known, key=lambda pair: pair[0]), max(known, key=lambda pair: pair[0])

    def at(pair: tuple[float, dict[str, float]]) -> str:
        text = wording.written(pair[0], figure.unit, figure.signed)
        return (
            f"{text} at {words.amount(settings[0], pair[1][settings[0].name])}"
            if len(settings) == 1
            else text
        )

    if high[0] - low[0] < wording.NOTHING:
        return f"{figure.label} is the same at every point"
    first, second = sorted((low, high), key=known.index) if len(settings) == 1 else (low, high)
    return f"{figure.label} ranges from {at(first)} to {at(second)}"


def _note(points: list[SweepPoint]) -> str:
    gaps = [point for point in points if point.value is None]
    if not gaps:
        return "Each point is a full solve, with the other settings as they are."
    return f"No result at {wording.count(len(gaps), 'point')}. At the first: {gaps[0].reason}"


def _subtitle(settings: list[Number], figure: Figure) -> str:
    over = wording.listed([words.lower(setting.label) for setting in settings])
    unit = f", {figure.unit}" if figure.unit else ""
    return f"{figure.label}{f' ({figure.unit} change)' if figure.signed else unit}, by {over}"


def _curve(
    settings: list[Number],
    axes: list[list[float]],
    values: list[float | None],
    here: list[Value],
    figure: Figure,
    title: str,
    note: str,
) -> Chart:
    marked = isinstance(here[0], int | float) and figure.value is not None
    return LineChart(
        title=title,
        subtitle=_subtitle(settings, figure),
        note=note,
        x_label=words.axis(settings[0]),
        x=axes[0],
        unit=figure.unit,
        lines=[Trace(figure.label, values)],
        points=[Point(_HERE, float(here[0] or 0), figure.value or 0.0)] if marked else [],
        signed=figure.signed,
        dots=True,
    )


def _surface(
    settings: list[Number],
    axes: list[list[float]],
    values: list[float | None],
    here: list[Value],
    figure: Figure,
    title: str,
    note: str,
) -> Chart:
    x, y = here
    marked = isinstance(x, int | float) and isinstance(y, int | float)
    return Surface(
        title=title,
        subtitle=_subtitle(settings, figure),
        note=f"{note} Contour lines run between the points.",
        x_label=words.axis(settings[0]),
        y_label=words.axis(settings[1]),
        x=axes[0],
        y=axes[1],
        unit=figure.unit,
        values=[values[row :: len(axes[1])] for row in range(len(axes[1]))],
        points=[Point(_HERE, float(x or 0), float(y or 0))] if marked else [],
        signed=figure.signed,
    )
