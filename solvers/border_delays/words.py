"""The sentence that sums up a scenario, and its warnings."""

from frictionlab.solvers.border_delays.countries import COUNTRIES
from frictionlab.solvers.border_delays.experiment import Experiment
from frictionlab.solvers.border_delays.parameters import (
    AS_WRITTEN,
    BENCHMARK_DAYS,
    PAPER_SCALE,
    Policy,
)
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import brief, count


def summary(scenario: Scenario, output: float) -> str:
    country = COUNTRIES.get(scenario.choice("country"))
    delay = f"{country.in_a_sentence}'s border delay" if country else "the border delay"
    changes = _changes(scenario, delay)
    if not changes:
        days = count(scenario.number("delay_days"), "day")
        return f"With {delay} at {days}, as it is today, there is no change in output."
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


def _changes(scenario: Scenario, delay: str) -> list[str]:
    changes = []
    before, after = scenario.number("baseline_delay_days"), scenario.number("delay_days")
    if after == 0 < before:
        changes.append(f"removing {delay} of {count(before, 'day')}")
    elif after != before:
        verb = "cutting" if after < before else "lengthening"
        span = f"from {brief(before)} to {count(after, 'day')}"
        changes.append(f"{verb} {delay} {_visible(span, before, after)}")
    # Only the first change says what it is of, so that the sentence stays short.
    for name, subject, of_what, scale in (
        ("tariff_pct", "the tariff", " on imported equipment", 1),
        ("resale_price", "the resale price", " of equipment", 100),
    ):
        before, after = scale * scenario.number(f"baseline_{name}"), scale * scenario.number(name)
        if after != before:
            verb = "cutting" if after < before else "raising"
            span = _visible(f"from {brief(before)}% to {brief(after)}%", before, after)
            changes.append(f"{verb} {subject}{'' if changes else of_what} {span}")
    return changes


def _visible(span: str, before: float, after: float) -> str:
    """Keep "from 7 to 7 days" out of a sentence."""
    return "very slightly" if brief(before) == brief(after) else span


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
        return [f"{economy} with {country.in_a_sentence}'s delay.{rest} {country.flag}".strip()]
    return [
        f"{economy}.{rest} Today's delay is your {count(delay, 'day')}, not the "
        f"{brief(country.delay_days)} surveyed in {country.in_a_sentence}."
    ]


def _where_fitted(experiment: Experiment) -> list[str]:
    """Say what editing a share did, unless today's economy is the paper's benchmark anyway."""
    if experiment.today == Policy() or not experiment.has_own_shares:
        return []
    regional = experiment.in_the_regional_economy().output_change
    return [
        "Once one share is edited, all four describe today's economy, and not the paper's with its "
        f"{count(BENCHMARK_DAYS, 'day')} of delay. So even a tiny edit can move the answer: with "
        f"none edited, this scenario {wording.effect('output', regional)}."
    ]
