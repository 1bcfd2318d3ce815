"""Firms of types 1 and 2: when they upgrade, and how many of each type that leaves."""

from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.border_delays.importers import Importers
from frictionlab.solvers.border_delays.kernels import value_upgrading
from frictionlab.solvers.border_delays.parameters import Fit, Policy, Technology
from frictionlab.solvers.border_delays.productivity import chain
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array

MAX_ITERATIONS = 60


@dataclass(frozen=True, eq=False)
class Firms:
    """Choices at a given wage. Arrays are [type, ε]: `output` has three types, the rest two."""

    scale: float  # S, which turns importers' quantities at w = A = 1 into actual ones
    output: Array  # per firm
    value: Array
    gain: Array  # from upgrading, before its cost
    chance: Array  # g: of upgrading in a week
    cost: Array  # e: expected spending on upgrading


def solve_firms(
    tech: Technology, policy: Policy, fit: Fit, importers: Importers, w: float
) -> Firms:
    epsilon, P = chain(tech).epsilon, chain(tech).P
    zeta, alpha, beta, x = tech.zeta, tech.alpha, tech.beta, tech.x
    r = tech.user_cost(policy.theta)
    S = (fit.level / w**beta) ** (1 / (1 - zeta))
    y1 = (fit.level * fit.mu_1 * epsilon * (zeta / w) ** zeta) ** (1 / (1 - zeta))
    y2 = S * (fit.mu_2 * epsilon * beta**beta * (alpha / r) ** alpha) ** (1 / (1 - zeta))
    # The weekly flow, by ε, that adds up to an importer's lifetime output.
    y3 = S * (importers.totals.output / (1 - x) - P @ importers.totals.output)

    V2, gain2 = _value(tech, (1 - zeta) * y2, S * importers.value, fit.xi_2)
    V1, gain1 = _value(tech, (1 - zeta) * y1, tech.b * V2, fit.xi_1)
    gain, xi = np.array([gain1, gain2]), np.array([[fit.xi_1], [fit.xi_2]])
    g = np.clip(gain / xi, 0, 1)
    return Firms(S, np.array([y1, y2, y3]), np.array([V1, V2]), gain, g, xi * g**2 / 2)


def weekly_flows(tech: Technology, chance: Array) -> Array:
    """Return the matrix that moves masses, stacked as [type, ε], from one week to the next."""
    n = tech.states
    surviving = (1 - tech.x) * chain(tech).P
    flows = np.zeros((3, n, 3, n))
    for j in range(2):
        flows[j, :, j] = surviving * (1 - chance[j])
        flows[j, :, j + 1] = surviving * chance[j]
    flows[2, :, 2] = surviving
    return flows.reshape(3 * n, 3 * n)


def entrants(tech: Technology) -> Array:
    """Return a unit of entry, stacked like the masses: all of it is of type 1."""
    return np.append(chain(tech).stationary, np.zeros(2 * tech.states))


def stationary_masses(tech: Technology, chance: Array) -> Array:
    """Solve (14)–(16) for the masses per weekly entrant, as [type, ε]."""
    flows = weekly_flows(tech, chance)
    masses = np.linalg.solve((np.eye(len(flows)) - flows).T, entrants(tech)).reshape(3, -1)
    # A type that nobody joins is exactly empty, whatever the rounding.
    for j in range(2):
        if not chance[j].any():
            masses[j + 1 :] = 0
    return masses


def _value(tech: Technology, profit: Array, U: Array, xi: float) -> tuple[Array, Array]:
    """Return a type's value V, and its gain from upgrading, U − bV."""
    V = value_upgrading(chain(tech).P, tech.b, profit, U, float(xi), MAX_ITERATIONS)
    if np.isnan(V[0]):
        raise SolveError(
            "No reliable solution was found for these settings: firms' upgrading decisions did not "
            f"settle in {MAX_ITERATIONS} steps."
        )
    return V, U - tech.b * V
