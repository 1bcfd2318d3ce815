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
    """What the user or a country gives, or else None, beside what today's economy has."""

    size: float | None
    slope: float | None
    today: SteadyState

    @property
    def model_size(self) -> float:
        return _size_of(self.today)

    @property
    def model_slope(self) -> float:
        return round(self.today.policy.distortion + US_SLOPE, 12)

    @property
    def size_met(self) -> bool:
        return self.size is None or math.isclose(self.size, self.model_size, rel_tol=1e-5)

    @property
    def slope_met(self) -> bool:
        distortion = self.today.policy.distortion
        return self.slope is None or math.isclose(net_slope(self.slope), distortion, abs_tol=1e-6)

    @property
    def fit(self) -> dict[str, Fitted]:
        """Only a fact that was given is a target."""
        size = {} if self.size is None else fitted(AVERAGE_SIZE, self.size, self.model_size)
        return size | ({} if self.slope is None else fitted(SLOPE, self.slope, self.model_slope))

    @property
    def implied(self) -> dict[str, float | None]:
        """The model's own values, as settings. A size must mean something, and be in range."""
        usable = not piles_up(self.today) and self.model_size <= AVERAGE_SIZE.high
        return {
            AVERAGE_SIZE.name: self.model_size if usable else None,
            SLOPE.name: self.model_slope,
        }


def facts_of(scenario: Scenario, today: SteadyState) -> Facts:
    size, slope = (
        None if scenario.values[fact.name] is None else scenario.number(fact.name)
        for fact in (AVERAGE_SIZE, SLOPE)
    )
    return Facts(size, slope, today)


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
