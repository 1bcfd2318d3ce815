"""The steady state at a given import price. A tariff matters to plants only through that price."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.import_dynamics.accounts import capacity_at, size_advantage
from frictionlab.solvers.import_dynamics.cutoffs import CONTINUE, ENTER, START, crossing, weigh
from frictionlab.solvers.import_dynamics.grid import Grid, efficiency_grid
from frictionlab.solvers.import_dynamics.moves import for_ever
from frictionlab.solvers.import_dynamics.parameters import Parameters
from frictionlab.solvers.import_dynamics.sweeps import Plants, evolve

MAX_ITERATIONS = 60
_TOLERANCE = 1e-11  # on the cut-offs, in grid steps


@dataclass(frozen=True, eq=False)
class SteadyState:
    par: Parameters
    grid: Grid
    price: float  # of imports, relative to today
    profit: float  # π
    entry: float  # X
    cutoffs: Array  # [choice]
    values: Array  # [2, z]: V_d and V_m − V_d
    masses: Array  # [status, z], with non-importers first

    @cached_property
    def plants(self) -> Plants:
        """The plants and their outlays, as a path of one year."""
        return evolve(self.par, self.grid, self.cutoffs[None], np.array([self.entry]), self.masses)


@lru_cache(maxsize=128)
def steady_state(par: Parameters, price: float) -> SteadyState:
    """Find the profit at which entry just pays, then the number of plants that gives it."""
    grid = efficiency_grid(par.rho, par.sigma_z)
    advantage = size_advantage(par, price)
    profit, cutoffs, values = _free_entry(par, grid, advantage)
    per_entrant = masses_per_entrant(par, grid, cutoffs)
    z_d, z_m = per_entrant @ grid.size
    entry = capacity_at(par, profit) / float(z_d + advantage * z_m)
    return SteadyState(par, grid, price, profit, entry, cutoffs, values, entry * per_entrant)


def masses_per_entrant(par: Parameters, grid: Grid, cutoffs: Array) -> Array:
    """Return the masses [status, z] at which these cut-offs settle, with one entrant a year."""
    start, stay, enter = import_chances(par, grid, cutoffs)
    survive, arrivals = 1 - par.delta, grid.arrivals

    def settled(kept: float | Array, joining: Array) -> Array:
        return arrivals @ for_ever(arrivals, grid.reach, kept, joining)

    everyone = settled(survive, grid.entrants)
    joining = survive * start * everyone + enter * grid.entrants
    importers = settled(survive * (stay - start), joining)
    return np.array([everyone - importers, importers])


def import_chances(par: Parameters, grid: Grid, cutoffs: Array) -> Array:
    """Return the chance [choice, z] that a non-importer, importer or entrant imports next year."""
    chances = np.empty((3, len(grid.size)))
    weigh(cutoffs, chances)
    chances[START] *= par.eta_d
    chances[CONTINUE] = 1 - par.eta_m + par.eta_m * chances[CONTINUE]
    return chances


def _free_entry(par: Parameters, grid: Grid, advantage: float) -> tuple[float, Array, Array]:
    """Return π, the cut-offs and the values, by policy iteration.

    Given cut-offs every value is linear in π, so arrays here have two rows: the slope on π and
    the constant. Free entry then gives π without a search.
    """
    moves, reach, survive = grid.moves, grid.reach, 1 - par.delta
    ahead, patience = par.beta * grid.arrivals, par.beta * survive
    # The discounted years that an entrant expects to spend at each z.
    visits = for_ever(grid.arrivals, reach, patience, ahead @ grid.entrants)
    cutoffs = np.full(3, len(grid.size) / 2)
    for _ in range(MAX_ITERATIONS):
        chances = import_chances(par, grid, cutoffs)
        start, stay, enter = chances[START], chances[CONTINUE], chances[ENTER]
        flow = np.array([(advantage - 1) * grid.size, start * par.phi_0 - stay * par.phi_1])
        premium = for_ever(moves, reach, patience * (stay - start), flow)
        gain = premium @ ahead
        earnings = survive * start * gain + np.array([grid.size, -start * par.phi_0])
        slope, constant = earnings @ visits + gain @ (enter * grid.entrants)
        profit = float((par.kappa_e + par.kappa_m * (enter @ grid.entrants) - constant) / slope)
        at_profit = np.array([profit, 1.0])
        gain = at_profit @ gain
        improved = np.array([crossing(gain, hurdle) for hurdle in par.hurdles])
        if np.abs(improved - cutoffs).max() < _TOLERANCE:
            value = for_ever(moves, reach, patience, at_profit @ earnings)
            return profit, cutoffs, np.array([value, at_profit @ premium])
        cutoffs = improved
    raise SolveError(
        "No long-run equilibrium was found for these settings: firms' decisions to import did "
        f"not settle in {MAX_ITERATIONS} rounds."
    )
