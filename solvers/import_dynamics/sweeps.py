"""The two passes over time: plants' values backward, and their masses forward.

In each year plants produce, choose next year's status, pay for it, and then may close.
The kernels' last two arguments are working space: allocating it outside shortens compiling.
"""

from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array, kernel
from frictionlab.solvers.import_dynamics.cutoffs import CONTINUE, ENTER, START, crossing, weigh
from frictionlab.solvers.import_dynamics.grid import Grid
from frictionlab.solvers.import_dynamics.moves import one_year
from frictionlab.solvers.import_dynamics.parameters import Frictions, Parameters


class Choices(NamedTuple):
    cutoffs: Array  # [year, choice]
    entry_profit: Array  # [year]: the value of entering over its cost, less 1


class Plants(NamedTuple):
    masses: Array  # [year, status, z], with non-importers first
    outlays: Array  # [year]: all that is spent on entry and on the fixed costs of importing


def choose(
    par: Parameters, grid: Grid, profit: Array, advantage: Array, discount: Array, final: Array
) -> Choices:
    """Return plants' choices, given each year's π, A and R, and the values after the last year.

    `final` holds V_d and V_m − V_d, as [2, z].
    """
    years, nodes = len(profit), len(grid.size)
    cutoffs, entry_value = np.empty((years, 3)), np.empty(years)
    _backward(
        par.frictions, np.array(par.hurdles), grid.size, grid.moves, grid.reach, grid.entrants,
        profit, advantage, discount, final.copy(), cutoffs, entry_value,
        np.empty((2, nodes)), np.empty((3, nodes)),
    )  # fmt: skip
    return Choices(cutoffs, entry_value / par.kappa_e - 1)


def evolve(par: Parameters, grid: Grid, cutoffs: Array, entry: Array, first: Array) -> Plants:
    """Return the plants in each year, given cut-offs, entry, and the first year's masses."""
    years, nodes = len(entry), len(grid.size)
    masses, outlays = np.empty((years + 1, 2, nodes)), np.empty(years)
    masses[0] = first
    _forward(
        par.frictions, grid.arrivals, grid.reach, grid.entrants, cutoffs, entry, masses, outlays,
        np.empty((2, nodes)), np.empty((3, nodes)),
    )  # fmt: skip
    return Plants(masses[:years], outlays)


@kernel
def _backward(
    frictions: Frictions,
    hurdles: Array,
    size: Array,
    moves: Array,
    reach: int,
    entrants: Array,
    profit: Array,
    advantage: Array,
    discount: Array,
    values: Array,
    cutoffs: Array,
    entry_value: Array,
    expected: Array,
    above: Array,
) -> None:
    """Step `values` back through the years, filling in `cutoffs` and `entry_value`."""
    delta, eta_d, eta_m, phi_0, phi_1, kappa_m, _ = frictions
    nodes = len(size)
    stay, gain = expected[0], expected[1]  # U and W
    for t in range(len(profit) - 1, -1, -1):
        pi, a, r = profit[t], advantage[t], discount[t]
        one_year(moves, reach, values, expected)
        for z in range(nodes):
            stay[z] *= r
            gain[z] *= r
        for choice in range(len(hurdles)):
            cutoffs[t, choice] = crossing(gain, hurdles[choice])
        weigh(cutoffs[t], above)
        entering = 0.0
        for z in range(nodes):
            w = (1 - delta) * gain[z]
            starting = eta_d * above[START, z] * (w - phi_0)
            continuing = (1 - eta_m + eta_m * above[CONTINUE, z]) * (w - phi_1)
            values[0, z] = pi * size[z] + (1 - delta) * stay[z] + starting
            values[1, z] = (a - 1) * pi * size[z] + continuing - starting
            entering += entrants[z] * (stay[z] + above[ENTER, z] * (gain[z] - kappa_m))
        entry_value[t] = entering


@kernel
def _forward(
    frictions: Frictions,
    arrivals: Array,
    reach: int,
    entrants: Array,
    cutoffs: Array,
    entry: Array,
    masses: Array,
    outlays: Array,
    chosen: Array,
    above: Array,
) -> None:
    """Fill in `masses` after the first year, and `outlays`."""
    delta, eta_d, eta_m, phi_0, phi_1, kappa_m, kappa_e = frictions
    nodes = len(entrants)
    for t in range(len(entry)):
        weigh(cutoffs[t], above)
        paid = kappa_e * entry[t]
        for z in range(nodes):
            starters = eta_d * above[START, z] * masses[t, 0, z]
            stayers = (1 - eta_m + eta_m * above[CONTINUE, z]) * masses[t, 1, z]
            new = entry[t] * entrants[z]
            new_importers = above[ENTER, z] * new
            everyone = (1 - delta) * (masses[t, 0, z] + masses[t, 1, z]) + new
            chosen[1, z] = (1 - delta) * (starters + stayers) + new_importers
            chosen[0, z] = everyone - chosen[1, z]
            paid += phi_0 * starters + phi_1 * stayers + kappa_m * new_importers
        outlays[t] = paid
        one_year(arrivals, reach, chosen, masses[t + 1])
