"""Reads a scenario, infers what it leaves to the solver, and solves everything that is shown."""

import math
from dataclasses import dataclass

from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.entry_barriers.countries import COUNTRIES, Country
from frictionlab.solvers.entry_barriers.experiments import (
    Gains,
    OutOfReachError,
    infer_barrier,
    removal_gains,
)
from frictionlab.solvers.entry_barriers.facts import Facts, barrier_for, facts_of
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.sizes import piles_up
from frictionlab.solvers.entry_barriers.steady import SteadyState, steady_state
from frictionlab.solvers.entry_barriers.transition import Transition, transition


@dataclass(frozen=True)
class CountryFindings:
    """What the picked country's data imply, and whether the user has overruled them."""

    data: Country
    inferred_barrier: float | None  # None if its average size, or the user's, is out of reach
    doing_business_barrier: float
    doing_business_gains: Gains  # as if that were today's barrier
    barrier_overruled: bool
    size_overruled: bool
    distortion_overruled: bool

    @property
    def whose_size(self) -> str:
        return "your" if self.size_overruled else f"{self.data.name}'s"


@dataclass(frozen=True)
class Study:
    parameters: Parameters
    old: SteadyState
    new: SteadyState
    path: Transition
    gains: Gains  # from today's economy, whatever the reform
    facts: Facts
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
    if scenario.values["baseline_entry_barrier"] is None:
        size = scenario.number("baseline_average_size")
        today = Policy(distortion, barrier_for(size, distortion, p))
    else:
        today = Policy(distortion, scenario.number("baseline_entry_barrier"))
    follows = scenario.values["entry_barrier"] is None
    reform = Policy(
        scenario.number("distortion"),
        today.barrier if follows else scenario.number("entry_barrier"),
    )
    old, new = steady_state(today, p), steady_state(reform, p)
    facts = facts_of(scenario, old)
    return Study(
        parameters=p,
        old=old,
        new=new,
        path=transition(old, new, p),
        gains=removal_gains(today, p),
        facts=facts,
        country=_findings(country, facts, today, p) if country else None,
    )


def _findings(country: Country, facts: Facts, today: Policy, p: Parameters) -> CountryFindings:
    size = facts.size or country.average_size
    try:
        inferred = infer_barrier(today.distortion, size, p)
    except OutOfReachError:
        inferred = None  # the user gave a barrier, so the scenario stands without it
    recorded = country.doing_business_barrier(p)
    return CountryFindings(
        data=country,
        inferred_barrier=inferred,
        doing_business_barrier=recorded,
        doing_business_gains=removal_gains(Policy(today.distortion, recorded), p),
        barrier_overruled=inferred is None or not _same(today.barrier, inferred),
        size_overruled=size != country.average_size,
        distortion_overruled=not _same(today.distortion, country.distortion),
    )


def _same(given: float, ours: float) -> bool:
    """Count a value as ours if it differs only past the sixth decimal, as a copied one may."""
    return math.isclose(given, ours, abs_tol=1e-6)
