"""The words of a border-delays result: its sentence, warnings and chart titles."""

from frictionlab.solvers.border_delays.countries import COUNTRIES
from frictionlab.solvers.border_delays.experiment import Experiment
from frictionlab.solvers.border_delays.parameters import (
    AS_WRITTEN,
    BENCHMARK_DAYS,
    PAPER_SCALE,
    Policy,
)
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
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import brief, count

_EFFECTS = (
    "output",
    "consumption",
    "wage",
    "employment",
    "firms",
    "local_capital",
    "foreign_capital",
)


def summary(scenario: Scenario, output: float) -> str:
    country = COUNTRIES.get(scenario.choice("country"))
    whose = f"{country.name}'s" if country else "the"
    changes = _changes(scenario, whose)
    if not changes:
        days = count(scenario.number("delay_days"), "day")
        return f"With {whose} border delay at {days}, as it is today, there is no change in output."
    cost = scenario.number("waiting_cost_pct")
    condition = (
        ""
        if cost == AS_WRITTEN
        else ", at a waiting cost tuned to match the paper"
        if cost == PAPER_SCALE
        else f", if a day's wait costs {brief(cost)}% of the order"
    )
    action = wording.capitalised(wording.listed(changes))
    return f"{action} {wording.effect('output', output)} in the long run{condition}."


def _changes(scenario: Scenario, whose: str) -> list[str]:
    changes = []
    before, after = scenario.number("baseline_delay_days"), scenario.number("delay_days")
    if after == 0 < before:
        changes.append(f"removing {whose} border delay of {count(before, 'day')}")
    elif after != before:
        verb = "cutting" if after < before else "lengthening"
        changes.append(f"{verb} {whose} border delay from {brief(before)} to {count(after, 'day')}")
    for name, subject, scale in (
        ("tariff_pct", "the tariff on imported equipment", 1),
        ("resale_price", "the resale price of equipment", 100),
    ):
        before, after = scale * scenario.number(f"baseline_{name}"), scale * scenario.number(name)
        if after != before:
            verb = "cutting" if after < before else "raising"
            changes.append(f"{verb} {subject} from {brief(before)}% to {brief(after)}%")
    return changes


def warnings(scenario: Scenario, experiment: Experiment) -> list[str]:
    imports_today, imports_after = experiment.old.has_importers, experiment.new.has_importers
    found = _whose_economy(scenario, experiment) + _where_fitted(experiment)
    if experiment.on_a_knife_edge:
        found.append(
            "Your shares fit only if upgrading is almost free and barely pays. Firms then switch "
            "type at the slightest change, so treat these sizes as unreliable."
        )
    cost = scenario.number("waiting_cost_pct")
    if cost == PAPER_SCALE:
        found.append("This cost of waiting is tuned to match the paper's 14%; not in the paper.")
    elif cost != AS_WRITTEN:
        found.append("A cost of waiting is our extension. The paper's equations have none.")
    if not (imports_today and imports_after):
        when = (
            "after the change"
            if imports_today
            else "today, so imported equipment is shown as a difference"
            if imports_after
            else "either today or after the change"
        )
        found.append(
            f"No firm finds it worth importing {when}. The split into channels needs importers "
            "on both sides, and is not shown."
        )
    return found


def _whose_economy(scenario: Scenario, experiment: Experiment) -> list[str]:
    country = COUNTRIES.get(scenario.choice("country"))
    delay = scenario.number("baseline_delay_days")
    if experiment.has_own_shares:
        economy = "This economy is refitted to your shares of firms and jobs"
        rest = " Its technology, and any share that you left alone, are still the region's."
    elif country:
        economy, rest = "This is a typical regional economy", ""
    else:
        return []
    if not country:
        return [f"{economy}.{rest}"]
    if delay == country.delay_days:
        return [f"{economy} with {country.name}'s delay.{rest} {country.flag}".strip()]
    return [
        f"{economy}.{rest} Your {count(delay, 'day')} replace the "
        f"{brief(country.delay_days)} surveyed in {country.name}."
    ]


def _where_fitted(experiment: Experiment) -> list[str]:
    """Say what editing a share did, unless today's economy is the paper's benchmark anyway."""
    if experiment.today == Policy() or not experiment.has_own_shares:
        return []
    regional = experiment.in_the_regional_economy().output_change
    return [
        "All four shares are now fitted at today's delay, tariff and resale price. Unedited, they "
        f"are fitted at the paper's {count(BENCHMARK_DAYS, 'day')}, so even a tiny edit can move "
        f"the answer. With none edited, this scenario {wording.effect('output', regional)}."
    ]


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
                f"The largest change is in {largest.label.lower()}: {largest.text}"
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


def _channels_title(split: Decomposition) -> str:
    if abs(split.total) < wording.NOTHING:
        return "No channel moves output"
    leading = max(split.parts.values(), key=lambda part: part.value * split.total)
    direction = "raise" if split.total > 0 else "lower"
    return f"The change in {leading.label.lower()} does most to {direction} output"
