"""Grids for productivity x, capital k and the age of an open order.

An order that arrives after s quarters of waiting leaves the firm with u(1 − δ)k + i, where
u = (1 − δ)^s. Anything that depends on that is smooth in u, so it is interpolated by a parabola
through three ages. Sums over all ages then become recursions with three terms.
"""

from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.time_to_build.parameters import Parameters

# In normal waits. They keep each age's weight positive over the whole range of shocks.
_AGES = np.array([0.0, 1.0, 4.0])


@dataclass(frozen=True, eq=False)
class Grids:
    """Arrays over firms have axes (x, k). Stacks of them have one layer per age, then one more."""

    log_x: Array
    transition: Array  # (x, next x)
    x_shares: Array  # its stationary distribution
    x_power: Array  # x^(1/(1 − ν))
    k: Array
    k_power: Array  # k^θ
    kept: Array  # u(1 − δ) at each age
    ageing: Array  # weight of age [row] in the value at one quarter past age [column]

    def look_back(self, stack: Array, q: float, discount: float = 1.0) -> Array:
        """Return this quarter's expectation of a stack of next quarter's values."""
        return self.transition @ _mix(discount * self.delivery_matrix(q), stack)

    def carry_forward(self, stack: Array, q: float) -> Array:
        """Return where a stack of firms is next quarter. This is `look_back` transposed."""
        return self.transition.T @ _mix(self.delivery_matrix(q).T, stack)

    def delivery_matrix(self, q: float) -> Array:
        """Link this quarter's layers (rows) to the next's, at delivery chance `q`.

        An open order ages, or arrives and frees its firm. A firm without one stays free.
        """
        ages = len(self.kept)
        matrix = np.zeros((ages + 1, ages + 1))
        matrix[:ages, :ages] = (1 - q) * self.ageing
        matrix[0, ages] = q
        matrix[ages, ages] = 1
        return matrix


def build_grids(par: Parameters) -> Grids:
    """Lay the grids over the firms that produce nearly all of the output."""
    log_x, transition, x_shares = _productivity(par)
    x_power = np.exp(log_x / (1 - par.nu))
    k = _capital(par, log_x)
    u = (1 - par.delta) ** (_AGES / par.matching)
    return Grids(
        log_x=log_x,
        transition=transition,
        x_shares=x_shares,
        x_power=x_power,
        k=k,
        k_power=k**par.theta,
        kept=(1 - par.delta) * u,
        ageing=np.linalg.solve(np.vander(u).T, np.vander((1 - par.delta) * u).T),
    )


def frictionless_price(par: Parameters) -> float:
    """Return p = 1/C in the steady state where capital moves freely and at once."""
    variance = par.sigma_x**2 / (1 - par.rho_x**2)
    mean_size = np.exp(variance / (2 * par.span**2))
    consumed = _user_cost(par) / par.alpha - par.delta  # per unit of capital
    # Capital is proportional to p^(ν/span), and pC = 1.
    at_unit_price = consumed * mean_size * frictionless_capital(par, 1.0)
    return float(at_unit_price ** (-par.span / (1 - par.alpha)))


def frictionless_capital(par: Parameters, p: float) -> float:
    """Return the capital that a firm with x = 1 would rent at the wage ψ/p."""
    rent, labour = par.alpha / _user_cost(par), par.nu * p / par.psi
    return float((rent ** (1 - par.nu) * labour**par.nu) ** (1 / par.span))


def _mix(matrix: Array, stack: Array) -> Array:
    return (matrix @ stack.reshape(len(stack), -1)).reshape(stack.shape)


def _user_cost(par: Parameters) -> float:
    return 1 / par.beta - 1 + par.delta


def _productivity(par: Parameters) -> tuple[Array, Array, Array]:
    sigma = par.sigma_x / np.sqrt(1 - par.rho_x**2)
    # Weighted by size, ln x has mean σ²/span, so the grid reaches that much higher.
    log_x = np.linspace(-3.5 * sigma, (3.5 + sigma / par.span) * sigma, par.x_nodes)
    innovation = (log_x - par.rho_x * log_x[:, None]) / par.sigma_x
    # Far tails are cut because products of such small numbers slow the processor down.
    density = np.where(np.abs(innovation) < 9, np.exp(-(innovation**2) / 2), 0)
    transition = density / density.sum(axis=1, keepdims=True)
    ones = np.ones(par.x_nodes)
    shares = np.linalg.solve(np.eye(par.x_nodes) - transition.T + 1, ones)
    return log_x, transition, shares


def _capital(par: Parameters, log_x: Array) -> Array:
    step = -par.k_step * np.log(1 - par.delta)
    low, high = 0.9 * log_x[0] / par.span - 0.3, 0.9 * log_x[-1] / par.span + 0.7
    typical = frictionless_capital(par, frictionless_price(par))
    return typical * np.exp(np.arange(low, high, step))
