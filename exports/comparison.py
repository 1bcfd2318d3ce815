"""The report of up to four named scenarios, side by side."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from frictionlab.analysis.words import lower
from frictionlab.charts import tables
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.exports import describe
from frictionlab.exports.report import Report, Sheet, source_line, trust_line
from frictionlab.exports.scenario import sheets
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import BarChart, Chart, LineChart, Trace
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.model import Concept, Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.saved import Named
from frictionlab.solvers.core.scenario import Scenario

SLOTS = "abcd"
_PERIODS, _SERIES = 51, 3
_CAVEATS = 2  # of each model, when there are several. A model lists its gravest first.
_CONCEPTS: dict[Concept, str] = {
    "welfare": "Welfare, counting the transition",
    "long_run_output": "Output in the long run",
    "long_run_consumption": "Consumption in the long run",
}
_DIFFERENT_STARTS = (
    "These scenarios start from different economies or assumptions. Each change is measured from "
    "its own starting point."
)
_WHY_NOT = (
    "These scenarios come from different models, fitted to different economies and with "
    "different periods. Their paths and firm types cannot be compared, and their effects cannot "
    "be added. Only measures that mean the same in two models are paired, and their sizes are a "
    "rough guide."
)


@dataclass(frozen=True)
class Solved:
    name: str
    scenario: Scenario
    result: Result


def to_query(members: Sequence[Named | Solved]) -> str:
    """Write a comparison's link: `a=MODEL&a.name=NAME&a.SETTING=VALUE&b=...`."""
    pairs = []
    for slot, member in zip(SLOTS, members, strict=False):
        pairs += [(slot, member.scenario.model.id), (f"{slot}.name", member.name)]
        pairs += [(f"{slot}.{name}", text) for name, text in as_text(member.scenario.given).items()]
    return urlencode(pairs)


def comparison_report(members: Sequence[Solved], site: str) -> Report:
    models = list({m.scenario.model.id: m.scenario.model for m in members}.values())
    finding, found, charts, warnings = (_within if len(models) == 1 else _across)(members)
    changed = [f"{member.name} – {_changes(member)}" for member in members]
    topics = wording.capitalised(wording.listed([lower(model.title) for model in models]))
    return Report(
        stem="comparison",
        title=f"{topics}: scenarios compared",
        finding=finding,
        details=[f"{m.name}: {m.result.summary}" for m in members],
        trust=_by_model(models, lambda model: [trust_line(model)]),
        warnings=[*warnings, *_warnings(members)],
        tables=found,
        charts=charts,
        settings=changed,
        caveats=_by_model(models, lambda model: model.caveats[: _CAVEATS if models[1:] else None]),
        meanings={term: meaning for model in models for term, meaning in model.glossary.items()},
        citations=[model.citation for model in models],
        source=source_line(models),
        link=f"{site}compare?{to_query(members)}",
        captions=[f"Scenarios. {'. '.join(changed)}."],
        sheets=[Sheet("Comparison", [(table, None) for table in found]), *_sheets(members)],
        document={
            "format": 1,
            "scenarios": [{"name": m.name, "result": m.result} for m in members],
        },
    )


def _changes(member: Solved) -> str:
    settings = describe.changed_settings(member.scenario, member.result.settings)
    return "; ".join(settings) or "nothing changed"


def _by_model(models: Sequence[Model], lines: Callable[[Model], Sequence[str]]) -> list[str]:
    """Say which model each line is about, if there are several."""
    return [
        f"{model.title}. {line}" if models[1:] else line
        for model in models
        for line in lines(model)
    ]


def _warnings(members: Sequence[Solved]) -> list[str]:
    """Give each warning once, and name its scenarios unless it holds for all."""
    lines = []
    for warning in _distinct(w for m in members for w in m.result.warnings):
        whose = [m.name for m in members if warning in m.result.warnings]
        everyone = len(whose) == len(members)
        lines.append(warning if everyone else f"{wording.listed(whose)}: {warning}")
    return lines


# The finding, the tables, the charts and the warnings.
_Compared = tuple[str, list[Table], dict[str, Chart], list[str]]


def _within(members: Sequence[Solved]) -> _Compared:
    model, first = members[0].scenario.model, members[0].result
    keys = _distinct([*model.tiles, *(key for m in members for key in m.result.headline)])
    rows = [[m.result.headline.get(key) for m in members] for key in keys]
    context = _distinct(key for m in members for key in m.result.context if key not in keys)
    rows += [[m.result.context.get(key) for m in members] for key in context]
    main = [m.result.headline[model.tiles[0]] for m in members]
    finding = _finding(_label(main), members, main)
    charts: dict[str, Chart] = {}
    for key in list(first.paths.series)[:_SERIES]:
        if all(key in m.result.paths.series for m in members):
            charts[f"path-{key}"] = _overlay(members, key)
    charts["headline"] = _bars(_label(main), members, main)
    today = [s.name for s in model.settings if s.group != "policy"]
    differ = any(m.result.settings[name] != first.settings[name] for m in members for name in today)
    return finding, [_differences(members, rows)], charts, [_DIFFERENT_STARTS] * differ


def _across(members: Sequence[Solved]) -> _Compared:
    charts: dict[str, Chart] = {}
    rows, findings = [], []
    for concept, label in _CONCEPTS.items():
        keys = [m.scenario.model.comparable.get(concept, "") for m in members]
        figures = [m.result.headline.get(key) for m, key in zip(members, keys, strict=True)]
        having = [(m, f) for m, f in zip(members, figures, strict=True) if f is not None]
        if len({m.scenario.model.id for m, _ in having}) > 1:
            paired = [m for m, _ in having], [f for _, f in having]
            charts[concept] = _bars(label, *paired)
            findings.append(_finding(label, *paired))
            rows.append(
                [word(label), *(_cell(f, missing="not comparable") for f in figures), word("%")]
            )
    header = ["Measure", *(m.name for m in members), "Unit"]
    found = [Table("What can be compared", header, rows)] if rows else []
    finding = findings[0] if findings else "These scenarios have no measure in common."
    return finding, found, charts, [_WHY_NOT]


def _finding(label: str, members: Sequence[Solved], figures: Sequence[Figure]) -> str:
    pairs = zip(members, figures, _asides(figures), strict=True)
    return (
        f"{label}: {wording.listed([f'{f.text}{aside} with “{m.name}”' for m, f, aside in pairs])}."
    )


def _label(figures: Sequence[Figure]) -> str:
    """Name a measure, with its origin unless we computed it, and any note that all share."""
    label, origin = figures[0].label, tables.ORIGINS[figures[0].origin].lower()
    if origin not in label:
        label += f" ({origin})"
    notes = _distinct(figure.note for figure in figures)
    return f"{label}, {notes[0]}" if len(notes) == 1 and notes[0] else label


def _asides(figures: Sequence[Figure | None]) -> list[str]:
    """Give each figure its own note if they differ: one may be a trough, and one the long run."""
    alike = len({figure.note for figure in figures if figure}) <= 1
    return [f" ({f.note})" if f and f.note and not alike else "" for f in figures]


def _cell(figure: Figure | None, aside: str = "", missing: str = "") -> Cell:
    if figure is None:
        return word(missing)
    return replace(tables.reading(figure), text=figure.text + aside)


def _differences(members: Sequence[Solved], rows: list[list[Figure | None]]) -> Table:
    lines = []
    for row in rows:
        known = [figure for figure in row if figure]
        gaps = [_difference(row[0], other) for other in row[1:]]
        unit = " or ".join(_distinct(tables.marked(f.unit, f.signed) for f in known))
        lines.append([word(_label(known)), *map(_cell, row, _asides(row)), *gaps, word(unit)])
    header = [
        "Measure",
        *(m.name for m in members),
        *(f"{m.name}: difference" for m in members[1:]),
    ]
    title = "Key figures" + (
        f", and their differences from “{members[0].name}”" if members[1:] else ""
    )
    note = "A difference between two percentages is in pp." if members[1:] else ""
    return Table(title, [*header, "Unit"], lines, note)


def _difference(base: Figure | None, other: Figure | None) -> Cell:
    if (
        not (base and other and base.unit == other.unit)
        or base.value is None
        or other.value is None
    ):
        return word("")
    gap = other.value - base.value
    cell = tables.number(gap, "pp" if base.unit == "%" else base.unit, signed=True)
    # Elsewhere in the row, "no change" means from today.
    return replace(cell, text="the same") if abs(gap) < wording.NOTHING else cell


def _overlay(members: Sequence[Solved], key: str) -> LineChart:
    paths = members[0].result.paths
    series = paths.series[key]
    periods = min(_PERIODS, *(len(m.result.paths.time) for m in members))
    lines = [Trace(m.name, m.result.paths.series[key].values[:periods]) for m in members]
    gaps = [
        max(values) - min(values)
        for values in zip(
            *(m.result.paths.series[key].values[:periods] for m in members), strict=True
        )
    ]
    widest = max(gaps)
    if widest < wording.NOTHING:
        title = (
            f"{series.label}: {'the paths are the same' if members[1:] else 'the path over time'}"
        )
    else:
        gap = wording.level(widest, "pp" if series.unit == "%" else series.unit)
        when = f"{paths.time_unit} {paths.time[gaps.index(widest)]}"
        title = f"{series.label}: the paths are furthest apart in {when}, by {gap}"
    return LineChart(
        title=title,
        subtitle=f"{'Change from today' if series.signed else 'Level'}, {series.unit}",
        note=members[0].scenario.model.path_note,
        x_label=wording.capitalised(paths.time_unit),
        x=paths.time[:periods],
        unit=series.unit,
        lines=lines,
        signed=series.signed,
    )


def _bars(label: str, members: Sequence[Solved], figures: Sequence[Figure]) -> BarChart:
    return BarChart(
        title=f"{label}: {_ranking(members, figures)}",
        subtitle=f"{'Change from today' if figures[0].signed else 'Level'}, {figures[0].unit}",
        unit=figures[0].unit,
        groups=[m.name + aside for m, aside in zip(members, _asides(figures), strict=True)],
        bars=[Trace(label, [figure.value for figure in figures])],
        signed=figures[0].signed,
    )


def _ranking(members: Sequence[Solved], figures: Sequence[Figure]) -> str:
    """Name the highest, or the largest fall if nothing rises."""
    values = {i: figure.value for i, figure in enumerate(figures) if figure.value is not None}
    if len({figure.text for figure in figures}) == 1:
        return figures[0].text + (" in each scenario" if figures[1:] else "")
    low, high = min(values, key=values.__getitem__), max(values, key=values.__getitem__)
    if figures[low].signed and values[high] < wording.NOTHING < -values[low]:
        fall = wording.level(-values[low], figures[low].unit)
        return f"the largest fall is {fall}, with “{members[low].name}”"
    return f"the highest is {figures[high].text}, with “{members[high].name}”"


def _sheets(members: Sequence[Solved]) -> list[Sheet]:
    """Stack each scenario's tables, under its name, on the sheets that one scenario has."""
    stacked: dict[str, list[tuple[Table, Chart | None]]] = {}
    for member in members:
        for sheet in sheets(member.scenario, member.result):
            stacked.setdefault(sheet.name, []).extend(
                (replace(table, title=f"{member.name}: {table.title}"), chart)
                for table, chart in sheet.blocks
            )
    return [Sheet(name, blocks) for name, blocks in stacked.items()]


def _distinct(items: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(items))
