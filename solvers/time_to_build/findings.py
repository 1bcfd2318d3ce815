"""Turns a response into the paths, headlines, shares and decompositions that a result holds."""

import numpy as np

from frictionlab.solvers.core.figures import Decomposition, Figure, Part, Paths, Series, Shares
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.wording import NOTHING
from frictionlab.solvers.time_to_build.parameters import MONTHS_PER_QUARTER, Parameters, wait_months
from frictionlab.solvers.time_to_build.responses import Channels, Experiment, Response

QUARTERS = 61  # shown: the impact and fifteen years
SNAPSHOT = 4  # the quarter of the shares and of the split of GDP

_LABELS = {
    "output": "GDP",
    "investment": "Investment",
    "consumption": "Consumption",
    "tfp": "Productivity (TFP)",
    "capital": "Capital",
    "hours": "Hours worked",
    "backlog": "Order backlog",
    "delivery_rate": "Delivery rate",
}


def paths(response: Response, channels: Channels) -> Paths:
    path = response.path
    series = {key: Series(label, "%", shown(getattr(path, key))) for key, label in _LABELS.items()}
    series |= {
        "wait": Series("Wait", "months", shown(MONTHS_PER_QUARTER / response.q), signed=False),
        "ordering": Series("Firms ordering", "pp", shown(path.ordering)),
        "waiting": Series("Firms waiting", "pp", shown(path.waiting)),
        "idle": Series("Firms idle", "pp", shown(-path.ordering - path.waiting)),
        "direct": Series("GDP: direct channel", "pp", shown(channels.direct)),
        "misallocation": Series("GDP: misallocation", "pp", shown(channels.misallocation)),
    }
    return Paths("quarter", list(range(QUARTERS)), series)


def headline(experiment: Experiment, response: Response) -> dict[str, Figure]:
    """Return each path's furthest point from today, or the new steady state if there is one."""
    permanent = experiment.shock.permanent
    figures = {}
    for key in ("output", "investment", "tfp", "consumption"):
        if permanent:
            value, note = getattr(response.long_run, key).item(), "in the long run"
        else:
            value, note = _extreme(shown(getattr(response.path, key)))
        figures[key] = Figure(_LABELS[key], "%", value, note=note)
    normal, wait = wait_months(experiment.par.matching), wait_months(float(response.q[0]))
    when = "as today" if abs(wait - normal) < NOTHING else "for good" if permanent else "at first"
    figures["wait"] = Figure("Wait for equipment", "months", wait, signed=False, note=when)
    return figures


def firm_shares(experiment: Experiment, response: Response) -> Shares:
    before = 100 * np.append(response.normal.ordering, response.normal.waiting)
    if experiment.shock.permanent:
        change, when = np.append(response.long_run.ordering, response.long_run.waiting), "Long run"
    else:
        change = np.array([response.path.ordering[SNAPSHOT], response.path.waiting[SNAPSHOT]])
        when = "After a year"
    after = before + change
    return Shares(
        label="Firms",
        groups=["Ordering", "Waiting", "Idle"],
        baseline=[*before.tolist(), 100 - float(before.sum())],
        reform=[*after.tolist(), 100 - float(after.sum())],
        reform_label=when,
    )


def decompositions(
    experiment: Experiment, response: Response, channels: Channels
) -> dict[str, Decomposition]:
    path = response.path
    output = float(path.output[SNAPSHOT]) + 0.0
    by_channel = {
        key: Part(label, float(getattr(channels, key)[SNAPSHOT]) + 0.0)
        for key, label in channel_labels(experiment).items()
    }
    by_input = {
        key: Part(_LABELS[key], float(part[SNAPSHOT]) + 0.0)
        for key, part in output_by_input(experiment.par, response).items()
    }
    rate, backlog = float(path.delivery_rate[0]) + 0.0, float(path.backlog[0]) + 0.0
    # In levels the two multiply, and each is given half of their joint effect.
    joint = 0.0 if response.in_logs else rate * backlog / 200
    by_flow = {
        "delivery_rate": Part(_LABELS["delivery_rate"], rate + joint),
        "backlog": Part(_LABELS["backlog"], backlog + joint),
    }
    return {
        "output": Decomposition("GDP after a year", "pp", output, by_channel),
        "output_by_input": Decomposition("GDP after a year", "pp", output, by_input),
        "investment": Decomposition(
            "Investment on impact", "pp", float(path.investment[0]) + 0.0, by_flow
        ),
    }


def channel_labels(experiment: Experiment) -> dict[str, str]:
    """Name the channels that are at work in this experiment."""
    labels = {"direct": "Direct channel", "misallocation": "Misallocation"}
    return labels | {"technology": "Technology"} if experiment.shock.technology else labels


def output_by_input(par: Parameters, response: Response) -> dict[str, Array]:
    """Split the path of GDP into TFP + αK + νL, in logs, scaled to add up to its percent change."""
    path = response.path
    in_logs = response.logs(path.output)
    scale = np.divide(path.output, in_logs, out=np.ones_like(in_logs), where=in_logs != 0)
    return {
        "tfp": scale * response.logs(path.tfp),
        "capital": scale * par.alpha * response.logs(path.capital),
        "hours": scale * par.nu * response.logs(path.hours),
    }


def shown(path: Array) -> list[float]:
    """Return the quarters that a result shows, without negative zeros."""
    values: list[float] = (path[:QUARTERS] + 0.0).tolist()
    return values


def _extreme(values: list[float]) -> tuple[float, str]:
    value = max(values, key=abs)
    if abs(value) < NOTHING:
        return value, ""
    quarter = values.index(value)
    when = f"in quarter {quarter}" if quarter else "on impact"
    return value, f"at its {'highest' if value > 0 else 'lowest'}, {when}"
