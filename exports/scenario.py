"""The report of one scenario."""

from dataclasses import replace

from frictionlab.charts import tables
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.exports import describe
from frictionlab.exports.report import Report, Sheet, source_line, trust_line
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import LineChart, SharesChart, Trace, Waterfall
from frictionlab.solvers.core.figures import Paths
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.settings import Number


def scenario_report(scenario: Scenario, result: Result, site: str) -> Report:
    """`site` is the dashboard's address, ending in a slash."""
    model = scenario.model
    settings = describe.changed_settings(scenario, result.settings)
    caption = f"Scenario: {result.summary}"
    return Report(
        stem=model.id,
        title=model.question,
        finding=result.summary,
        trust=[trust_line(model)],
        tiles=[result.headline[key] for key in model.tiles if key in result.headline],
        context=list(result.context.values()),
        warnings=result.warnings,
        charts={name: result.charts[name] for name in model.charts if name in result.charts},
        settings=settings,
        caveats=result.caveats,
        meanings=model.glossary,
        citations=[result.citation],
        source=source_line([model]),
        link=describe.link(scenario, site),
        captions=[f"{caption} {'; '.join(settings)}." if settings else caption],
        sheets=sheets(scenario, result),
        document=result,
    )


def sheets(scenario: Scenario, result: Result) -> list[Sheet]:
    fit = [(tables.of_fit(result.fit.values()), None)] if result.fit else []
    paths = replace(tables.of_paths(result.paths), note=scenario.model.path_note)
    shares = [
        (
            tables.of_shares(one.label, [one]),
            SharesChart(title=one.label, subtitle="Share of the total, %", panels=[one]),
        )
        for one in result.shares.values()
    ]
    splits = [
        (
            tables.of_decomposition(one),
            Waterfall(title=one.label, subtitle=f"Contribution, {one.unit}", decomposition=one),
        )
        for one in result.decompositions.values()
    ]
    return [
        Sheet("Settings", [(_settings(scenario, result), None), *fit]),
        Sheet("Headlines", [(_headlines(result), None)]),
        Sheet("Paths", [(paths, _first_path(result.paths))]),
        Sheet("Shares", shares),
        Sheet("Decompositions", splits),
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
    rows = [
        [
            word(figure.label),
            word(key),
            tables.reading(figure),
            word(tables.marked(figure.unit, figure.signed)),
            word(tables.remark(figure)),
        ]
        for key, figure in {**result.headline, **result.context}.items()
    ]
    return Table("Key figures", ["Measure", "Name", "Value", "Unit", "Note"], rows)


def _first_path(paths: Paths) -> LineChart:
    first = next(iter(paths.series.values()))
    return LineChart(
        title=first.label,
        subtitle=tables.headed(first.label, tables.marked(first.unit, first.signed)),
        x_label=wording.capitalised(paths.time_unit),
        x=paths.time,
        unit=first.unit,
        lines=[Trace(first.label, first.values)],
    )
