"""Fits the economy to the benchmark's shares of firms and jobs, with a wage and hours of one."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.optimize import root

from frictionlab.solvers.border_delays.equilibrium import labour_shares, solve_equilibrium
from frictionlab.solvers.border_delays.importers import solve_importers
from frictionlab.solvers.border_delays.parameters import Assumptions, Fit
from frictionlab.solvers.border_delays.productivity import chain
from frictionlab.solvers.border_delays.upgrading import solve_firms, stationary_masses
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.kernel import Array


@lru_cache(maxsize=64)
def calibrate(assumptions: Assumptions) -> Fit:
    """Fit μ₁, μ₂, Ξ₁ and Ξ₂ to four shares, then A to free entry and λ to N = 1."""
    tech, policy = assumptions.technology, assumptions.benchmark
    importers = solve_importers(tech, policy)
    weights = chain(tech).stationary
    targets = np.array([*assumptions.firm_shares, *assumptions.job_shares])

    def misses(logs: Array) -> Array:
        firms = solve_firms(tech, policy, Fit(*np.exp(logs)), importers, w=1.0)
        masses = stationary_masses(tech, firms.chance)
        jobs = labour_shares(tech) * (masses * firms.output).sum(axis=1)
        return np.append(masses.sum(axis=1)[:2] / masses.sum(), jobs[:2] / jobs.sum()) - targets

    # Start where every type is worth upgrading from: each earns somewhat less than the next.
    U = weights @ importers.value
    unit_profit = (1 - tech.zeta) * (
        solve_firms(tech, policy, Fit(1, 1, 1, 1), importers, w=1.0).output[:2] @ weights
    )
    mu = (np.array([0.55, 0.7]) * U * (1 - tech.b) / unit_profit) ** (1 - tech.zeta)
    solution = root(misses, np.log([*mu, 120 * U, 350 * U]), tol=1e-12, options={"factor": 0.1})
    require_small(np.abs(solution.fun).max(), 1e-9, "the fit to today's shares of firms and jobs")

    # At w = 1, scaling A^(1/(1 − ζ)) and both Ξ together scales values and changes no choice.
    mu_1, mu_2, xi_1, xi_2 = np.exp(solution.x).tolist()
    firms = solve_firms(tech, policy, Fit(mu_1, mu_2, xi_1, xi_2), importers, w=1.0)
    S = float(assumptions.entry_cost / (weights @ firms.value[0]))
    fit = Fit(mu_1, mu_2, S * xi_1, S * xi_2, level=S ** (1 - tech.zeta))
    unscaled = solve_equilibrium(assumptions, fit, policy)
    return replace(fit, disutility=float(unscaled.jobs.sum() / unscaled.consumption))
