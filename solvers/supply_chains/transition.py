"""The path from any distribution of chains to a steady state."""

import math
from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.supply_chains.aggregates import aggregates, profits
from frictionlab.solvers.supply_chains.chains import Indices, Menus
from frictionlab.solvers.supply_chains.matching import (
    Market,
    Rates,
    empty_market,
    fastest_exit,
    market_at,
    mass_drift,
    rank_options,
    rates_of,
    value_drift,
)
from frictionlab.solvers.supply_chains.steady_state import SteadyState, require_all_firms

# A horizon grows by half until the masses have covered all but this share of their distance.
HORIZONS = (100, 150, 225, 340, 500, 750)
SETTLED = 1e-3
# Perfect foresight stops when a pass moves output by this share of its whole adjustment.
FORESIGHT_TOLERANCE = 1e-4
MOST_PASSES = 12
# Between two close equilibria the passes never quite stop. A forecast of log output that is
# then off by less than this, half the last digit shown, is accepted with a warning.
FORESIGHT_LIMIT = 5e-5
# Gaps in mass or in log output below this are within the steady state's own error.
NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class Transition:
    mass: Array  # [period, chain], where period 0 is the instant after the change
    wavering: float = 0.0  # the forecast error in log output, if foresight missed its tolerance


def transitions(end: SteadyState, starts: list[Array], foresight: bool) -> list[Transition]:
    """Follow the masses from each start, over one horizon that is long enough for all.

    Without `foresight`, firms accept the partners that they will accept in the steady state.
    """
    substeps = max(_substeps(end, start) for start in starts)
    found = []
    for turn, mass in enumerate(_until_settled(end, starts, substeps)):
        wavering = 0.0
        if foresight:
            with progress.stage(turn / len(starts), (turn + 1) / len(starts)):
                mass, wavering = _with_foresight(end, mass, substeps)
        require_all_firms(end.chains, mass)
        found.append(Transition(mass[::substeps], wavering))
    return found


def _until_settled(end: SteadyState, starts: list[Array], substeps: int) -> list[Array]:
    """Return masses by [step, chain] under fixed acceptance, lengthening the horizon as needed."""

    def extended(path: Array, horizon: int) -> Array:
        steps = horizon * substeps + 1 - len(path)
        return np.concatenate([path[:-1], _masses(end, path[-1], end.value[None], steps, substeps)])

    def settled(path: Array) -> bool:
        first, last = np.abs(path[[0, -1]] - end.mass).max(axis=1)
        return bool(last <= SETTLED * first + NOISE)

    paths = [start[None] for start in starts]
    for horizon in HORIZONS:
        paths = [extended(path, horizon) for path in paths]
        if all(map(settled, paths)):
            return paths
    raise SolveError(f"The economy does not settle within {horizon} periods for these settings.")


def _with_foresight(end: SteadyState, mass: Array, substeps: int) -> tuple[Array, float]:
    """Alternate values backward and masses forward, until firms expect the path that they cause."""
    p, chains = end.parameters, end.chains
    final, profit, market = aggregates(p, end.mass), profits(p), empty_market(chains)
    economy = chains.menus, chains.rises, rates_of(p), end.band, market, 1 / substeps
    size = np.abs(np.log(aggregates(p, mass).output / final.output)).max()
    values = np.empty((len(mass) - 1, *end.value.shape))
    values[-1] = end.value
    for done in range(MOST_PASSES):
        progress.report(done / MOST_PASSES, "Letting firms look ahead")
        expected = aggregates(p, mass)
        _backward(*economy, profit, expected.demand / final.demand, mass, values)
        mass = _masses(end, mass[0], values, len(values), substeps)
        error = np.abs(np.log(aggregates(p, mass).output / expected.output)).max()
        if error <= FORESIGHT_TOLERANCE * size + NOISE:
            return mass, 0.0
    if error <= FORESIGHT_LIMIT:
        return mass, float(error)
    raise SolveError(
        "No path was found on which firms foresee the recovery exactly. "
        "Try fixed acceptance rules, which usually give nearly the same answer."
    )


def _substeps(end: SteadyState, start: Array) -> int:
    """Return the steps per period: two, or more if some chain changes faster than that."""
    rates = rates_of(end.parameters)
    market = market_at(end.chains, rates, end.value, end.band, start)
    return max(2, math.ceil(fastest_exit(end.chains.menus, rates, market, end.value)))


def _masses(end: SteadyState, start: Array, values: Array, steps: int, substeps: int) -> Array:
    chains, rates = end.chains, rates_of(end.parameters)
    mass = np.empty((steps + 1, len(start)))
    mass[0] = start
    market = empty_market(chains)
    _forward(chains.menus, chains.rises, rates, end.band, market, 1 / substeps, values, mass)
    return mass


@kernel
def _forward(
    menus: Menus,
    rises: Indices,
    rates: Rates,
    band: float,
    market: Market,
    dt: float,
    values: Array,
    mass: Array,
) -> None:
    """Fill `mass[step, chain]` from its first row, by fourth-order Runge–Kutta steps.

    Acceptance during a step follows `values[step]`, or the last of them once they run out.
    """
    trial, dn = np.empty(mass.shape[1]), np.zeros(mass.shape[1])
    for step in range(len(mass) - 1):
        if step < len(values):
            rank_options(menus, values[step], band, market)
        now, then = mass[step], mass[step + 1]
        for x in range(len(now)):
            then[x] = now[x]
        for ahead, weight in ((0.0, 1 / 6), (0.5, 1 / 3), (0.5, 1 / 3), (1.0, 1 / 6)):
            for x in range(len(now)):
                trial[x] = now[x] + ahead * dt * dn[x]
            mass_drift(menus, rises, rates, market, trial, dn)
            for x in range(len(now)):
                then[x] += weight * dt * dn[x]


@kernel
def _backward(
    menus: Menus,
    rises: Indices,
    rates: Rates,
    band: float,
    market: Market,
    dt: float,
    profit: Array,
    demand: Array,
    mass: Array,
    values: Array,
) -> None:
    """Fill `values[step, chain, stage]`, dated in mid-step, from its last entry backward.

    `demand[step]` scales profit, and is 1 in the steady state.
    """
    dn, qv = np.empty(mass.shape[1]), np.empty_like(profit)
    for step in range(len(values) - 1, 0, -1):
        later = values[step]
        rank_options(menus, later, band, market)
        mass_drift(menus, rises, rates, market, mass[step], dn)
        value_drift(menus, rises, rates, market, later, qv)
        for x in range(profit.shape[0]):
            for h in range(profit.shape[1]):
                bellman = demand[step] * profit[x, h] - rates.discount * later[x, h] + qv[x, h]
                values[step - 1, x, h] = later[x, h] + dt * bellman
