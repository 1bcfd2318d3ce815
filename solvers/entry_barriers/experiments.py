"""The long-run experiments: inferring a barrier, the four allocations, and a reform's two parts."""

import math
from dataclasses import dataclass
from functools import lru_cache

from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.wording import brief
from frictionlab.solvers.entry_barriers.ladder import build_ladder
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.roots import find_root
from frictionlab.solvers.entry_barriers.sizes import average_size
from frictionlab.solvers.entry_barriers.steady import solve_firms, stationary_mass, steady_state

BARRIERS_SEARCHED = (-0.6, 30.0)


class OutOfReachError(SolveError):
    """No barrier that we search gives firms the average size asked for."""


@dataclass(frozen=True)
class Gains:
    """Long-run TFP gains in percent from removing the barrier alone, the distortion alone, or both.

    They do not add up, and can be negative.
    """

    barrier: float
    distortion: float
    both: float


@lru_cache(maxsize=256)
def infer_barrier(distortion: float, size: float, p: Parameters) -> float:
    """Return the τ_E at which firms of 10 or more workers average `size`. Below 0 is a subsidy.

    Sizes depend on the barrier only through the profit level Π, which rises with it. So the
    search is over Π, and free entry then gives the barrier.
    """
    ladder = build_ladder(distortion, p)
    ends = [steady_state(Policy(distortion, barrier), p) for barrier in BARRIERS_SEARCHED]
    smallest, largest = (average_size(end.m, end.firms.n) for end in ends)
    if not smallest < size < largest:
        low, high = BARRIERS_SEARCHED
        limit = f"at least {brief(smallest)}" if size <= smallest else f"at most {brief(largest)}"
        raise OutOfReachError(
            f"No entry barrier from {brief(low)} to {brief(high)} gives an average firm size of "
            f"{brief(size)} workers: with this distortion and these assumptions, firms average "
            f"{limit}. Change them, or set today's barrier yourself."
        )

    def gap(log_profit: float) -> float:
        firms = solve_firms(math.exp(log_profit), ladder, p)
        return math.log(average_size(stationary_mass(firms, ladder, p), firms.n) / size)

    lowest, highest = (math.log(end.firms.profit) for end in ends)
    log_profit = find_root(gap, lowest, highest, "the barrier that matches firms' average size")
    require_small(gap(log_profit), 1e-8, "firms' average size")
    return solve_firms(math.exp(log_profit), ladder, p).entry_value / p.f_e - 1


def tfp_change(today: Policy, reform: Policy, p: Parameters) -> float:
    """Return the long-run change in TFP, in percent."""
    return 100 * (steady_state(reform, p).tfp / steady_state(today, p).tfp - 1)


def removal_gains(today: Policy, p: Parameters) -> Gains:
    """Compare today's allocation with the other three."""
    return Gains(
        barrier=tfp_change(today, Policy(today.distortion, 0.0), p),
        distortion=tfp_change(today, Policy(0.0, today.barrier), p),
        both=tfp_change(today, Policy(0.0, 0.0), p),
    )


def shapley(today: Policy, reform: Policy, p: Parameters) -> tuple[float, float]:
    """Split the change in TFP between the barrier and the distortion, in percentage points.

    Each part is the mean of the lever's effect when it moves first and when it moves second.
    """
    both = tfp_change(today, reform, p)
    barrier = tfp_change(today, Policy(today.distortion, reform.barrier), p)
    distortion = tfp_change(today, Policy(reform.distortion, today.barrier), p)
    return (barrier + (both - distortion)) / 2, (distortion + (both - barrier)) / 2
