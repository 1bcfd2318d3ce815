"""Adds sweeps, goal seeks and sensitivities to a scenario's report."""

from collections.abc import Mapping
from dataclasses import replace

from frictionlab.analysis.findings import Findings
from frictionlab.charts import tables
from frictionlab.exports.report import Report, Sheet
from frictionlab.solvers.core.charts import Chart

# The curve of the main policy slider stands among a model's own charts, after this many.
CURVE_AFTER = 3


def chart_names(kind: str, findings: Findings) -> dict[str, Chart]:
    """Name an analysis's charts so that none can clash with a model's."""
    return {f"{kind}--{name}": chart for name, chart in findings.charts.items()}


def with_findings(report: Report, explored: Mapping[str, Findings], link: str) -> Report:
    """Put their charts early, where a two-page brief will keep them. `link` restores them."""
    own = list(report.charts.items())
    added = [pair for kind, found in explored.items() for pair in chart_names(kind, found).items()]
    asked = {kind: found for kind, found in explored.items() if kind != "curve"}
    blocks = [(tables.of_chart(chart), chart) for _, chart in added]
    return replace(
        report,
        charts=dict([*own[:CURVE_AFTER], *added, *own[CURVE_AFTER:]]),
        details=[found.summary for found in asked.values()],
        sheets=[*report.sheets, Sheet("Explore", blocks)] if added else report.sheets,
        link=link if asked else report.link,
    )
