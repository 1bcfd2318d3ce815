"""Reads a scenario, infers what it leaves to the solver, and solves everything that is shown."""

import math
from dataclasses import dataclass

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import brief
from frictionlab.solvers.entry_barriers.countries import COUNTRIES, Country
from frictionlab.solvers.entry_barriers.experiments import (
    Gains,
    OutOfReachError,
    infer_barrier,
    removal_gains,
)
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.settings import HIGHEST_BARRIER, LOWEST_BARRIER
from frictionlab.solvers.entry_barriers.sizes import piles_up
from frictionlab.solvers.entry_barriers.steady import SteadyState, steady_state
from frictionlab.solvers.entry_barriers.transition import Transition, transition


@dataclass(frozen=True)
class CountryFindings:
    """What the picked country's data imply, and whether the user has overruled them."""

    data: Country
    inferred_barrier: float | None  # None if its average size is out of reach
    doing_business_barrier: float
    doing_business_gains: Gains  # as if that were today's barrier
    barrier_overruled: bool
    distortion_overruled: bool


@dataclass(frozen=True)
class Study:
    parameters: Parameters
    old: SteadyState
    new: SteadyState
    path: Transition
    gains: Gains  # from today's economy, whatever the reform
    country: CountryFindings | None

    @property
    def sizes_hidden(self) -> bool:
        return piles_up(self.old) or piles_up(self.new)


def study(scenario: Scenario) -> Study:
    p = Parameters(
        beta=scenario.number("discount_factor"),
        delta=scenario.number("closure_rate"),
        eta=scenario.number("innovation_cost"),
        phi=scenario.number("innovation_curvature"),
    )
    country = COUNTRIES.get(scenario.choice("country"))
    distortion = scenario.number("baseline_distortion")
    if country and scenario.values["baseline_entry_barrier"] is None:
        today = Policy(distortion, _usable_barrier(country, distortion, p))
    else:
        today = Policy(distortion, scenario.number("baseline_entry_barrier"))
    follows = scenario.values["entry_barrier"] is None
    reform = Policy(
        scenario.number("distortion"),
        today.barrier if follows else scenario.number("entry_barrier"),
    )
    old, new = steady_state(today, p), steady_state(reform, p)
    return Study(
        parameters=p,
        old=old,
        new=new,
        path=transition(old, new, p),
        gains=removal_gains(today, p),
        country=_findings(country, today, p) if country else None,
    )


def _usable_barrier(country: Country, distortion: float, p: Parameters) -> float:
    barrier = infer_barrier(distortion, country.average_size, p)
    if not LOWEST_BARRIER <= barrier <= HIGHEST_BARRIER:
        raise SolveError(
            f"With this distortion and these assumptions, {country.name}'s average firm size "
            f"implies an entry barrier of {brief(barrier)}, and the model covers only "
            f"{brief(LOWEST_BARRIER)} to {brief(HIGHEST_BARRIER)}. "
            "Change them, or set today's barrier yourself."
        )
    return barrier


def _findings(country: Country, today: Policy, p: Parameters) -> CountryFindings:
    try:
        inferred = infer_barrier(today.distortion, country.average_size, p)
    except OutOfReachError:
        inferred = None  # the user gave a barrier, so the scenario stands without it
    recorded = country.doing_business_barrier(p)
    return CountryFindings(
        data=country,
        inferred_barrier=inferred,
        doing_business_barrier=recorded,
        doing_business_gains=removal_gains(Policy(today.distortion, recorded), p),
        barrier_overruled=inferred is None or not _same(today.barrier, inferred),
        distortion_overruled=not _same(today.distortion, country.distortion),
    )


def _same(given: float, ours: float) -> bool:
    """Count a value as ours if it differs only past the sixth decimal, as a copied one may."""
    return math.isclose(given, ours, abs_tol=1e-6)
