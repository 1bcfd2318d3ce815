"""From the masses of chains to unit cost, employment and output (the paper's section 2.3)."""

from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.supply_chains.chains import Chains, all_chains
from frictionlab.solvers.supply_chains.parameters import Parameters


@dataclass(frozen=True)
class Aggregates:
    """Levels, with one entry for each distribution of chains that was given."""

    unit_cost: Array  # C̄
    employment: Array  # L
    wage_share: Array  # κ: wages as a share of final producers' costs
    output: Array  # Y
    demand: Array  # e^d up to a constant, which scales every firm's profit


def efficiency(p: Parameters) -> Array:
    """Return g, each chain's unit cost to the power 1 − σ, or zero if it is idle.

    Every member's profit is g times a factor that is the same for all firms of its stage.
    """
    chains = all_chains(p.stages, p.rungs)
    weight = chains.members * p.input_share ** np.arange(p.stages)
    z = np.linspace(0, p.ladder_width, p.rungs)[chains.rungs - 1]
    link_gain = p.link_quality - np.log1p(p.markup)
    log_cost = -(weight * z).sum(axis=1) - link_gain * weight[:, 1:].sum(axis=1)
    return chains.producing * np.exp((1 - p.demand_elasticity) * log_cost)


def profits(p: Parameters) -> Array:
    """Return flow profit by [chain, stage], leaving out each stage's common factor."""
    return efficiency(p)[:, None] * all_chains(p.stages, p.rungs).members


def aggregates(p: Parameters, mass: Array) -> Aggregates:
    """Close the model for masses indexed [chain] or [date, chain]."""
    sigma, mu, omega = p.demand_elasticity, p.markup, p.input_share
    g, links = efficiency(p), all_chains(p.stages, p.rungs).links
    total = mass @ g
    unit_cost = total ** (-1 / (sigma - 1))
    employment = (p.work_disutility * unit_cost * sigma / (sigma - 1)) ** (-1 / p.work_curvature)
    reaching_the_top = mass @ (g * (omega / (1 + mu)) ** links) / total
    wage_share = 1 - mu * omega / (1 + mu - omega) * (1 - reaching_the_top)
    income = sigma * employment / ((sigma - 1) * wage_share)
    output = employment / (wage_share * unit_cost)
    return Aggregates(unit_cost, employment, wage_share, output, demand=income / total)


def log_output_terms(p: Parameters, mass: Array) -> dict[str, float]:
    """Split log output into four terms, and a fifth for own technology that never moves.

    Chain length is what the actual lengths would give if members were drawn at random from the
    population. Sorting is the rest of the chains' efficiency.
    """
    chains, g, level = all_chains(p.stages, p.rungs), efficiency(p), aggregates(p, mass)
    chance = np.append(1.0, rung_shares(p))[chains.rungs].prod(axis=1)
    at_random = np.bincount(chains.links, chance * g)
    unlinked, unsorted = at_random[0], final_producers_by_length(chains, mass) @ at_random
    power = 1 / (p.demand_elasticity - 1)
    return {
        "technology": power * np.log(unlinked),
        "chain_length": power * np.log(unsorted / unlinked),
        "sorting": power * np.log(mass @ g / unsorted),
        "labour": float(np.log(level.employment)),
        "markups": float(-np.log(level.wage_share)),
    }


def final_producers_by_length(chains: Chains, mass: Array) -> Array:
    """Return the mass of final producers whose chain has 0, 1, 2, ... links."""
    return np.bincount(chains.links, mass * chains.producing).astype(float)


def rung_shares(p: Parameters) -> Array:
    """Return the long-run share of firms on each rung, which matching does not affect."""
    odds = (p.rise_rate / p.fall_rate) ** np.arange(p.rungs)
    return odds / odds.sum()
