"""The economy's response to a shock, by either method, and the channels behind it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.accounts import Accounts
from frictionlab.solvers.time_to_build.economy import (
    Economy,
    economy,
    linear_response,
    moved_economy,
)
from frictionlab.solvers.time_to_build.parameters import Parameters, Shock
from frictionlab.solvers.time_to_build.transition import (
    Transition,
    approximate_transition,
    exact_transition,
)


@dataclass(frozen=True, kw_only=True)
class Experiment:
    par: Parameters
    shock: Shock
    general: bool = True  # prices adjust
    linear: bool = True

    @property
    def approximate(self) -> bool:
        """Whether the path is. With prices fixed, either method solves a permanent change fully."""
        return self.linear and (self.general or not self.shock.permanent)


@dataclass(frozen=True, eq=False, kw_only=True)
class Response:
    """Changes from normal times, in percent or points, over the whole horizon."""

    path: Accounts
    in_logs: bool  # a linear response to a passing shock is 100 times the change in logs
    long_run: Accounts  # one entry: the new steady state
    normal: Accounts  # one entry: levels in normal times
    q: Array
    end: Economy
    residual: float
    iterations: int

    def logs(self, change: Array) -> Array:
        """Return a path's change as 100 times the change in its log."""
        return change if self.in_logs else 100 * np.log1p(change / 100)


class Channels(NamedTuple):
    """Paths that add up to the change in output."""

    direct: Array
    misallocation: Array
    technology: Array


def respond_by_channel(experiment: Experiment) -> tuple[Response, Channels]:
    """Return the response, and split the change in output by its cause.

    Technology's part is its effect alone. Of the rest, misallocation is what a path of technology
    that restored measured TFP would undo, to first order. What remains is the direct channel.
    """
    shock = experiment.shock
    both = bool(shock.matching and shock.technology)
    with progress.stage(0, 0.2):
        economy(experiment.par)
    with progress.stage(0.2, 0.6 if both else 1):
        total = respond(experiment)
    technology = technology_tfp = np.zeros_like(total.q)
    if shock.technology:
        with progress.stage(0.6 if both else 1, 1):
            without_delay = replace(experiment, shock=replace(shock, matching=0.0))
            alone = respond(without_delay) if both else total
        technology, technology_tfp = alone.path.output, alone.logs(alone.path.tfp)
    lost_tfp = total.logs(total.path.tfp) - technology_tfp
    misallocation = total.end.output_per_tfp[experiment.general] @ lost_tfp
    direct = total.path.output - technology - misallocation
    return total, Channels(direct, misallocation, technology)


def unit_response(par: Parameters, persistence: float) -> Accounts:
    """Return the linear response in general equilibrium to a surprise of 1 in ln m.

    Changes are in logs, and for shares in fractions of all firms. Convolve it with a series of
    surprises to get the path that they cause.
    """
    dq = persistence ** np.arange(par.horizon, dtype=float)
    return linear_response(economy(par), dq, np.zeros_like(dq), general=True)[0]


def respond(experiment: Experiment) -> Response:
    """Return the response to a shock that takes firms by surprise in quarter 0."""
    par, shock, general = experiment.par, experiment.shock, experiment.general
    dq, dz = _shock_paths(shock, par.horizon)
    q, z = par.matching * np.exp(dq), np.exp(dz)
    if q.max() >= 1:
        raise SolveError("Deliveries cannot be this fast: an order takes at least a quarter.")
    normal = economy(par)
    start = normal.steady

    if shock.permanent and shock.strikes:
        with progress.stage(0, 0.9 if experiment.linear else 0.25):
            end = moved_economy(par, float(q[0]), float(z[0]), general)
        with progress.stage(0.9 if experiment.linear else 0.25, 1 if experiment.linear else 0.3):
            found = approximate_transition(start, end, general)
        if not experiment.linear:
            with progress.stage(0.3, 1):
                found = exact_transition(start, end, q, z, found.p, general)
        return _from_levels(found, normal, end)

    changes, dp = linear_response(normal, dq, dz, general)
    if shock.strikes and not experiment.linear:
        found = exact_transition(start, normal, q, z, start.at.p * np.exp(dp), general)
        return _from_levels(found, normal, normal)
    gap = float(np.abs(dp + changes.consumption).max()) if general else 0.0
    require_small(gap, 1e-9, "the goods market")
    return Response(
        path=Accounts(*(100 * change for change in changes)),
        in_logs=True,
        long_run=_percent(start.accounts, start.accounts),
        normal=start.accounts,
        q=q,
        end=normal,
        residual=max(gap, start.residual),
        iterations=start.iterations,
    )


def _shock_paths(shock: Shock, horizon: int) -> tuple[Array, Array]:
    age = np.zeros(horizon) if shock.permanent else np.arange(horizon, dtype=float)
    return (
        shock.matching * shock.matching_persistence**age,
        shock.technology * shock.technology_persistence**age,
    )


def _from_levels(found: Transition, normal: Economy, end: Economy) -> Response:
    before = normal.steady.accounts
    return Response(
        path=_percent(found.levels, before),
        in_logs=False,
        long_run=_percent(end.steady.accounts, before),
        normal=before,
        q=found.levels.delivery_rate,
        end=end,
        residual=max(found.residual, end.steady.residual),
        iterations=found.iterations,
    )


def _percent(after: Accounts, before: Accounts) -> Accounts:
    changes = Accounts(*(100 * (new / old - 1) for new, old in zip(after, before, strict=True)))
    return changes._replace(
        ordering=100 * (after.ordering - before.ordering),
        waiting=100 * (after.waiting - before.waiting),
    )
