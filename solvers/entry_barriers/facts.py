"""Today's two facts, average firm size and the measured slope, beside what the model gives."""

import math
from dataclasses import dataclass

from frictionlab.solvers.core.facts import fitted, out_of_reach, rounded_away
from frictionlab.solvers.core.figures import Fitted
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import brief
from frictionlab.solvers.entry_barriers.experiments import infer_barrier
from frictionlab.solvers.entry_barriers.parameters import US_SLOPE, Parameters, Policy, net_slope
from frictionlab.solvers.entry_barriers.settings import (
    AVERAGE_SIZE,
    HIGHEST_BARRIER,
    LOWEST_BARRIER,
    SLOPE,
)
from frictionlab.solvers.entry_barriers.sizes import average_size, piles_up
from frictionlab.solvers.entry_barriers.steady import SteadyState, steady_state


@dataclass(frozen=True)
class Facts:
    """A fact that neither the user nor a country gives takes the model's own value."""

    size: float | None  # None if the model's own means nothing, or is beyond the setting's range
    slope: float
    model_size: float
    distortion: float

    @property
    def size_met(self) -> bool:
        return self.size is None or math.isclose(self.size, self.model_size, rel_tol=1e-5)

    @property
    def slope_met(self) -> bool:
        return math.isclose(net_slope(self.slope), self.distortion, abs_tol=1e-6)

    @property
    def fit(self) -> dict[str, Fitted]:
        size = {} if self.size is None else fitted(AVERAGE_SIZE, self.size, self.model_size)
        return size | fitted(SLOPE, self.slope, _slope_of(self.distortion))


def facts_of(scenario: Scenario, today: SteadyState) -> Facts:
    model_size, distortion = _size_of(today), today.policy.distortion
    size = None if piles_up(today) or model_size > AVERAGE_SIZE.high else model_size
    if scenario.values[AVERAGE_SIZE.name] is not None:
        size = scenario.number(AVERAGE_SIZE.name)
    stated = scenario.values[SLOPE.name] is not None
    slope = scenario.number(SLOPE.name) if stated else _slope_of(distortion)
    return Facts(size, slope, model_size, distortion)


def barrier_for(size: float, distortion: float, p: Parameters) -> float:
    """Return the barrier in the slider's range that gives this size, or name the nearest size."""
    smallest, largest = (
        _size_of(steady_state(Policy(distortion, barrier), p))
        for barrier in (LOWEST_BARRIER, HIGHEST_BARRIER)
    )
    if not smallest <= size <= largest:
        edge, barrier, change = (
            (smallest, LOWEST_BARRIER, "A larger distortion allows smaller firms.")
            if size < smallest
            else (largest, HIGHEST_BARRIER, "A smaller distortion allows larger firms.")
        )
        condition = f"with a distortion of {brief(distortion)} and a barrier near {brief(barrier)}"
        raise out_of_reach(AVERAGE_SIZE, size, rounded_away(edge, size), condition, change)
    # At either end, the search's own rounding could otherwise leave the slider's range.
    return min(max(infer_barrier(distortion, size, p), LOWEST_BARRIER), HIGHEST_BARRIER)


def _size_of(state: SteadyState) -> float:
    return average_size(state.m, state.firms.n)


def _slope_of(distortion: float) -> float:
    return round(distortion + US_SLOPE, 12)
