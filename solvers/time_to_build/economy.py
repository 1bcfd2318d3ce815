"""A steady state with its Jacobians: all that a linear response needs, worked out once."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import linalg

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.accounts import Accounts, linear_accounts
from frictionlab.solvers.time_to_build.jacobians import Jacobians, jacobians
from frictionlab.solvers.time_to_build.parameters import Parameters
from frictionlab.solvers.time_to_build.steady_state import (
    SteadyState,
    moved_steady_state,
    solve_steady_state,
)


@dataclass(frozen=True, eq=False)
class Economy:
    """Its matrices are over (quarter, shock's date)."""

    steady: SteadyState
    jacobians: Jacobians
    clearing: Array  # turns a path of ln pC into the change in ln p that removes it
    # Turns a path of measured TFP into the output that the technology path which yields it would
    # bring. The key says whether prices adjust.
    output_per_tfp: dict[bool, Array]


@lru_cache(maxsize=16)
def economy(par: Parameters) -> Economy:
    """Return the economy in normal times."""
    with progress.stage(0, 0.5):
        steady = solve_steady_state(par)
    with progress.stage(0.5, 1):
        return linearised(steady)


@lru_cache(maxsize=8)
def moved_economy(par: Parameters, q: float, z: float, general: bool) -> Economy:
    """Return the economy after a permanent change in q and z."""
    with progress.stage(0, 0.5):
        steady = moved_steady_state(economy(par).steady, q, z, general)
    with progress.stage(0.5, 1):
        return linearised(steady)


def linear_response(
    economy: Economy, dq: Array, dz: Array, general: bool
) -> tuple[Accounts, Array]:
    """Return the log changes in the accounts, and in p, after foreseen paths of ln q and ln z."""
    steady, jacobian = economy.steady, economy.jacobians
    dp = np.zeros_like(dq)
    changes = jacobian.q @ dq
    if dz.any():
        changes += jacobian.z @ dz
    if general:
        dp = economy.clearing @ _accounts(steady, changes, dp, dq, dz).consumption
        changes += jacobian.p @ dp
    return _accounts(steady, changes, dp, dq, dz), dp


def clearing_along(economy: Economy, q: Array) -> Array:
    """Return an estimate of `clearing` while the delivery chance follows the path `q`.

    Orders are taken to respond as usual to the p that they expect to pay on arrival. Only the
    timing changes: of the prices that an order looks to, and of the deliveries that it brings.
    """
    steady = economy.steady
    usual, beta = np.full_like(q, steady.at.q), steady.par.beta
    prices = linalg.solve_triangular(_arrivals(usual, beta).T, _arrivals(q, beta).T)
    deliveries = linalg.solve_triangular(_arrivals(usual).T, _arrivals(q).T).T
    identity, zero = np.eye(len(q)), np.zeros((len(q), len(q)))
    by_p = _accounts(steady, deliveries @ economy.jacobians.p @ prices, identity, zero, zero)
    return -linalg.inv(by_p.consumption + identity)


def linearised(steady: SteadyState) -> Economy:
    """Return the economy around this steady state."""
    jacobian = jacobians(steady)
    identity = np.eye(steady.par.horizon)
    zero = np.zeros_like(identity)
    by_p = _accounts(steady, jacobian.p, identity, zero, zero)
    by_z = _accounts(steady, jacobian.z, zero, zero, identity)
    clearing = -linalg.inv(by_p.consumption + identity)
    output_per_tfp = {}
    for general, dp in ((True, clearing @ by_z.consumption), (False, zero)):
        output, tfp = by_z.output + by_p.output @ dp, by_z.tfp + by_p.tfp @ dp
        output_per_tfp[general] = linalg.solve(tfp.T, output.T).T
    return Economy(steady, jacobian, clearing, output_per_tfp)


def _arrivals(q: Array, discount: float = 1.0) -> Array:
    """Return the discounted chance that an order arrives, over (quarter, the order's date)."""
    still_open = np.append(0, np.cumsum(np.log(discount * (1 - q[:-1]))))
    return np.tril(q[:, None] * np.exp(np.tril(still_open[:, None] - still_open)))


def _accounts(steady: SteadyState, changes: Array, dp: Array, dq: Array, dz: Array) -> Accounts:
    return linear_accounts(steady.par, steady.totals, steady.at, changes, dp, dq, dz)
