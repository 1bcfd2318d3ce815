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
_NAME = "range over assumptions"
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
    """The lowest and highest over the scenario, the tornado's ends and the draws."""

    draws: int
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
    if not isinstance(draws, int) or draws < 0 or draws == 1 or draws & (draws - 1):
        raise SettingError("draws", "draws must be 0, or a power of two such as 64.")
    batches.require_size(draws + 2 * len(plausible), "draws")
    result = batches.result_of(batch, scenario)
    key, figure = batches.headline(model, result, headline)

    scenario = _without_idle_reforms(scenario, result)
    ends = batches.complete(batches.readings(batch, scenario, _ends(plausible), key, figure.unit))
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
        summary=" ".join(
            [f"{tornado.title}.", *_missing_ends(swings), *([spread.summary] if spread else [])]
        ),
        charts=charts,
        value=figure.value,
        tornado=swings,
        range=spread,
    )


def _ends(plausible: Mapping[str, Plausible]) -> list[dict[str, float]]:
    return [{name: end} for name, span in plausible.items() for end in (span.low, span.high)]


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


def _missing_ends(swings: list[Swing]) -> list[str]:
    """Return a sentence on the ends that have no result, if there are any."""
    names = [f"“{swing.label}”" for swing in swings if None in (swing.at_low, swing.at_high)]
    return [f"Part of the range of {wording.listed(names)} has no result."] if names else []


def _finding(swings: list[Swing], figure: Figure) -> str:
    top, subject = swings[0], words.subject(figure)
    if _width(top, figure) < wording.NOTHING:
        return f"No assumption{' with a result' * bool(_missing_ends(swings))} moves {subject}"
    reach = [value for swing in swings for value in _reach(swing, figure)]
    if words.read_alike(figure, min(reach), max(reach)):
        return f"The assumptions barely matter: {subject} {words.outcome(figure, min(reach))}"
    reach = _reach(top, figure)
    return f"“{top.label}” matters most: {subject} {words.outcomes(figure, min(reach), max(reach))}"


def _tornado(model: Model, swings: list[Swing], figure: Figure) -> BarChart:
    def row(swing: Swing) -> str:
        setting = batches.numeric(model, swing.setting)
        return f"{swing.label}, {words.stretch(setting, swing.low, swing.high)}"

    missing = _missing_ends(swings)
    origin = "zero" if figure.value is None else f"this scenario's figure: {figure.text}"
    return BarChart(
        title=_finding(swings, figure),
        subtitle=f"{figure.label} at each end of an assumption's range",
        note=" ".join([f"Bars start from {origin}.", *missing]),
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
    """Draws seldom come near the end of a range, so the tornado's own solves count too."""
    figure = result.headline[key]
    changes = [*_sample(scenario.model, plausible, draws), *_ends(plausible)]
    found = batches.complete(batches.solve_changes(batch, scenario, changes, lambda done: done))
    outcomes = [one if isinstance(one, Failed) else one.read(_Drawn) for one in found]
    known = [
        None
        if isinstance(one, Failed)
        else batches.reading(one.headline.get(key), figure.unit).value
        for one in outcomes
    ]
    without = known[:draws].count(None)
    if without == draws:
        reason = next((one.reason for one in found if isinstance(one, Failed)), "")
        raise SolveError(f"None of the {draws} draws has a result, so there is no range. {reason}")
    values = [value for value in (figure.value, *known) if value is not None]
    solved = [
        _Drawn(result.headline, result.paths),
        *(o for o in outcomes if isinstance(o, _Drawn)),
    ]
    periods = min(len(one.paths.time) for one in solved)
    return Spread(
        draws=draws,
        without_result=without,
        low=min(values),
        high=max(values),
        sign_holds=words.sign(min(values)) == words.sign(max(values)),
        summary=_spread_summary(figure, min(values), max(values), draws, without),
        time=result.paths.time[:periods],
        paths={name: _envelope(solved, name, periods) for name in result.paths.series},
    )


def _envelope(solved: list[_Drawn], name: str, periods: int) -> Band:
    series = [one.paths.series[name].values[:periods] for one in solved if name in one.paths.series]
    columns = list(zip(*series, strict=True))
    return Band(wording.capitalised(_NAME), list(map(min, columns)), list(map(max, columns)))


def _spread_summary(figure: Figure, low: float, high: float, draws: int, without: int) -> str:
    sentences = [
        f"Across the {_NAME}, {words.subject(figure)} {words.outcomes(figure, low, high)}."
    ]
    signs = {words.sign(low), words.sign(high)}
    if figure.signed and signs != {0}:
        sentences.append(f"The sign {'holds' if len(signs) == 1 else 'does not hold'} throughout.")
    if without:
        sentences.append(
            f"Of the {draws} draws, {without} had no equilibrium or no result, and "
            f"{'is' if without == 1 else 'are'} left out."
        )
    else:
        sentences.append(f"All {draws} draws had an equilibrium.")
    return " ".join(sentences)


def _band(model: Model, result: Result, name: str, spread: Spread) -> LineChart:
    series, band, time = result.paths.series[name], spread.paths[name], spread.time[:_PERIODS]
    low, high = band.low[: len(time)], band.high[: len(time)]
    widest = max(range(len(time)), key=lambda i: high[i] - low[i])
    subject, ends = words.subject(series), (low[widest], high[widest])
    if words.read_alike(series, *ends):
        much = "much " * (ends[1] - ends[0] >= wording.NOTHING)
        title = f"{wording.capitalised(subject)} would follow {much}the same path in every draw"
    else:
        when = f"{result.paths.time_unit} {time[widest]}"
        title = f"The range is widest in {when}, when {subject} {words.outcomes(series, *ends)}"
    meaning = "The band runs from the lowest result to the highest. It is not a probability."
    return LineChart(
        title=title,
        subtitle=words.measured(series),
        note=f"{meaning} {model.path_note}".strip(),
        x_label=wording.capitalised(result.paths.time_unit),
        x=time,
        unit=series.unit,
        lines=[Trace("This scenario", series.values[: len(time)])],
        band=Band(band.label, low, high),
        signed=series.signed,
    )
