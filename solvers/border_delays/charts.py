"""The charts of a result. Each title states a finding that is true of its scenario."""

from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import (
    BarChart,
    Chart,
    LineChart,
    SharesChart,
    Trace,
    Waterfall,
)
from frictionlab.solvers.core.figures import Decomposition, Figure, Paths, Shares

_EFFECTS = (
    "output",
    "consumption",
    "wage",
    "employment",
    "firms",
    "local_capital",
    "foreign_capital",
)
_CHANNELS = {
    "selection": "the mix of firm types",
    "mass": "the number of firms",
    "reallocation": "output per firm",
    "wage": "wage costs",
}


def charts(
    headline: dict[str, Figure],
    paths: Paths,
    shares: dict[str, Shares],
    decompositions: dict[str, Decomposition],
) -> dict[str, Chart]:
    output = headline["output"].value or 0.0
    firms, jobs = shares["firms"], shares["employment"]
    job_gain = jobs.reform[2] - jobs.baseline[2]
    effects = [headline[key] for key in _EFFECTS if headline[key].unit == "%"]
    largest = max(effects, key=lambda figure: abs(figure.value or 0))
    drawn: dict[str, Chart] = {
        "path": LineChart(
            title=f"Output {wording.movement(output)} in the long run",
            subtitle="Change from today, %. Illustrative; not a forecast",
            note="Equipment adjusts at once on this path, so its first jump is overstated.",
            x_label="Years after the change",
            x=paths.time,
            unit="%",
            lines=[Trace(series.label, series.values) for series in paths.series.values()],
        ),
        "types": SharesChart(
            title=f"Importers' share of jobs {wording.movement(job_gain, 'pp')}",
            subtitle="Firms and jobs by type of firm, % of the total, in the long run",
            note="Firms start with labour only, then add local equipment, then import it too.",
            panels=[firms, jobs],
        ),
        "effects": BarChart(
            title=(
                f"The largest change is in {_in_a_sentence(largest)}: {largest.text}"
                if abs(largest.value or 0) >= wording.NOTHING
                else "Nothing in the economy changes"
            ),
            subtitle="Change from today in the long run, %",
            unit="%",
            groups=[figure.label for figure in effects],
            bars=[Trace("Change", [figure.value for figure in effects])],
        ),
    }
    if split := decompositions.get("output"):
        drawn["channels"] = Waterfall(
            title=_channels_title(split),
            subtitle="Contributions to the change in output, percentage points (pp)",
            note="Output per firm is measured at an unchanged wage. Large parts can offset.",
            decomposition=split,
        )
    return drawn


def _in_a_sentence(figure: Figure) -> str:
    return figure.label.lower().replace("number of", "the number of")


def _channels_title(split: Decomposition) -> str:
    if abs(split.total) < wording.NOTHING:
        return "No channel moves output"
    leading = max(split.parts, key=lambda key: split.parts[key].value * split.total)
    direction = "raise" if split.total > 0 else "lower"
    return f"The change in {_CHANNELS[leading]} does most to {direction} output"
