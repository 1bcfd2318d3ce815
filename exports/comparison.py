"""The report of up to four named scenarios, side by side."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlencode

from frictionlab.charts import tables
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.exports import describe
from frictionlab.exports.report import Report, Sheet, source_line
from frictionlab.exports.scenario import sheets
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import BarChart, Chart, LineChart, Trace
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.model import Concept
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.saved import Named
from frictionlab.solvers.core.scenario import Scenario

SLOTS = "abcd"
_PERIODS, _SERIES = 51, 3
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
    changed = [
        f"{m.name}: {'; '.join(describe.changed_settings(m.scenario)) or 'nothing changed'}"
        for m in members
    ]
    for warning in _distinct(w for m in members for w in m.result.warnings):
        whose = [m.name for m in members if warning in m.result.warnings]
        warnings.append(
            warning if whose[len(members) - 1 :] else f"{wording.listed(whose)}: {warning}"
        )
    return Report(
        stem="comparison",
        title=f"{wording.listed([model.title for model in models])}: scenarios compared",
        finding=finding,
        details=[f"{m.name}: {m.result.summary}" for m in members],
        trust=[
            f"{f'{model.title}. ' if models[1:] else ''}{model.trust.label}. {model.trust.text}"
            for model in models
        ],
        warnings=warnings,
        tables=found,
        charts=charts,
        settings=changed,
        # Each model lists its gravest caveats first.
        caveats=[c for model in models for c in model.caveats[: None if len(models) == 1 else 2]],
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


Findings = tuple[str, list[Table], dict[str, Chart], list[str]]


def _within(members: Sequence[Solved]) -> Findings:
    model, first = members[0].scenario.model, members[0].result
    keys = _distinct([*model.tiles, *(key for m in members for key in m.result.headline)])
    rows = [[m.result.headline.get(key) for m in members] for key in keys]
    context = _distinct(key for m in members for key in m.result.context if key not in keys)
    rows += [[m.result.context.get(key) for m in members] for key in context]
    main = [m.result.headline[model.tiles[0]] for m in members]
    finding = _finding(main[0].label, members, main)
    charts: dict[str, Chart] = {}
    for key in list(first.paths.series)[:_SERIES]:
        if all(key in m.result.paths.series for m in members):
            charts[f"path-{key}"] = _overlay(members, key)
    charts["headline"] = _bars(main[0].label, members, main)
    today = [s.name for s in model.settings if s.group != "policy"]
    differ = any(m.result.settings[name] != first.settings[name] for m in members for name in today)
    return finding, [_differences(members, rows)], charts, [_DIFFERENT_STARTS] * differ


def _across(members: Sequence[Solved]) -> Findings:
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


def _asides(figures: Sequence[Figure | None]) -> list[str]:
    """Give each figure its own note if they differ: one may be a trough, and one the long run."""
    alike = len({figure.note for figure in figures if figure}) <= 1
    return [f" ({f.note})" if f and f.note and not alike else "" for f in figures]


def _cell(figure: Figure | None, aside: str = "", missing: str = "") -> Cell:
    return word(missing) if figure is None else Cell(figure.value, figure.text + aside)


def _differences(members: Sequence[Solved], rows: list[list[Figure | None]]) -> Table:
    def difference(base: Figure | None, other: Figure | None) -> Cell:
        if not (base and other and base.unit == other.unit) or None in (base.value, other.value):
            return word("")
        gap = (other.value or 0.0) - (base.value or 0.0)
        return tables.number(gap, "pp" if base.unit == "%" else base.unit, signed=True)

    lines = []
    for row in rows:
        known = [figure for figure in row if figure]
        origin = tables.ORIGINS[known[0].origin].lower()
        notes = _distinct(figure.note for figure in known)
        label = known[0].label + (f" ({origin})" if origin not in known[0].label else "")
        label += f", {notes[0]}" if len(notes) == 1 and notes[0] else ""
        gaps = [difference(row[0], other) for other in row[1:]]
        lines.append(
            [
                word(label),
                *map(_cell, row, _asides(row)),
                *gaps,
                word(" or ".join(_distinct(f.unit for f in known))),
            ]
        )
    header = [
        "Measure",
        *(m.name for m in members),
        *(f"{m.name}: difference" for m in members[1:]),
    ]
    title = "Key figures" + (
        f", and their differences from “{members[0].name}”" if members[1:] else ""
    )
    return Table(title, [*header, "Unit"], lines)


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
    values = [figure.value or 0.0 for figure in figures]
    top = values.index(max(values))
    alike = max(values) - min(values) < wording.NOTHING
    return BarChart(
        title=f"{label}: {figures[top].text}"
        + ("" if alike else f" at the highest, with “{members[top].name}”"),
        subtitle=f"{'Change from today' if figures[0].signed else 'Level'}, {figures[0].unit}",
        unit=figures[0].unit,
        groups=[m.name + aside for m, aside in zip(members, _asides(figures), strict=True)],
        bars=[Trace(label, [figure.value for figure in figures])],
        signed=figures[0].signed,
    )


def _sheets(members: Sequence[Solved]) -> list[Sheet]:
    """Stack each scenario's tables, under its name, on the sheets that one scenario has."""
    stacked: dict[str, Sheet] = {}
    for member in members:
        for sheet in sheets(member.scenario, member.result):
            stacked.setdefault(sheet.name, Sheet(sheet.name, [])).blocks.extend(
                (replace(table, title=f"{member.name}: {table.title}"), chart)
                for table, chart in sheet.blocks
            )
    return list(stacked.values())


def _distinct(items: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(items))
