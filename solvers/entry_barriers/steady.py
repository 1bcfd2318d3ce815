"""The long-run equilibrium: firms' choices, free entry, and the stationary distribution."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg.lapack import dgtsv

from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.entry_barriers.kernels import choose, move, smooth_cutoff
from frictionlab.solvers.entry_barriers.ladder import Ladder, build_ladder
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.roots import find_root

LOG_PROFIT_BRACKET = (-3.0, 7.0)
MAX_POLICY_STEPS = 200
_VALUE_TOLERANCE = 1e-11  # relative, as values span twenty orders of magnitude
_ACCEPTED = 1e-8


@dataclass(frozen=True)
class Firms:
    """Firms' choices by rung at the profit level Π. Values and sizes are in labour."""

    profit: float  # Π
    V: Array
    q: Array  # chance of moving up
    s: Array  # share that stays open
    n: Array  # workers per firm
    entry_value: float  # d·Σ G·V


@dataclass(frozen=True)
class SteadyState:
    policy: Policy
    ladder: Ladder
    firms: Firms
    m: Array  # mass of open firms by rung
    arriving: Array  # the same before this year's voluntary exit
    entrants: float  # E, per year
    B: float
    tfp: float
    wage: float
    exit_rate: float  # a fraction, per year
    residual: float


@lru_cache(maxsize=256)
def steady_state(policy: Policy, p: Parameters) -> SteadyState:
    """Find the profit level at which entry breaks even, then clear the labour market."""
    ladder = build_ladder(policy.distortion, p)
    entry_cost = p.f_e * (1 + policy.barrier)
    firms = solve_firms(_break_even_profit(entry_cost, ladder, p), ladder, p)

    per_entrant = stationary_mass(firms, ladder, p)
    E = p.labour / (float(per_entrant @ firms.n) + p.f_e)
    m = E * per_entrant
    moved = np.empty_like(m)
    move(m, firms.q, moved)
    arriving = (1 - p.delta) * (moved + E * ladder.G)

    entry_gap = abs(firms.entry_value / entry_cost - 1)
    labour_gap = abs((float((firms.s * arriving) @ firms.n) + p.f_e * E) / p.labour - 1)
    require_small(entry_gap, _ACCEPTED, "the return to starting a firm")
    require_small(labour_gap, _ACCEPTED, "the long-run labour market")

    B = float(m @ ladder.b)
    # Y = L_p·B^(θ/(θ−1))/A, with L_p = (θ−1)·Π·A.
    output = (p.theta - 1) * firms.profit * B ** (p.theta / (p.theta - 1))
    return SteadyState(
        policy=policy,
        ladder=ladder,
        firms=firms,
        m=m,
        arriving=arriving,
        entrants=E,
        B=B,
        tfp=output / p.labour,
        wage=(p.theta - 1) / p.theta * B ** (1 / (p.theta - 1)),
        exit_rate=(1 - p.delta) * E * float(ladder.G @ firms.s / m.sum()),
        residual=max(entry_gap, labour_gap),
    )


def solve_firms(profit: float, ladder: Ladder, p: Parameters) -> Firms:
    """Solve the firm's problem at the profit level Π, by policy iteration."""
    q, chi, value, s = np.empty((4, p.rungs))
    # The first guess is the value of staying on one rung for ever, without innovating.
    V: Array = np.maximum(profit * ladder.a - p.f_c - ladder.upkeep, 0.0) / (1 - p.d)
    for _ in range(MAX_POLICY_STEPS):
        choose(V, profit, p.d, ladder.a, ladder.upkeep, p.phi, p.f_c, q, chi, value)
        if (np.abs(np.maximum(value, 0.0) - V) <= _VALUE_TOLERANCE * (np.abs(V) + 1)).all():
            smooth_cutoff(value, 1.0, s)
            n = (p.theta - 1) * profit * ladder.a + chi + p.f_c
            return Firms(profit, V, q, s, n, entry_value=p.d * float(ladder.G @ V))
        stays = value > 0
        up, down = p.d * stays * q, p.d * stays * (1 - q)
        flow = stays * (profit * ladder.a - p.f_c - chi)
        V = _solve_chain(down[1:], up[:-1], down[0], up[-1], flow)
    raise SolveError(
        f"Firms' plans did not settle within {MAX_POLICY_STEPS} rounds. Try less extreme settings."
    )


def stationary_mass(firms: Firms, ladder: Ladder, p: Parameters) -> Array:
    """Return the mass of open firms by rung, if one unit of entrants arrives each year."""
    q, kept = firms.q, (1 - p.delta) * firms.s
    from_below, from_above = kept[1:] * q[:-1], kept[:-1] * (1 - q[1:])
    ends = kept[0] * (1 - q[0]), kept[-1] * q[-1]
    return _solve_chain(from_below, from_above, *ends, kept * ladder.G)


def _break_even_profit(entry_cost: float, ladder: Ladder, p: Parameters) -> float:
    def gap(log_profit: float) -> float:
        # Entry's value spans many orders of magnitude, and is far nearer a line in logs.
        entry_value = solve_firms(math.exp(log_profit), ladder, p).entry_value
        return math.log1p(entry_value) - math.log1p(entry_cost)

    return math.exp(find_root(gap, *LOG_PROFIT_BRACKET, "the profit at which entry breaks even"))


def _solve_chain(below: Array, above: Array, first: float, last: float, source: Array) -> Array:
    """Solve x_i = source_i + below·x_(i−1) + above·x_(i+1); each end also feeds itself."""
    diagonal = np.ones(len(source))
    diagonal[0], diagonal[-1] = 1 - first, 1 - last
    x: Array = dgtsv(-below, diagonal, -above, source)[3]
    return x
