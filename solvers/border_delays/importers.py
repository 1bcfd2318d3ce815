"""Firms that import capital (type 3), at w = A = 1.

They buy up to one threshold, sell down to another, and otherwise let capital depreciate. Each
wait is charged when its order is placed, which takes open orders out of the state.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from frictionlab.solvers.border_delays import kernels
from frictionlab.solvers.border_delays.parameters import Policy, Technology
from frictionlab.solvers.border_delays.productivity import chain
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array

# Tables start this far below ln(z/K*) = 0, which covers tariffs of several hundred percent.
_REACH = 24.0
# ln(z/k) for tabulating a purchase from k to z. The first node stands for the limit at zero.
_GAP_STEP = 0.05
_GAPS = np.maximum(_GAP_STEP * np.arange(160), 1e-5)


@dataclass(frozen=True, eq=False)
class Lifetime:
    """Sums over a new importer's life, by its first ε."""

    output: Array
    local: Array
    foreign: Array  # installed
    orders: Array  # undelivered
    bought: Array
    sold: Array


@dataclass(frozen=True, eq=False)
class Importers:
    value: Array  # U: what starting to import is worth, by ε
    totals: Lifetime  # undiscounted; times the flow of new importers, these are weekly aggregates
    buy_up_to: Array
    sell_down_to: Array


def solve_importers(tech: Technology, policy: Policy) -> Importers:
    # With no wait its cost is irrelevant, so that all costs of waiting share one solution.
    return _solve(replace(tech, omega=0.0) if policy.psi == 1 else tech, policy)


@lru_cache(maxsize=512)
def _solve(tech: Technology, policy: Policy) -> Importers:
    r, s = tech.user_cost(policy.theta), tech.salvage(policy.theta)
    a = (1 - tech.beta) * (chain(tech).epsilon * tech.beta**tech.beta) ** (1 / (1 - tech.beta))
    scale = (tech.alpha_hat * a / r) ** (1 / (1 - tech.alpha_hat))  # K*(ε)
    grid = _grid(tech, policy, scale)
    thresholds = _thresholds(tech, policy, grid)
    levels = np.exp(grid.ln_z0 + grid.step * thresholds)
    present, total = _lifetimes(tech, policy, grid, scale, thresholds, levels)

    value = (
        tech.b
        * ((1 - tech.beta) * present.output - r * present.local - tech.omega * present.orders)
        + s * present.foreign
        - (1 + policy.tau) * present.bought
        + tech.sale_price(policy.theta) * present.sold
    )
    # What importers buy and do not sell must wear out or leave with them.
    alive = 1 - tech.x
    lost = (1 - alive * (1 - tech.delta)) * total.foreign + tech.x * total.orders
    require_small(np.abs((total.bought - total.sold) / lost - 1).max(), 1e-8, "importers' capital")
    survivors = replace(
        total,
        output=alive * total.output,
        local=alive * total.local,
        foreign=alive * total.foreign,
        orders=alive * total.orders,
    )
    return Importers(value, survivors, levels[0], levels[1])


@dataclass(frozen=True, eq=False)
class _Grid:
    """Nodes of ln z, a week's depreciation apart. `starts` places node 0 in `_held`'s tables."""

    ln_z0: float
    step: float
    nodes: int
    starts: Array


def _grid(tech: Technology, policy: Policy, scale: Array) -> _Grid:
    step = -np.log1p(-tech.delta)
    ln_best = np.log((1 - tech.phi) * scale)
    lowest = ln_best[0] - 2.5 - 5 * np.log1p(policy.tau + _wait(tech, policy) * tech.omega)
    # Nodes stay where they are as the range grows, so that results move smoothly.
    ln_z0 = step * np.floor(lowest / step)
    nodes = int((ln_best[-1] + 4 - ln_z0) / step)
    return _Grid(ln_z0, step, nodes, (ln_z0 - np.log(scale) + _REACH) / step)


def _wait(tech: Technology, policy: Policy) -> float:
    """Return D: the discounted number of weeks for which an order is late."""
    return (1 - policy.psi) / (1 - tech.b * (1 - policy.psi))


@lru_cache(maxsize=8)
def _held(sigma: float, phi: float, alpha_hat: float, step: float) -> Array:
    """Tabulate K^â, k_l and π′/r for a firm with nothing on order, against ln(z/K*)."""
    z = np.exp(np.arange(-_REACH, _REACH / 2, step))
    return kernels.choose_local_capital(z, z, 1.0, sigma, phi, alpha_hat)


def _thresholds(tech: Technology, policy: Policy, grid: _Grid) -> Array:
    b, D = tech.b, _wait(tech, policy)
    marginal_profit = _held(tech.sigma, tech.phi, tech.alpha_hat, grid.step)[2]
    payoff = b * tech.user_cost(policy.theta) * marginal_profit + tech.salvage(policy.theta)
    # A late unit costs ω and forgoes its payoff, but does not wear out.
    price = (1 + policy.tau + D * (b * tech.omega + payoff)) / (1 + D * b * tech.delta)
    onward = b * (1 - tech.delta) * chain(tech).P
    resale = tech.sale_price(policy.theta)
    found = kernels.find_thresholds(payoff, price, grid.starts, grid.nodes, onward, resale)
    if np.isnan(found).any() or grid.starts.min() < 0:
        raise SolveError(
            "No reliable solution was found for these settings: importers' capital lies outside "
            "the range that is searched. Try less extreme settings."
        )
    return found


def _lifetimes(
    tech: Technology, policy: Policy, grid: _Grid, scale: Array, thresholds: Array, levels: Array
) -> tuple[Lifetime, Lifetime]:
    """Return a new importer's sums, first discounted and then weighted by survival alone."""
    survival, lo = np.array([tech.b, 1 - tech.x]), levels[0]
    weeks = np.arange(int(np.ptp(thresholds)) + 2)  # no spell outlasts the fall from top to bottom
    # The last column is the first purchase of all, from k = 0.
    gaps = _purchase_gaps(tech, policy.psi, lo / scale, np.append(np.exp(-_GAPS), 0.0))
    sums, restarts = kernels.follow_spells(
        thresholds,
        levels,
        chain(tech).P,
        np.exp(-grid.step * weeks),
        np.exp(np.outer(np.log(survival), weeks)),
        scale,
        grid.starts,
        _held(tech.sigma, tech.phi, tech.alpha_hat, grid.step),
        np.ascontiguousarray(gaps[:, :, :-1]),
        grid.step / _GAP_STEP,
    )
    life = np.linalg.solve(np.eye(2 * tech.states) - restarts, sums)[:, : tech.states]
    life[:, :, kernels.ORDERED] += lo
    life[:, :, kernels.OUTPUT_GAP] += lo * gaps[0, :, -1]
    life[:, :, kernels.LOCAL_GAP] += lo * gaps[1, :, -1]
    output_per_table_unit = tech.user_cost(policy.theta) / tech.alpha

    def with_waits(c: float, items: Array) -> Lifetime:
        n = 1 / (1 - c * (1 - policy.psi))  # weeks until an order has surely come
        orders = n * (1 - policy.psi) * items[kernels.ORDERED]
        return Lifetime(
            output=output_per_table_unit * (items[kernels.OUTPUT] + n * items[kernels.OUTPUT_GAP]),
            local=items[kernels.LOCAL] + n * items[kernels.LOCAL_GAP],
            foreign=items[kernels.FOREIGN] - orders,
            orders=orders,
            bought=items[kernels.ORDERED] - c * tech.delta * orders,
            sold=items[kernels.SOLD],
        )

    return with_waits(survival[0], life[0].T), with_waits(survival[1], life[1].T)


def _purchase_gaps(tech: Technology, psi: float, z: Array, ratios: Array) -> Array:
    """Return what the risk of a late order does to K^â and k_l, per unit ordered.

    The order takes the firm from k = ratio·z to z. Axes are [quantity, ε, ratio]. With no such
    risk, only the last ratio is given.
    """
    if psi == 1:
        return np.zeros((2, z.size, 1))
    shape = (tech.sigma, tech.phi, tech.alpha_hat)
    k = np.outer(z, ratios)
    at_risk = kernels.choose_local_capital(k.ravel(), np.repeat(z, ratios.size), psi, *shape)
    sure = kernels.choose_local_capital(z, z, psi, *shape)
    return (at_risk[:2].reshape(2, *k.shape) - sure[:2, :, None]) / (z[:, None] - k)
