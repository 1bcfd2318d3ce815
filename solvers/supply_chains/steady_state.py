"""The steady state: masses, values and acceptance that are consistent with one another."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.supply_chains.aggregates import profits, rung_shares
from frictionlab.solvers.supply_chains.chains import Chains, Indices, Menus, all_chains
from frictionlab.solvers.supply_chains.matching import (
    Market,
    Rates,
    empty_market,
    fastest_exit,
    mass_drift,
    rank_options,
    rates_of,
    value_drift,
)
from frictionlab.solvers.supply_chains.parameters import Parameters

# ε, in log value. With no band the iteration can cycle, so the first is always used.
BANDS = (0.001, 0.003, 0.01)
# The time step of each round, as a share of the longest that keeps masses positive.
PACES = (1.0,) + (0.2,) * 6 + (0.05,) * 8
STEPS_PER_ROUND = 1000
# Tight, so that the half-life of a tiny shock is not lost in the steady state's own drift.
TOLERANCE = 1e-12


@dataclass(frozen=True, eq=False)
class SteadyState:
    """An equilibrium. Values leave out each stage's common factor, which no choice depends on."""

    parameters: Parameters
    band: float
    mass: Array  # [chain]
    value: Array  # [chain, stage], zero where the chain has no firm
    residual: float
    iterations: int

    @property
    def chains(self) -> Chains:
        return all_chains(self.parameters.stages, self.parameters.rungs)


def steady_states(*economies: Parameters) -> list[SteadyState]:
    """Solve each economy with one band, the narrowest at which all of them settle.

    Sharing the band keeps its own effect out of the difference between two economies.
    """
    share = 1 / (len(BANDS) * len(economies))
    for attempt, band in enumerate(BANDS):
        found: list[SteadyState] = []
        for turn, economy in enumerate(economies, start=attempt * len(economies)):
            with progress.stage(turn * share, (turn + 1) * share):
                state = settle(economy, band)
            if state is None:
                break
            found.append(state)
        else:
            return found
    raise SolveError(
        "No equilibrium was found: firms keep changing their minds about which partners to "
        "accept. Try a lower meeting rate, a higher separation rate or a wider productivity gap."
    )


@lru_cache(maxsize=64)
def settle(p: Parameters, band: float) -> SteadyState | None:
    """Move masses forward and values backward until both rest. Return None if they never do.

    There can be several equilibria close together, so the start is always the same: no links.
    """
    chains = all_chains(p.stages, p.rungs)
    profit, market = profits(p), empty_market(chains)
    mass = np.where(chains.links == 0, rung_shares(p)[chains.rungs.max(axis=1) - 1], 0.0)
    value = (profit + 0.1 * chains.members) / p.discount_rate
    economy = chains.menus, chains.rises, rates_of(p), profit, band
    for done, pace in enumerate(PACES):
        steps, residual = _relax(*economy, pace, STEPS_PER_ROUND, TOLERANCE, market, mass, value)
        if residual <= TOLERANCE:
            require_all_firms(chains, mass)
            return SteadyState(p, band, mass, value, residual, done * STEPS_PER_ROUND + steps)
        progress.report((done + 1) / len(PACES), "Finding which partners firms accept")
    return None


def require_all_firms(chains: Chains, mass: Array) -> None:
    """Check that each stage keeps its unit mass of firms, for masses at one date or many."""
    require_small(np.abs(mass @ chains.members - 1).max(), 1e-9, "the number of firms in a stage")
    require_small(np.minimum(mass, 0).min(), 1e-9, "the number of chains of one kind")


@kernel
def _relax(
    menus: Menus,
    rises: Indices,
    rates: Rates,
    profit: Array,
    band: float,
    pace: float,
    most_steps: int,
    tolerance: float,
    market: Market,
    mass: Array,
    value: Array,
) -> tuple[int, float]:
    """Update `mass` and `value` in place. Return the steps taken and the last residual."""
    dn, qv = np.empty_like(mass), np.empty_like(value)
    residual = np.inf
    for step in range(most_steps):
        rank_options(menus, value, band, market)
        mass_drift(menus, rises, rates, market, mass, dn)
        value_drift(menus, rises, rates, market, value, qv)
        dt = pace / (rates.discount + fastest_exit(menus, rates, market, value))
        mass_gap = value_gap = top_value = 0.0
        for x in range(len(mass)):
            mass[x] += dt * dn[x]
            mass_gap = max(mass_gap, abs(dn[x]))
            for h in range(value.shape[1]):
                bellman = profit[x, h] - rates.discount * value[x, h] + qv[x, h]
                value[x, h] += dt * bellman
                value_gap = max(value_gap, abs(bellman))
                top_value = max(top_value, value[x, h])
        residual = max(mass_gap, value_gap / top_value)
        if residual <= tolerance:
            return step + 1, residual
    return most_steps, residual
