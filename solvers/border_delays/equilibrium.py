"""The stationary equilibrium: free entry sets the wage, and labour supply the number of firms."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from frictionlab.solvers.border_delays.importers import Importers, solve_importers
from frictionlab.solvers.border_delays.parameters import Assumptions, Fit, Policy, Technology
from frictionlab.solvers.border_delays.productivity import chain
from frictionlab.solvers.border_delays.upgrading import Firms, solve_firms, stationary_masses
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array

WAGE_BRACKET = (0.4, 2.5)


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """Weekly aggregates. `output` and `jobs` are by type, and `masses` by [type, ε]."""

    wage: float
    entry: float  # M
    firms: Firms
    masses: Array
    output: Array
    jobs: Array
    consumption: float
    local_capital: float
    foreign_capital: float
    tariff_revenue: float
    residual: float
    iterations: int

    @property
    def total_output(self) -> float:
        return float(self.output.sum())

    @property
    def firm_shares(self) -> Array:
        return self.masses.sum(axis=1) / self.masses.sum()

    @property
    def job_shares(self) -> Array:
        return self.jobs / self.jobs.sum()

    @property
    def has_importers(self) -> bool:
        return bool(self.masses[2].any())


def labour_shares(tech: Technology) -> Array:
    """Return wages as a share of output, by type."""
    return np.array([tech.zeta, tech.beta, tech.beta])


def wage_elasticities(tech: Technology) -> Array:
    """Return η: how much each type's output per firm falls with the wage."""
    return labour_shares(tech) / (1 - tech.zeta)


@lru_cache(maxsize=512)
def solve_equilibrium(assumptions: Assumptions, fit: Fit, policy: Policy) -> Equilibrium:
    tech = assumptions.technology
    importers = solve_importers(tech, policy)
    tried: dict[float, Firms] = {}

    def entry_gap(ln_w: float) -> float:
        if ln_w not in tried:
            tried[ln_w] = solve_firms(tech, policy, fit, importers, np.exp(ln_w))
        return float(np.log(chain(tech).stationary @ tried[ln_w].value[0] / assumptions.entry_cost))

    low, high = np.log(WAGE_BRACKET)
    if not entry_gap(low) > 0 > entry_gap(high):
        raise SolveError(
            "No equilibrium was found for these settings: no wage in the range searched makes "
            "starting a firm break even."
        )
    ln_w = brentq(entry_gap, low, high, xtol=1e-14, disp=False)
    residual = abs(entry_gap(ln_w))
    require_small(residual, 1e-9, "the value of starting a firm")
    w = float(np.exp(ln_w))
    return _aggregate(assumptions, fit, policy, importers, tried[ln_w], w, residual, len(tried))


def _aggregate(
    assumptions: Assumptions,
    fit: Fit,
    policy: Policy,
    importers: Importers,
    firms: Firms,
    w: float,
    residual: float,
    iterations: int,
) -> Equilibrium:
    """Add up the economy per entrant, then scale it until the labour market clears."""
    tech, totals = assumptions.technology, importers.totals
    x, theta = tech.x, policy.theta
    m = stationary_masses(tech, firms.chance)
    require_small(m.sum() * x - 1, 1e-9, "the balance of entry and exit")
    u = m[:2] @ chain(tech).P  # firms by next week's ε, when they decide
    new_importers = firms.scale * firms.chance[1] * u[1]

    Y = (m * firms.output).sum(axis=1)
    jobs = labour_shares(tech) * Y / w
    K_l = tech.alpha * Y[1] / tech.user_cost(theta) + new_importers @ totals.local
    K_f = new_importers @ totals.foreign
    bought = new_importers @ totals.bought
    revenue = policy.tau * bought
    investment = (
        K_l * ((1 - x * theta) / (1 - x) - 1 + tech.delta)
        + bought
        - tech.sale_price(theta) * (new_importers @ totals.sold)
        - theta * x * K_f / (1 - x)
    )
    C = (
        Y.sum()
        - investment
        - (0 if assumptions.rebate else revenue)
        - tech.omega * (new_importers @ totals.orders)
        - (u * firms.cost).sum()
        - assumptions.entry_cost
    )
    if not C > 0:
        raise SolveError("This economy has no equilibrium: it leaves nothing to consume.")

    # Households work N = (w / λC)^(1/χ), and both N and C are proportional to entry.
    L = jobs.sum()
    N = (w * L / (fit.disutility * C)) ** (1 / (1 + assumptions.chi))
    M = float((1 if assumptions.fixed_labour else N) / L)
    return Equilibrium(
        wage=w,
        entry=M,
        firms=firms,
        masses=M * m,
        output=M * Y,
        jobs=M * jobs,
        consumption=float(M * C),
        local_capital=float(M * K_l),
        foreign_capital=float(M * K_f),
        tariff_revenue=float(M * revenue),
        residual=residual,
        iterations=iterations,
    )
