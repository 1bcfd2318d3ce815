"""How sure is that? A headline over the plausible ranges of the model's assumptions."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct

from frictionlab.analysis import batch as batches
from frictionlab.analysis import words
from frictionlab.analysis.batch import Batch
from frictionlab.analysis.findings import Findings
from frictionlab.cache.jobs import Failed
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import Band, BarChart, Chart, LineChart, Trace
from frictionlab.solvers.core.errors import SettingError, SolveError, quoted
from frictionlab.solvers.core.figures import Figure, Paths
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario, displaced_by, resolve
from frictionlab.solvers.core.settings import Number, Plausible

DRAWS = 64
NAME = "range over assumptions"
_SEED = 0
_BANDS, _PERIODS = 2, 51


class Swing(Struct, frozen=True):
    """The headline at each end of one assumption's range, the others staying as they are."""

    setting: str
    label: str
    low: float
    high: float
    source: str
    at_low: float | None
    at_high: float | None


class Spread(Struct, frozen=True):
    """The lowest and highest over the scenario and the draws that have a result."""

    draws: int
    seed: int
    without_result: int
    low: float
    high: float
    sign_holds: bool
    summary: str
    time: list[int]
    paths: dict[str, Band]


class Sensitivity(Findings, frozen=True, kw_only=True):
    value: float | None
    tornado: list[Swing]  # the widest first
    range: Spread | None


class _Drawn(Struct):
    headline: dict[str, Figure]
    paths: Paths


def uncertain(model: Model) -> dict[str, Plausible]:
    return {s.name: s.plausible for s in model.settings if isinstance(s, Number) and s.plausible}


def sensitivity(
    batch: Batch,
    scenario: Scenario,
    headline: str | None = None,
    ranges: Mapping[str, Sequence[Any]] | None = None,
    draws: int = 0,
) -> Sensitivity:
    """Move each assumption alone and, given `draws`, all together. Raises `Waiting` on the way."""
    model = scenario.model
    plausible = uncertain(model) | {
        name: _edited(model, name, ends) for name, ends in (ranges or {}).items()
    }
    if not plausible:
        raise SettingError("range", "This model declares no assumption to vary. Give a range.")
    if not isinstance(draws, int) or draws < 0 or draws & (draws - 1):
        raise SettingError("draws", "draws must be 0, or a power of two such as 64.")
    batches.require_size(draws + 2 * len(plausible), "draws")
    result = batches.result_of(batch, scenario)
    key, figure = batches.headline(model, result, headline)

    scenario = _without_idle_reforms(scenario, result)
    changes = [{name: end} for name, span in plausible.items() for end in (span.low, span.high)]
    ends = batches.complete(batches.readings(batch, scenario, changes, key, figure.unit))
    if all(end.value is None for end in ends):
        raise SolveError(f"No end of any range has a result. {ends[0].reason}")
    swings = [
        Swing(
            name, model.by_name[name].label, span.low, span.high, span.source, low.value, high.value
        )
        for (name, span), low, high in zip(plausible.items(), ends[::2], ends[1::2], strict=True)
    ]
    swings.sort(key=lambda swing: -_width(swing, figure))
    tornado = _tornado(model, swings, figure)
    charts: dict[str, Chart] = {"tornado": tornado}
    spread = _spread(batch, scenario, result, key, plausible, draws) if draws else None
    if spread:
        charts |= {
            f"band-{name}": _band(model, result, name, spread)
            for name in list(spread.paths)[:_BANDS]
        }
    return Sensitivity(
        **Findings.about(result, key),
        summary=" ".join([f"{tornado.title}.", *([spread.summary] if spread else [])]),
        charts=charts,
        value=figure.value,
        tornado=swings,
        range=spread,
    )


def _without_idle_reforms(scenario: Scenario, result: Result) -> Scenario:
    """Unset a reform that equals today's value, or moving today's would invent a reform."""
    model, values = scenario.model, result.settings
    idle = {
        name
        for s in model.settings
        if isinstance(s, Number) and s.follows and values[s.name] == values[s.follows]
        for name in (s.name, *displaced_by(model, s.name))
    }
    return resolve(model, {name: v for name, v in scenario.given.items() if name not in idle})


def _edited(model: Model, name: str, ends: Sequence[Any]) -> Plausible:
    setting = batches.numeric(model, name, role="range")
    values = [setting.read(end) for end in ends]
    for value in values:
        setting.require_in_range(value)
    numbers = [value for value in values if not isinstance(value, str)]
    if len(values) != 2 or len(numbers) != 2 or numbers[0] > numbers[1]:
        raise SettingError(
            name,
            f"The range of {name} needs two numbers, the lower first; got {quoted(list(ends))}.",
        )
    declared = setting.plausible
    same = declared is not None and [declared.low, declared.high] == numbers
    return declared if declared and same else Plausible(numbers[0], numbers[1], "Your range.")


def _reach(swing: Swing, figure: Figure) -> list[float]:
    return [
        value for value in (swing.at_low, swing.at_high, figure.value) if value is not None
    ] or [0.0]


def _width(swing: Swing, figure: Figure) -> float:
    return max(_reach(swing, figure)) - min(_reach(swing, figure))


def _tornado(model: Model, swings: list[Swing], figure: Figure) -> BarChart:
    def row(swing: Swing) -> str:
        high = words.amount(batches.numeric(model, swing.setting), swing.high)
        return f"{swing.label}, {wording.brief(swing.low)} to {high}"

    top, subject = swings[0], words.lower(figure.label)
    low, high = (
        wording.written(end(_reach(top, figure)), figure.unit, figure.signed) for end in (min, max)
    )
    missing = sum(value is None for swing in swings for value in (swing.at_low, swing.at_high))
    return BarChart(
        title=(
            f"{top.label} matters most: it takes {subject} from {low} to {high}"
            if _width(top, figure) >= wording.NOTHING
            else f"No assumption{' with a result' * bool(missing)} moves {subject}"
        ),
        subtitle=f"{figure.label} at each end of an assumption's range",
        note=f"Bars start from this scenario's figure, {figure.text}."
        + (f" There is no result at {wording.count(missing, 'end')}." if missing else ""),
        unit=figure.unit,
        groups=[row(swing) for swing in swings],
        bars=[
            Trace("Low end", [s.at_low for s in swings]),
            Trace("High end", [s.at_high for s in swings]),
        ],
        origin=figure.value or 0.0,
        signed=figure.signed,
    )


def _sample(model: Model, plausible: Mapping[str, Plausible], draws: int) -> list[dict[str, float]]:
    from scipy.stats import qmc

    def at(name: str, share: float) -> float:
        low, high = plausible[name].low, plausible[name].high
        if batches.numeric(model, name).integer:
            return int(low + share * (high - low + 1))
        return min(low + share * (high - low), high)

    points = qmc.Sobol(len(plausible), seed=_SEED).random(draws).tolist()
    return [
        {name: at(name, u) for name, u in zip(plausible, point, strict=True)} for point in points
    ]


def _spread(
    batch: Batch,
    scenario: Scenario,
    result: Result,
    key: str,
    plausible: Mapping[str, Plausible],
    draws: int,
) -> Spread:
    figure, sample = result.headline[key], _sample(scenario.model, plausible, draws)
    found = batches.complete(batches.solve_changes(batch, scenario, sample, lambda done: done))
    solved = [
        _Drawn(result.headline, result.paths),
        *(one.read(_Drawn) for one in found if not isinstance(one, Failed)),
    ]
    known = [batches.reading(one.headline.get(key), figure.unit).value for one in solved]
    values = [value for value in known if value is not None] or [0.0]
    without = draws - sum(value is not None for value in known[1:])
    if without == draws:
        reason = next((one.reason for one in found if isinstance(one, Failed)), "")
        raise SolveError(f"None of the {draws} draws has a result, so there is no range. {reason}")
    signs = {(value >= wording.NOTHING) - (value <= -wording.NOTHING) for value in values}
    periods = min(len(one.paths.time) for one in solved)
    bands = {}
    for name in result.paths.series:
        series = [
            one.paths.series[name].values[:periods] for one in solved if name in one.paths.series
        ]
        columns = list(zip(*series, strict=True))
        bands[name] = Band(
            wording.capitalised(NAME), list(map(min, columns)), list(map(max, columns))
        )
    low, high = (wording.written(end(values), figure.unit, figure.signed) for end in (min, max))
    sign = (
        ""
        if not figure.signed
        else " Its sign holds throughout."
        if len(signs) == 1
        else " Its sign does not hold throughout."
    )
    gaps = (
        f"{without} of the {draws} draws had no equilibrium or no result, and are left out"
        if without
        else f"All {draws} draws had an equilibrium"
    )
    summary = f"The {NAME} for {words.lower(figure.label)} is {low} to {high}.{sign} {gaps}."
    time = result.paths.time[:periods]
    return Spread(
        draws, _SEED, without, min(values), max(values), len(signs) == 1, summary, time, bands
    )


def _band(model: Model, result: Result, name: str, spread: Spread) -> LineChart:
    series, band, time = result.paths.series[name], spread.paths[name], spread.time[:_PERIODS]
    low, high = band.low[: len(time)], band.high[: len(time)]
    widest = max(range(len(time)), key=lambda i: high[i] - low[i])
    ends = " to ".join(
        wording.written(edge[widest], series.unit, series.signed) for edge in (low, high)
    )
    when = f"{result.paths.time_unit} {time[widest]}"
    meaning = f"The lowest and highest of {spread.draws} draws. It is not a probability."
    return LineChart(
        title=f"{series.label}: the range is widest in {when}, at {ends}",
        subtitle=f"{'Change from today' if series.signed else 'Level'}, {series.unit}",
        note=f"{meaning} {model.path_note}".strip(),
        x_label=wording.capitalised(result.paths.time_unit),
        x=time,
        unit=series.unit,
        lines=[Trace("This scenario", series.values[: len(time)])],
        band=Band(band.label, low, high),
        signed=series.signed,
    )
