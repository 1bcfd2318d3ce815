"""Ways to read a change in output: its four channels, and the tariff that does the same harm."""

from dataclasses import replace
from functools import lru_cache
from itertools import permutations

import numpy as np
from scipy.optimize import brentq

from frictionlab.solvers.border_delays.equilibrium import (
    Equilibrium,
    solve_equilibrium,
    wage_elasticities,
)
from frictionlab.solvers.border_delays.parameters import Assumptions, Fit, Policy, Technology
from frictionlab.solvers.core.errors import SolveError

CHANNELS = ("selection", "mass", "reallocation", "wage")
HIGHEST_TARIFF = 4.0


def channels(tech: Technology, old: Equilibrium, new: Equilibrium) -> dict[str, float]:
    """Split the change in Y = mass · Σ share · ŷ · w^(−η), in percent of the old output.

    Each factor's effect is averaged over the 24 orders of changing them (Shapley). Both economies
    must have firms of every type.
    """
    eta = wage_elasticities(tech)
    before, after = (
        {
            "selection": economy.firm_shares,
            "mass": np.full(3, economy.masses.sum()),
            "reallocation": economy.output / economy.masses.sum(axis=1) * economy.wage**eta,
            "wage": economy.wage**-eta,
        }
        for economy in (old, new)
    )
    effects = dict.fromkeys(CHANNELS, 0.0)
    orders = list(permutations(CHANNELS))
    for order in orders:
        by_type = old.output
        for channel in order:
            changed = by_type * (after[channel] / before[channel])
            effects[channel] += float((changed - by_type).sum())
            by_type = changed
    return {name: 100 * total / len(orders) / old.total_output for name, total in effects.items()}


@lru_cache(maxsize=256)
def tariff_equivalent(assumptions: Assumptions, fit: Fit, policy: Policy) -> float:
    """Return the extra tariff that, in place of the delay, would give the same output.

    Where the delay stops all importing, it is the lowest tariff that does so too.
    """
    delayed = solve_equilibrium(assumptions, fit, policy)

    def surplus(extra: float) -> float:
        taxed = solve_equilibrium(
            assumptions, fit, replace(policy, psi=1.0, tau=policy.tau + extra)
        )
        # Output is flat once importing ends, so the search follows the gain from upgrading.
        # Importing ends as soon as either of the two upgrades pays for no firm.
        if not (delayed.has_importers and taxed.has_importers):
            return float(taxed.firms.gain.max(axis=1).min())
        return taxed.total_output / delayed.total_output - 1

    if policy.psi == 1 or surplus(0.0) <= 0:
        return 0.0
    # A tariff equal to the direct cost of the wait is a close first guess.
    tech = assumptions.technology
    low, high = 0.0, (1 / policy.psi - 1) * (tech.omega + 2 * tech.user_cost(policy.theta))
    while surplus(high) > 0:
        if high >= HIGHEST_TARIFF:
            raise SolveError(
                f"No tariff up to {HIGHEST_TARIFF:.0%} lowers output as much as this delay does."
            )
        low, high = high, min(1.5 * high + 1e-9, HIGHEST_TARIFF)
    return float(brentq(surplus, low, high, xtol=1e-9, rtol=1e-7))
