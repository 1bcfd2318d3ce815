"""The sentence and the warnings."""

import math

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.wording import NOTHING, brief, change, level, listed, movement
from frictionlab.solvers.time_to_build.findings import SNAPSHOT, shown
from frictionlab.solvers.time_to_build.parameters import (
    MONTHS_PER_QUARTER,
    extra_months,
    wait_months,
)
from frictionlab.solvers.time_to_build.responses import Channels, Experiment, Response

# Beyond this change in ln m, about two months, the linear impact is out by about a quarter.
_LARGE_SHOCK = 0.3
_LARGE_SWING = 50  # percent of investment
# An impact on GDP below this share of the effect a year later is a near-cancellation.
_FRAGILE_IMPACT = 0.5
# A path swings if it also goes the other way, by this share of its furthest point and visibly.
_SWING, _VISIBLE = 1 / 3, 0.005
# A change is fleeting if the first orders feel less than this share of the stated change in wait.
_FLEETING = 0.75


def summary(experiment: Experiment, response: Response) -> str:
    if not experiment.shock.strikes:
        return "With delivery times and technology as they are, GDP and investment do not change."
    if experiment.shock.permanent:
        lasting, ending = "for good", " in the long run"
        output, investment = (
            movement(path.item())
            for path in (response.long_run.output, response.long_run.investment)
        )
    else:
        lasting, ending = "for a time", " (approximate)" if experiment.approximate else ""
        output, investment = course(response.path.output), course(response.path.investment)
    verb, _, size = investment.partition(" ")
    if size.startswith("by") and output.startswith(verb):
        investment = size
    prices = "" if experiment.general else ", and wages and interest rates stay fixed"
    cause = f"{_changes(experiment)} {lasting}{prices}"
    return f"If {cause}, GDP {output} and investment {investment}{ending}."


def warnings(experiment: Experiment, response: Response, channels: Channels) -> list[str]:
    shock, found = experiment.shock, []
    if not shock.strikes:
        return []
    if shock.permanent:
        paths = "an approximation to the way" if experiment.approximate else "the way"
        found.append(
            "A permanent change is our extension. The key figures compare today with the "
            f"long run, each solved in full; the charts over time show {paths} there."
        )
    if experiment.approximate and abs(shock.matching) > _LARGE_SHOCK:
        found.append(
            "The linear method is approximate, and its first quarters can be far off for a "
            "disruption this large. Use the nonlinear method before quoting them."
        )
    if experiment.linear and experiment.general and _fragile_impact(experiment, channels):
        found.append(
            "In this economy the linear method's first effect on GDP is unreliable, and can have "
            "the wrong sign. Use the nonlinear method."
        )
    usual = wait_months(experiment.par.matching)
    felt, stated = _first_orders_wait(response.q) - usual, wait_months(response.q[0]) - usual
    if abs(stated) > _VISIBLE and felt / stated < _FLEETING:
        found.append(
            "The change fades while orders are still open, so those placed as it strikes arrive "
            f"only {_later(felt)} on average, not {_later(stated)}."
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


def course(path: Array) -> str:
    """Write "falls by up to 0.33%", "falls by under 0.01%" or "swings from −0.40% to +0.15%"."""
    values = shown(path)
    low, high = min(values), max(values)
    if min(-low, high) >= max(_SWING * max(-low, high), _VISIBLE):
        first, second = sorted((low, high), key=values.index)
        return f"swings from {change(first)} to {change(second)}"
    furthest = max(low, high, key=abs)
    text = movement(furthest)
    return text if "under" in text or abs(furthest) < NOTHING else text.replace("by", "by up to")


def _changes(experiment: Experiment) -> str:
    shock, changes = experiment.shock, []
    if shock.matching:
        months = extra_months(math.expm1(shock.matching), experiment.par.matching)
        changes.append(f"equipment arrives {_later(months)}")
    if shock.technology:
        size = _size(100 * math.expm1(shock.technology))
        changes.append(f"technology is {size}% {'better' if shock.technology > 0 else 'worse'}")
    return listed(changes)


def _later(months: float) -> str:
    """Write "1 month later" or "0.5 months sooner"."""
    size = _size(months)
    return f"{size} month{'' if size == '1' else 's'} {'later' if months > 0 else 'sooner'}"


def _size(value: float) -> str:
    """Write a change's size in at most two decimals: "3", "0.22", "under 0.01"."""
    rounded = round(abs(value), 2)
    return brief(rounded) if rounded else level(_VISIBLE / 2)


def _first_orders_wait(q: Array) -> float:
    """Return the average months until an order placed in quarter 0 arrives."""
    return MONTHS_PER_QUARTER * (1 + float(np.cumprod(1 - q).sum()))


def _fragile_impact(experiment: Experiment, channels: Channels) -> bool:
    """Say whether firms' extra orders all but cancel, or reverse, the first effect of a delay."""
    shock = experiment.shock
    if not shock.matching:
        return False
    per_unit = (channels.direct + channels.misallocation) / shock.matching
    return bool(per_unit[0] < _FRAGILE_IMPACT * max(per_unit[SNAPSHOT], 0))
