"""What the economy produces, buys and consumes in a year, given its plants.

Labour is 1, and the final good has price 1. `price` is what plants pay for imports, tariff
included, relative to today. Every function takes one year or an array of years.
"""

from typing import NamedTuple, TypeVar

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.import_dynamics.grid import Grid
from frictionlab.solvers.import_dynamics.parameters import Parameters
from frictionlab.solvers.import_dynamics.sweeps import Plants

Level = TypeVar("Level", float, Array)


class Production(NamedTuple):
    capacity: Array  # Z = Z_d + A·Z_m
    output: Array  # gross
    imports: Array  # M, valued at today's price
    domestic_inputs: Array  # D

    @property
    def import_ratio(self) -> Array:
        return self.imports / self.domestic_inputs


class Accounts(NamedTuple):
    production: Production
    revenue: Array  # from the tariff, all handed back to households
    consumption: Array


def account(par: Parameters, grid: Grid, plants: Plants, price: Level, tariff: Level) -> Accounts:
    """Return each year's accounts: households consume what plants and foreigners leave."""
    made = produce(par, grid, plants.masses, price)
    revenue = price * made.imports * tariff / (1 + tariff)
    return Accounts(made, revenue, (1 - par.theta) * made.output + revenue - plants.outlays)


def produce(par: Parameters, grid: Grid, masses: Array, price: Level) -> Production:
    """Add up what the plants in `masses[year, status, z]` make and buy, once labour clears."""
    z_d, z_m = (masses.reshape(-1, len(grid.size)) @ grid.size).reshape(-1, 2).T
    psi, importers = import_intensity(par, price), size_advantage(par, price) * z_m
    capacity = z_d + importers
    output = gross_output(par, capacity)
    spending = par.theta * output * (importers / capacity) * psi / (1 + psi)
    return Production(capacity, output, spending / price, par.theta * output - spending)


def import_intensity(par: Parameters, price: Level) -> Level:
    """Return ψ: what an importer spends on imports for each unit spent on domestic inputs."""
    return (par.base_price * price) ** (1 - par.sigma)


def size_advantage(par: Parameters, price: Level) -> Level:
    """Return A: an importer's size over that of an equally efficient non-importer."""
    return (1 + import_intensity(par, price)) ** (par.theta / ((par.sigma - 1) * par.gamma))


def gross_output(par: Parameters, capacity: Level) -> Level:
    return (par.theta**par.theta * capacity**par.gamma) ** (1 / (1 - par.theta))


def unit_profit(par: Parameters, capacity: Level) -> Level:
    """Return π: the profit of a non-importer with z = 0."""
    return par.gamma * gross_output(par, capacity) / capacity


def capacity_at(par: Parameters, profit: float) -> float:
    """Return the Z at which `unit_profit` is `profit`."""
    return float((unit_profit(par, 1.0) / profit) ** ((1 - par.theta) / par.alpha))
