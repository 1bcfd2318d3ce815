"""An illustrative path from one equilibrium to another. The paper has none.

Entry, hours and upgrading rules jump to their new steady state, and so does each firm's capital.
Only the mix of firms moves slowly, and the wage clears the labour market on the way.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import newton

from frictionlab.solvers.border_delays.equilibrium import (
    Equilibrium,
    labour_shares,
    wage_elasticities,
)
from frictionlab.solvers.border_delays.parameters import WEEKS, Technology
from frictionlab.solvers.border_delays.upgrading import weekly_flows
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.kernel import Array


@dataclass(frozen=True, eq=False)
class Adjustment:
    """Levels at years 0, 1, 2 and so on. The last axis of `output` and `masses` is the type."""

    wage: Array
    output: Array
    masses: Array


def adjust(tech: Technology, old: Equilibrium, new: Equilibrium, years: int) -> Adjustment:
    yearly_flows = np.linalg.matrix_power(weekly_flows(tech, new.firms.chance), WEEKS)
    gaps = [(old.masses - new.masses).ravel()]
    for _ in range(years):
        gaps.append(gaps[-1] @ yearly_flows)
    masses = new.masses + np.reshape(gaps, (years + 1, *new.masses.shape))

    at_new_wage = (masses * new.firms.output).sum(axis=2)
    eta = wage_elasticities(tech)

    def output(ln_w: Array) -> Array:
        """Return output by [year, type], given the log of the wage over the new one."""
        return at_new_wage * np.exp(-np.outer(ln_w, eta))

    def excess_demand(ln_w: Array) -> Array:
        return np.log(output(ln_w) @ labour_shares(tech) / (new.wage * new.jobs.sum())) - ln_w

    def slope(ln_w: Array) -> Array:
        wages = output(ln_w) * labour_shares(tech)
        return -(wages @ eta) / wages.sum(axis=1) - 1

    ln_w = newton(excess_demand, np.zeros(years + 1), slope, tol=1e-13)
    require_small(np.abs(excess_demand(ln_w)).max(), 1e-10, "the labour market along the path")
    return Adjustment(new.wage * np.exp(ln_w), output(ln_w), masses.sum(axis=2))
