"""What firms do along guessed paths of prices and entry, and how far that is from equilibrium.

Utility is logarithmic and consumption is output, so λ = w/Y is the utility of a unit of labour.
"""

from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.entry_barriers.kernels import plan_backwards, simulate_forwards
from frictionlab.solvers.entry_barriers.parameters import Parameters
from frictionlab.solvers.entry_barriers.steady import SteadyState


@dataclass(frozen=True)
class Path:
    """A guess, and what follows from it. Arrays run over years, or over [year, rung]."""

    guess: Array  # three rows: ln B, ln λ, and the share of labour that founds firms
    profit: Array  # Π
    d: Array  # turns next year's values into this year's labour
    q: Array
    chi: Array
    value: Array  # O, of staying open
    s: Array
    arriving: Array  # firms before exit
    m: Array  # open firms
    A: Array
    B: Array
    production: Array  # L_p
    demand: Array  # for labour, in all
    entry_value: Array  # Σ G·V, a year later
    # Three rows, in logs: B over its guess, labour demand over L, and entry's cost over its value.
    gaps: Array

    @property
    def errors(self) -> Array:
        """Return the gaps that must vanish. Entry may lose money, but only while nobody enters."""
        return np.vstack([self.gaps[:2], np.minimum(self.gaps[2], self.guess[2])])


def follow(guess: Array, old: SteadyState, new: SteadyState, p: Parameters) -> Path:
    """Solve firms' plans backwards from the `new` long run, then move the `old` firms forwards."""
    ladder = new.ladder
    B_guess, lam, founding = np.exp(guess[0]), np.exp(guess[1]), guess[2] * p.labour
    profit = 1 / (p.theta * B_guess * lam)
    lam_end = 1 / (p.theta * B_guess[-1] * new.firms.profit)
    d = p.d * np.append(lam[1:], lam_end) / lam

    q, chi, value, s = plan_backwards(profit, d, new.firms.V, ladder.a, ladder.upkeep, p.phi, p.f_c)
    arriving = simulate_forwards(old.arriving, founding / p.f_e, q, s, ladder.G, p.delta)

    m = s * arriving
    A, B = m @ ladder.a, m @ ladder.b
    production = (p.theta - 1) * A / (p.theta * B * lam)
    demand = production + np.einsum("ti,ti->t", m, chi) + p.f_c * m.sum(axis=1) + founding
    entry_value = np.append(np.maximum(value[1:], 0.0) @ ladder.G, new.firms.V @ ladder.G)
    entry_cost = p.f_e * (1 + new.policy.barrier)
    gaps = np.log([B / B_guess, demand / p.labour, entry_cost / (d * entry_value)])
    return Path(
        guess, profit, d, q, chi, value, s, arriving, m, A, B, production, demand, entry_value, gaps
    )
