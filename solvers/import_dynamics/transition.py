"""The path from today's steady state to a new one, with the future foreseen from year 1."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.mixing import Mixer
from frictionlab.solvers.import_dynamics.accounts import account, size_advantage, unit_profit
from frictionlab.solvers.import_dynamics.newton import jacobian_near
from frictionlab.solvers.import_dynamics.parameters import Parameters
from frictionlab.solvers.import_dynamics.steady import SteadyState, steady_state
from frictionlab.solvers.import_dynamics.sweeps import Plants, choose, evolve

HORIZON = 150
MAX_ITERATIONS = 60
_TOLERANCE = 1e-9
# How far the last year's capacity may be from the separately solved steady state's.
_ARRIVAL = 5e-3


class _Pace(NamedTuple):
    memory: int  # how many earlier steps are blended with the next
    stride: float  # the share of each Newton step that is taken


# Older steps mislead once the years without entry have changed, so a short memory is faster.
_BRISK = _Pace(memory=3, stride=1.0)
# Before a large announced change, the economy can be too unlike its final one for whole steps.
_CAREFUL = _Pace(memory=20, stride=0.25)


@dataclass(frozen=True, eq=False)
class Transition:
    """An equilibrium path. Arrays run over years, from year 1."""

    initial: SteadyState
    final: SteadyState
    cutoffs: Array  # [year, choice]
    entry: Array
    plants: Plants
    residual: float  # the largest gap in any market in any year
    iterations: int


def transition(par: Parameters, price: Array, tariff: Array) -> Transition:
    """Find the paths of Z, C and entry that plants' choices bring about when they expect them.

    `price` and `tariff` hold each year of the horizon, and then the long run.
    """
    with np.errstate(all="ignore"):  # a search that runs away ends in a `SolveError`
        with suppress(SolveError):
            return _search(par, price, tariff, _BRISK)
        return _search(par, price, tariff, _CAREFUL)


def _search(par: Parameters, price: Array, tariff: Array, pace: _Pace) -> Transition:
    initial, final = steady_state(par, 1.0), steady_state(par, float(price[-1]))
    final_tariff, price, tariff = float(tariff[-1]), price[:-1], tariff[:-1]
    grid, years, advantage = final.grid, len(price), size_advantage(par, price)
    end = account(par, grid, final.plants, final.price, final_tariff)
    settled = np.append(end.production.capacity, end.consumption)
    unknowns = np.outer([*np.log(settled), 1.0], np.ones(years))
    discount, mixer = np.full(years, par.beta), Mixer(pace.memory)
    for iteration in range(MAX_ITERATIONS):
        (capacity, consumption), entry = np.exp(unknowns[:2]), unknowns[2]
        discount[:-1] = par.beta * (consumption[1:] / consumption[:-1]) ** -par.nu
        choices = choose(par, grid, unit_profit(par, capacity), advantage, discount, final.values)
        plants = evolve(par, grid, choices.cutoffs, final.entry * entry, initial.masses)
        implied = account(par, grid, plants, price, tariff)

        built, left = implied.production.capacity / capacity, implied.consumption / consumption
        gaps = np.array([np.log(built), left - 1, choices.entry_profit])
        gaps[2, -1] = 1 - entry[-1]  # in the last year, entry is instead at its final level
        residual = float(np.abs([gaps[0], gaps[1], np.minimum(entry, -gaps[2])]).max())
        if residual < _TOLERANCE:
            arrival = capacity[-1] / settled[0] - 1
            require_small(arrival, _ARRIVAL, "the path's arrival at the new long run")
            return Transition(
                initial, final, choices.cutoffs, final.entry * entry, plants, residual, iteration
            )
        if not np.isfinite(residual):
            break
        step = jacobian_near(par, final.price, final_tariff, years).step(unknowns, gaps)
        unknowns = mixer.advance(unknowns.ravel(), pace.stride * step.ravel()).reshape(3, years)
        unknowns[2] = np.maximum(unknowns[2], 0)
    raise SolveError(
        "No path was found for these settings: markets did not clear in every year within "
        f"{MAX_ITERATIONS} rounds. Try a smaller change."
    )
