"""Who is linked to whom in a steady state, and what each firm can expect of its chain."""

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.supply_chains.matching import Market, market_at, rates_of
from frictionlab.solvers.supply_chains.steady_state import SteadyState


def pairings(state: SteadyState) -> Array:
    """Return the mass of final producers by [own rung − 1, supplier's rung, with 0 for none]."""
    rungs, size = state.chains.rungs, state.parameters.rungs + 1
    table = np.zeros((size, size))
    np.add.at(table, (rungs[:, 0], rungs[:, 1]), state.mass)
    return table[1:]


def breakage_chance(state: SteadyState, stage: int) -> Array:
    """Return, by chain, the chance that it breaks within a period for its firm at `stage`.

    It breaks if any link separates, or if a member leaves that firm's piece for another partner.
    """
    chains = state.chains
    first, end = chains.menus.partner_span.T
    left_behind = _market(state).switching * ((first <= stage) & (stage < end))
    hazard = state.parameters.separation_rate * chains.links
    hazard = hazard + np.bincount(chains.menus.chain, left_behind, len(hazard))
    return -np.expm1(-hazard)


def upgrade_chance(state: SteadyState, stage: int) -> Array:
    """Return, by chain, the paper's "cost decrease probability" for its firm at `stage`.

    That is the chance that, within a period, some place in the firm's chain comes to hold a
    higher rung. An empty place counts as rung 0.
    """
    p, chains, market = state.parameters, state.chains, _market(state)
    menus = chains.menus
    hazard = p.rise_rate * (chains.members & (chains.rungs < p.rungs)).sum(axis=1)
    for menu in np.flatnonzero((menus.kept[:, 0] <= stage) & (stage < menus.kept[:, 1])):
        options = slice(menus.start[menu], menus.start[menu + 1])
        worth, rungs = market.worth[options], chains.rungs[menus.chain[options]]
        accepts = np.clip(0.5 + (worth - worth[:, None]) / (2 * state.band), 0, 1)  # [from, to]
        higher = (rungs > rungs[:, None]).any(axis=2)
        hazard[menus.chain[options]] += (accepts * higher) @ market.offers[options]
    return -np.expm1(-hazard)


def unwanted_links(state: SteadyState) -> float:
    """Return the share of links that a partner would rather end, if quitting were allowed."""
    menus, worth = state.chains.menus, _market(state).worth
    alone = np.repeat(worth[menus.start[:-1]], np.diff(menus.start))
    regrets = worth < alone - state.band
    links = state.mass[menus.chain] * (menus.partner_span[:, 1] > 0)
    return float(links @ (regrets | regrets[menus.mirror]) / links.sum())


def _market(state: SteadyState) -> Market:
    return market_at(state.chains, rates_of(state.parameters), state.value, state.band, state.mass)
