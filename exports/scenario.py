"""The report of one scenario."""

from dataclasses import replace

from frictionlab.charts import tables
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.exports import describe
from frictionlab.exports.report import Report, Sheet, source_line
from frictionlab.solvers.core import glossary, wording
from frictionlab.solvers.core.charts import LineChart, SharesChart, Trace, Waterfall
from frictionlab.solvers.core.figures import Paths
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.settings import Number


def scenario_report(scenario: Scenario, result: Result, site: str) -> Report:
    """`site` is the dashboard's address, ending in a slash."""
    model = scenario.model
    settings = describe.changed_settings(scenario)
    caption = f"Scenario: {result.summary}"
    tiles = [result.headline[key] for key in model.tiles if key in result.headline]
    terms = glossary.used([f"{tile.label}; {tile.unit}" for tile in tiles], model.glossary)
    return Report(
        stem=model.id,
        title=model.question,
        finding=result.summary,
        trust=[f"{model.trust.label}. {model.trust.text}"],
        tiles=tiles,
        context=list(result.context.values()),
        warnings=result.warnings,
        charts={name: result.charts[name] for name in model.charts if name in result.charts},
        settings=settings,
        caveats=result.caveats,
        terms=[f"{wording.capitalised(term)}: {meaning}" for term, meaning in terms.items()],
        citations=[result.citation],
        source=source_line([model]),
        link=describe.link(scenario, site),
        captions=[f"{caption} {'; '.join(settings)}." if settings else caption],
        sheets=sheets(scenario, result),
        document=result,
    )


def sheets(scenario: Scenario, result: Result) -> list[Sheet]:
    fit = [(tables.of_fit(result.fit.values()), None)] if result.fit else []
    shares = [SharesChart(title=s.label, subtitle="%", panels=[s]) for s in result.shares.values()]
    splits = [
        Waterfall(title=split.label, subtitle=split.unit, decomposition=split)
        for split in result.decompositions.values()
    ]
    return [
        Sheet("Settings", [(_settings(scenario, result), None), *fit]),
        Sheet("Headlines", [(_headlines(result), None)]),
        Sheet("Paths", [(tables.of_paths(result.paths), _first_path(result.paths))]),
        Sheet("Shares", [(tables.of_chart(chart), chart) for chart in shares]),
        Sheet("Decompositions", [(tables.of_chart(chart), chart) for chart in splits]),
    ]


def _settings(scenario: Scenario, result: Result) -> Table:
    rows = []
    for setting in scenario.model.settings:
        value = result.settings[setting.name]
        text = describe.shown(setting, value)
        numeric = isinstance(setting, Number) and isinstance(value, int | float)
        rows.append(
            [
                word(setting.title),
                word(setting.name),
                Cell(value, text, exact=True) if numeric else word(text),
                word(setting.unit if isinstance(setting, Number) and numeric else ""),
                word("yes" if setting.name in scenario.given else ""),
            ]
        )
    return Table("Settings", ["Setting", "Name", "Value", "Unit", "Changed"], rows)


def _headlines(result: Result) -> Table:
    figures = [*result.headline.items(), *result.context.items()]
    table = tables.of_figures("Headlines", (figure for _, figure in figures))
    rows = [
        [label, word(key), value, word(figure.unit), note]
        for (key, figure), (label, value, note) in zip(figures, table.rows, strict=True)
    ]
    return replace(table, header=["Measure", "Name", "Value", "Unit", "Note"], rows=rows)


def _first_path(paths: Paths) -> LineChart:
    first = next(iter(paths.series.values()))
    return LineChart(
        title=first.label,
        subtitle=first.unit,
        x_label=wording.capitalised(paths.time_unit),
        x=paths.time,
        unit=first.unit,
        lines=[Trace(first.label, first.values)],
    )
