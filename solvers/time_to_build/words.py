"""The sentence and the warnings."""

import math

from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.wording import NOTHING, brief, count, level, listed, movement
from frictionlab.solvers.time_to_build.findings import SNAPSHOT
from frictionlab.solvers.time_to_build.parameters import extra_months
from frictionlab.solvers.time_to_build.responses import Channels, Experiment, Response

# Beyond this change in ln m, about two months, the linear impact is out by about a quarter.
_LARGE_SHOCK = 0.3
_LARGE_SWING = 50  # percent of investment
# An impact on GDP below this share of the effect a year later is a near-cancellation.
_FRAGILE_IMPACT = 0.5


def summary(experiment: Experiment, headline: dict[str, Figure]) -> str:
    shock = experiment.shock
    if not is_changed(experiment):
        return "With delivery times and technology as they are, GDP and investment do not change."
    output, investment = (headline[key].value or 0.0 for key in ("output", "investment"))
    prices = "" if experiment.general else " with wages and interest rates fixed"
    if shock.permanent:
        effects = f"GDP {movement(output)} and investment {movement(investment)} in the long run"
        return f"If {_changes(experiment)} for good{prices}, {effects}."
    effects = f"GDP {at_most(output)} and investment {at_most(investment)}"
    method = " (approximate)" if experiment.linear else ""
    return f"If {_changes(experiment)} for a time{prices}, {effects}{method}."


def warnings(experiment: Experiment, response: Response, channels: Channels) -> list[str]:
    if not is_changed(experiment):
        return []
    shock, found = experiment.shock, []
    if shock.permanent:
        paths = "a linear approximation to" if experiment.linear else "the nonlinear solution of"
        found.append(
            "A permanent change is our extension. The headline figures compare two steady states, "
            f"each solved in full; the charts over time are {paths} the path between them."
        )
    if experiment.linear and abs(shock.matching) > _LARGE_SHOCK:
        found.append(
            "The linear method is approximate, and its first quarters can be far off for a "
            "disruption this large. Use the nonlinear method before quoting them."
        )
    if experiment.linear and experiment.general and _fragile_impact(experiment, channels):
        found.append(
            "In this economy the linear method's first effect on GDP is unreliable, and can have "
            "the wrong sign. Use the nonlinear method."
        )
    if max(abs(response.path.investment[: SNAPSHOT + 1])) > _LARGE_SWING:
        found.append(
            f"Investment swings by over {_LARGE_SWING}%: nothing in the model limits how fast "
            "orders can change, and sales of equipment count against it. Treat that size as "
            "illustrative."
        )
    if not experiment.general:
        found.append(
            "With wages and interest rates fixed, consumption is only GDP less investment: "
            "it includes net exports, and is not what households choose."
        )
    return found


def is_changed(experiment: Experiment) -> bool:
    return bool(experiment.shock.matching or experiment.shock.technology)


def at_most(value: float) -> str:
    """Write "falls by up to 0.33%", but "falls by under 0.01%" and "does not change"."""
    text = movement(value)
    return text if "under" in text or abs(value) < NOTHING else text.replace("by", "by up to")


def _changes(experiment: Experiment) -> str:
    shock, changes = experiment.shock, []
    if shock.matching:
        months = extra_months(math.expm1(shock.matching), experiment.par.matching)
        rounded = round(abs(months), 2)
        size = count(rounded, "month") if rounded else level(abs(months), "months")
        changes.append(f"equipment arrives {size} {'later' if months > 0 else 'sooner'}")
    if shock.technology:
        size = brief(100 * abs(math.expm1(shock.technology)))
        changes.append(f"technology is {size}% {'better' if shock.technology > 0 else 'worse'}")
    return listed(changes)


def _fragile_impact(experiment: Experiment, channels: Channels) -> bool:
    """Say whether firms' extra orders all but cancel, or reverse, the first effect of a delay."""
    shock = experiment.shock
    if not shock.matching:
        return False
    per_unit = (channels.direct + channels.misallocation) / shock.matching
    return bool(per_unit[0] < _FRAGILE_IMPACT * max(per_unit[SNAPSHOT], 0))
