"""What each chart shows, and the finding in its title."""

import math
from collections.abc import Sequence
from dataclasses import replace

from frictionlab.solvers.core.charts import Chart, LineChart, Point, SharesChart, Trace, Waterfall
from frictionlab.solvers.core.figures import Decomposition, Paths, Shares
from frictionlab.solvers.core.wording import NOTHING, capitalised, effect, level, movement
from frictionlab.solvers.time_to_build import published
from frictionlab.solvers.time_to_build.findings import (
    QUARTERS,
    SNAPSHOT,
    channel_labels,
    output_by_input,
    shown,
)
from frictionlab.solvers.time_to_build.parameters import Parameters, papers_shock, wait_months
from frictionlab.solvers.time_to_build.responses import Channels, Experiment, Response
from frictionlab.solvers.time_to_build.words import course

_KINDS_OF_FIRM = (
    "Ordering firms place an order this quarter, waiting firms have an older one open, and idle "
    "firms have none. All of them go on producing."
)
_PAPERS_DOTS = "Dots are the paper's published figures for this experiment."


def charts(
    experiment: Experiment,
    response: Response,
    channels: Channels,
    paths: Paths,
    firms: Shares,
    split: Decomposition,
) -> dict[str, Chart]:
    lines = {key: Trace(one.label, one.values) for key, one in paths.series.items()}
    return {
        "output": _output(experiment, response, lines),
        "firms": _firms(experiment, firms),
        "channels": _channels(experiment, split),
        "investment": _investment(experiment, response, lines),
        "channels_over_time": _channels_over_time(experiment, response, channels),
        "inputs": _inputs(experiment, response),
        "firms_over_time": _firms_over_time(experiment, response, lines),
        "wait": _wait(experiment, paths.series["wait"].values),
    }


def _output(experiment: Experiment, response: Response, lines: dict[str, Trace]) -> Chart:
    traces = [lines["output"], Trace("Productivity", lines["tfp"].values)]
    if experiment.general:
        traces.append(lines["consumption"])
    title = f"GDP {course(response.path.output)}"
    if experiment.shock.permanent and experiment.shock.strikes:
        final = response.long_run.output.item()
        title = f"GDP {movement(final)} in the long run"
        traces.append(Trace("Long-run GDP", [final] * QUARTERS, "reference"))
    points = [
        Point("Paper: GDP", 0, published.OUTPUT_ON_IMPACT, "published"),
        Point(
            "Paper: productivity", published.TFP_TROUGH_QUARTER, published.TFP_TROUGH, "published"
        ),
    ]
    return _over_time(experiment, title, "Change from today, %", "%", traces, points=points)


def _investment(experiment: Experiment, response: Response, lines: dict[str, Trace]) -> Chart:
    points = [
        Point("Paper", 0, published.INVESTMENT_ON_IMPACT, "published"),
        Point("Paper", 8, published.INVESTMENT_AFTER_TWO_YEARS, "published"),
    ]
    path = response.path
    title = f"Investment {movement(path.investment[0])} on impact"
    note = "Investment is the backlog of orders times the rate at which they are delivered."
    if abs(path.delivery_rate[0]) > NOTHING:
        title += f", while the backlog {movement(path.backlog[0])}"
        if response.in_logs:
            note += " Linear results are in log points, so the rate's change is not the slider's."
    return _over_time(
        experiment,
        title if experiment.shock.strikes else "Investment does not change",
        "Change from today, %",
        "%",
        [lines["investment"], lines["delivery_rate"], lines["backlog"]],
        note=note,
        points=points,
    )


def _firms(experiment: Experiment, firms: Shares) -> Chart:
    permanent = experiment.shock.permanent
    when = "in the long run" if permanent else "after a year"
    waiting = firms.reform[1] - firms.baseline[1]
    return SharesChart(
        title=_share("left waiting", waiting, when),
        subtitle=f"Share of all firms, %{'' if permanent else _method(experiment)}",
        note=_KINDS_OF_FIRM,
        panels=[firms],
    )


def _channels(experiment: Experiment, split: Decomposition) -> Chart:
    largest = max(split.parts.values(), key=lambda part: abs(part.value))
    what = effect("GDP", largest.value, "pp")
    title = f"After a year, {_named(largest.label)} matters most: it {what}"
    return Waterfall(
        title=title if abs(largest.value) > NOTHING else "No channel moves GDP after a year",
        subtitle=f"Contribution to the change in GDP in quarter 4, pp{_method(experiment)}",
        note=(
            "Direct: deliveries and investment change. Misallocation: the fit between firms' "
            "equipment and their needs changes."
        ),
        decomposition=split,
    )


def _channels_over_time(experiment: Experiment, response: Response, channels: Channels) -> Chart:
    parts = {
        label: shown(getattr(channels, key)) for key, label in channel_labels(experiment).items()
    }
    # With prices fixed nothing moves on impact, so the first effect comes a quarter later.
    first, later = (_largest(parts, t) for t in (0 if experiment.general else 1, 12))
    if not (first and later):
        title = "No channel has a lasting effect on GDP" if first else "No channel moves GDP"
    elif first == later:
        title = f"{capitalised(_named(first))} matters most, at first and by year 3"
    else:
        title = capitalised(f"{_named(first)} matters most at first, {_named(later)} by year 3")
    return _output_split(experiment, response, title, parts)


def _inputs(experiment: Experiment, response: Response) -> Chart:
    split = map(shown, output_by_input(experiment.par, response).values())
    parts = dict(zip(("Productivity", "Capital", "Hours worked"), split, strict=True))
    largest = _largest(parts, SNAPSHOT)
    title = f"After a year, GDP moves most through {largest.lower()}"
    return _output_split(experiment, response, title if largest else "No input moves GDP", parts)


def _firms_over_time(experiment: Experiment, response: Response, lines: dict[str, Trace]) -> Chart:
    ordering = response.path.ordering[SNAPSHOT]
    return _over_time(
        experiment,
        _share("ordering", ordering, "after a year"),
        "Change in the share of all firms, pp",
        "pp",
        [Trace(key.capitalize(), lines[key].values) for key in ("ordering", "waiting", "idle")],
        note=_KINDS_OF_FIRM,
    )


def _wait(experiment: Experiment, months: list[float]) -> Chart:
    normal = wait_months(experiment.par.matching)
    title = f"The wait stays at {level(normal, 'months')}"
    if level(months[0]) != level(normal):
        ending = " for good" if experiment.shock.permanent else ", then heads back"
        title = f"The wait goes from {level(normal)} to {level(months[0], 'months')}{ending}"
    return LineChart(
        title=title,
        subtitle="Months from order to delivery, at each quarter's delivery rate",
        x_label="Quarters after the change",
        x=list(range(QUARTERS)),
        unit="months",
        lines=[Trace("Wait", months), Trace("Today", [normal] * QUARTERS, "reference")],
        signed=False,
    )


def _output_split(
    experiment: Experiment, response: Response, title: str, parts: dict[str, list[float]]
) -> Chart:
    traces = [Trace(label, values) for label, values in parts.items()]
    traces.append(Trace("GDP", shown(response.path.output), "reference"))
    return _over_time(experiment, title, "Contribution to the change in GDP, pp", "pp", traces)


def _over_time(
    experiment: Experiment,
    title: str,
    subtitle: str,
    unit: str,
    lines: list[Trace],
    note: str = "",
    points: Sequence[Point] = (),
) -> Chart:
    """Draw lines by quarter. The published `points` appear only in the paper's own experiment."""
    dots = list(points) if _is_papers(experiment) else []
    return LineChart(
        title=title,
        subtitle=subtitle + _method(experiment),
        note=f"{note} {_PAPERS_DOTS}".strip() if dots else note,
        x_label="Quarters after the change",
        x=list(range(QUARTERS)),
        unit=unit,
        lines=lines,
        points=dots,
    )


def _is_papers(experiment: Experiment) -> bool:
    papers = papers_shock()
    return (
        experiment.general
        and experiment.par == Parameters()
        # Within a slider's step of it, so that −15.4% and −15.5% count as one month.
        and math.isclose(experiment.shock.matching, papers.matching, rel_tol=0.01)
        and replace(experiment.shock, matching=papers.matching) == papers
    )


def _method(experiment: Experiment) -> str:
    return "; linear, so approximate" if experiment.approximate else "; solved in full"


def _share(firms: str, points: float, when: str) -> str:
    title = f"The share of firms {firms} {movement(points, 'pp')}"
    return f"{title} {when}" if abs(points) > NOTHING else title


def _named(channel: str) -> str:
    """Write a channel's label as it reads inside a sentence."""
    return f"the {channel.lower()}" if channel.endswith("channel") else channel.lower()


def _largest(parts: dict[str, list[float]], quarter: int) -> str:
    """Name the part that is furthest from zero in this quarter, if any is away from it."""
    label = max(parts, key=lambda label: abs(parts[label][quarter]))
    return label if abs(parts[label][quarter]) > NOTHING else ""
