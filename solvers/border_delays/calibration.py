"""Fits the economy to the benchmark's shares of firms and jobs, with a wage and hours of one."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from frictionlab.solvers.border_delays.equilibrium import labour_shares, solve_equilibrium
from frictionlab.solvers.border_delays.importers import solve_importers
from frictionlab.solvers.border_delays.parameters import Assumptions, Fit
from frictionlab.solvers.border_delays.productivity import chain
from frictionlab.solvers.border_delays.settings import SHARES
from frictionlab.solvers.border_delays.upgrading import solve_firms, stationary_masses
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.refit import Fittable, refit

# How far the logs of μ₁, μ₂, Ξ₁ and Ξ₂ may move from the first guess.
_REACH = np.array([2.0, 2.0, 12.0, 12.0])
_ADVICE = "Firms upgrade only to earn more, which limits how few jobs each higher type can have."


@lru_cache(maxsize=64)
def calibrate(assumptions: Assumptions) -> Fit:
    """Fit μ₁, μ₂, Ξ₁ and Ξ₂ to four shares, then A to free entry and λ to N = 1."""
    tech, policy = assumptions.technology, assumptions.benchmark
    importers = solve_importers(tech, policy)
    weights = chain(tech).stationary

    def shares(logs: Array) -> Array:
        firms = solve_firms(tech, policy, Fit(*np.exp(logs)), importers, w=1.0)
        masses = stationary_masses(tech, firms.chance)
        jobs = labour_shares(tech) * (masses * firms.output).sum(axis=1)
        return 100 * np.append(masses.sum(axis=1)[1:] / masses.sum(), jobs[1:] / jobs.sum())

    # Start where every type is worth upgrading from: each earns somewhat less than the next.
    U = weights @ importers.value
    unit_profit = (1 - tech.zeta) * (
        solve_firms(tech, policy, Fit(1, 1, 1, 1), importers, w=1.0).output[:2] @ weights
    )
    mu = (np.array([0.55, 0.7]) * U * (1 - tech.b) / unit_profit) ** (1 - tech.zeta)
    guess = np.log([*mu, 120 * U, 350 * U])
    economy = Fittable(shares, guess, guess - _REACH, guess + _REACH, shortest_stride=1 / 32)
    (logs,) = refit([economy], SHARES, assumptions.shares, _ADVICE)

    # At w = 1, scaling A^(1/(1 − ζ)) and both Ξ together scales values and changes no choice.
    mu_1, mu_2, xi_1, xi_2 = np.exp(logs).tolist()
    firms = solve_firms(tech, policy, Fit(mu_1, mu_2, xi_1, xi_2), importers, w=1.0)
    S = float(assumptions.entry_cost / (weights @ firms.value[0]))
    fit = Fit(mu_1, mu_2, S * xi_1, S * xi_2, level=S ** (1 - tech.zeta))
    unscaled = solve_equilibrium(assumptions, fit, policy)
    return replace(fit, disutility=float(unscaled.jobs.sum() / unscaled.consumption))
