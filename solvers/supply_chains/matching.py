"""Who accepts whom, and the flows of chains and of value that follow. All compiled.

A firm moves from its present option to another with chance clip(½ + ln(V′/V) / 2ε, 0, 1), and
never swaps a partner for an identical one. With each menu sorted by value, a sum over all better
or all worse options is a running sum, which the few near ties then correct. So no transition
matrix is built, and a step costs little more than one pass over the links.
"""

from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.supply_chains.chains import Chains, Indices, Menus
from frictionlab.solvers.supply_chains.parameters import Parameters


class Rates(NamedTuple):
    """The parameters that kernels need, per period."""

    meeting: float
    separation: float
    rise: float
    fall: float
    discount: float


class Market(NamedTuple):
    """The state of search at one date. Kernels overwrite it in place."""

    worth: Array  # [option]: the log of its value to the firm that decides
    order: Indices  # [option]: each menu's options, from worst to best
    ties: Indices  # [tie, 2]: the worse and the better of two options inside the band
    doubt: Array  # [tie]: the chance of moving to the worse, and of refusing the better
    ties_start: Indices  # [menu + 1]: where each menu's ties begin
    willing: Array  # [option]: B or S, the mass of this kept piece that would take this partner
    offers: Array  # [option]: the rate of meeting this partner and finding it willing
    switching: Array  # [option]: the rate of leaving this option for another


def rates_of(p: Parameters) -> Rates:
    rates = p.meeting_rate, p.separation_rate, p.rise_rate, p.fall_rate, p.discount_rate
    return Rates(*map(float, rates))


def empty_market(chains: Chains) -> Market:
    menus = chains.menus
    sizes = np.diff(menus.start)
    options, pairs = len(menus.chain), int((sizes * (sizes - 1) // 2).sum())
    return Market(
        worth=np.zeros(options),
        order=np.arange(options, dtype=np.uint32),
        ties=np.empty((pairs, 2), dtype=np.uint32),
        doubt=np.empty(pairs),
        ties_start=np.zeros_like(menus.start),
        willing=np.zeros(options),
        offers=np.zeros(options),
        switching=np.zeros(options),
    )


def market_at(chains: Chains, rates: Rates, value: Array, band: float, mass: Array) -> Market:
    """Return the market in which firms hold these values and chains have these masses."""
    market = empty_market(chains)
    rank_options(chains.menus, value, band, market)
    mass_drift(chains.menus, chains.rises, rates, market, mass, np.empty_like(mass))
    return market


@kernel
def rank_options(menus: Menus, value: Array, band: float, market: Market) -> None:
    """Set acceptance from `value[chain, stage]`: sort each menu, and list its near ties."""
    worth, order, ties, doubt = market.worth, market.order, market.ties, market.doubt
    count = 0
    for menu in range(len(menus.decider)):
        first, end = np.int64(menus.start[menu]), np.int64(menus.start[menu + 1])
        for option in range(first, end):
            worth[option] = np.log(value[menus.chain[option], menus.decider[menu]])
        # Insertion sort, because the last order is nearly always still right.
        for place in range(first + 1, end):
            option, slot = order[place], place
            while slot > first and worth[order[slot - 1]] > worth[option]:
                order[slot] = order[slot - 1]
                slot -= 1
            order[slot] = option
        for place in range(first + 1, end):
            better, below = order[place], place - 1
            while below >= first and worth[better] - worth[order[below]] < band:
                ties[count, 0], ties[count, 1] = order[below], better
                doubt[count] = 0.5 - (worth[better] - worth[order[below]]) / (2 * band)
                count += 1
                below -= 1
        market.ties_start[menu + 1] = count


@kernel
def mass_drift(
    menus: Menus, rises: Indices, rates: Rates, market: Market, mass: Array, drift: Array
) -> None:
    """Write dn/dt into `drift`, and the meeting rates that go with `mass` into `market`."""
    order, ties, doubt, chain = market.order, market.ties, market.doubt, menus.chain
    willing, offers, switching = market.willing, market.offers, market.switching
    tie_count = market.ties_start[-1]
    for menu in range(len(menus.decider)):
        worse_off = 0.0
        for place in range(menus.start[menu], menus.start[menu + 1]):
            willing[order[place]] = worse_off
            worse_off += mass[chain[order[place]]]
    for tie in range(tie_count):
        worse, better = ties[tie, 0], ties[tie, 1]
        willing[better] -= doubt[tie] * mass[chain[worse]]
        willing[worse] += doubt[tie] * mass[chain[better]]

    for menu in range(len(menus.decider)):
        first, end = menus.start[menu], menus.start[menu + 1]
        willing[first] = 0.0  # nobody quits a link to be alone
        better_offers = 0.0
        for back in range(end - first):
            option = order[np.uint32(end - 1 - back)]
            offers[option] = rates.meeting * willing[menus.mirror[option]]
            switching[option] = better_offers
            better_offers += offers[option]
    for tie in range(tie_count):
        worse, better = ties[tie, 0], ties[tie, 1]
        switching[worse] -= doubt[tie] * offers[better]
        switching[better] += doubt[tie] * offers[worse]

    for x in range(len(drift)):
        drift[x] = 0.0
    for menu in range(len(menus.decider)):
        alone = menus.start[menu]
        drift[chain[alone]] -= switching[alone] * mass[chain[alone]]
        for option in range(np.uint32(alone + 1), menus.start[menu + 1]):
            x = chain[option]
            # A link is on two menus, so each counts half of its forming and of its separating.
            linking = (offers[option] * willing[option] - rates.separation * mass[x]) / 2
            drift[x] += linking - switching[option] * mass[x]
            drift[menus.partner[option]] += (rates.separation + switching[option]) * mass[x]
    for move in range(len(rises)):
        low, high = rises[move, 0], rises[move, 1]
        rising = rates.rise * mass[low] - rates.fall * mass[high]
        drift[low] -= rising
        drift[high] += rising


@kernel
def value_drift(
    menus: Menus, rises: Indices, rates: Rates, market: Market, value: Array, drift: Array
) -> None:
    """Write QV, each member's expected gain in value per period, into `drift[chain, stage]`."""
    order, ties, doubt, chain = market.order, market.ties, market.doubt, menus.chain
    offers, switching = market.offers, market.switching
    for x in range(value.shape[0]):
        for h in range(value.shape[1]):
            drift[x, h] = 0.0
    for menu in range(len(menus.decider)):
        first, end = menus.start[menu], menus.start[menu + 1]
        # The kept piece's members follow the deciding firm into its new chain.
        for h in range(menus.kept[menu, 0], menus.kept[menu, 1]):
            arriving = 0.0
            for back in range(end - first):
                option = order[np.uint32(end - 1 - back)]
                x = chain[option]
                drift[x, h] += arriving - switching[option] * value[x, h]
                arriving += offers[option] * value[x, h]
            for tie in range(market.ties_start[menu], market.ties_start[menu + 1]):
                worse, better = ties[tie, 0], ties[tie, 1]
                drift[chain[worse], h] -= doubt[tie] * offers[better] * value[chain[better], h]
                drift[chain[better], h] += doubt[tie] * offers[worse] * value[chain[worse], h]
        # The partner's members are left on their own, by a switch or by a separation.
        for option in range(first, end):
            x, left = chain[option], menus.partner[option]
            for h in range(menus.partner_span[option, 0], menus.partner_span[option, 1]):
                loss = value[x, h] - value[left, h]
                drift[x, h] -= (rates.separation + switching[option]) * loss
    for move in range(len(rises)):
        low, high = rises[move, 0], rises[move, 1]
        for h in range(value.shape[1]):
            gain = value[high, h] - value[low, h]
            drift[low, h] += rates.rise * gain
            drift[high, h] -= rates.fall * gain


@kernel
def fastest_exit(menus: Menus, rates: Rates, market: Market, value: Array) -> float:
    """Return a bound on the rate at which any chain changes, which limits the time step."""
    exits = np.zeros(len(value))
    for option in range(len(menus.chain)):
        exits[menus.chain[option]] += market.switching[option]
    fastest = 0.0
    for rate in exits:
        fastest = max(fastest, rate)
    stages = value.shape[1]
    return fastest + (stages - 1) * rates.separation + stages * (rates.rise + rates.fall)
