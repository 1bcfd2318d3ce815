"""A change in the tariff and in the world price of imports, and its timing."""

import math
from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.core.kernel import Array


@dataclass(frozen=True, kw_only=True)
class Policy:
    """Rates are fractions and times are years. Everyone learns the whole plan in year 1."""

    tariff: float = 0.0  # the new rate
    baseline_tariff: float = 0.0
    price_change: float = 0.0  # in the world price
    delay: float = 0.0
    phase: float = 1.0
    duration: float = math.inf

    @property
    def moves_tariff(self) -> bool:
        return self.tariff != self.baseline_tariff

    @property
    def changes_anything(self) -> bool:
        return self.moves_tariff or self.price_change != 0

    @property
    def temporary(self) -> bool:
        return self.changes_anything and math.isfinite(self.duration)

    @property
    def first_year(self) -> int:
        return math.floor(self.delay) + 1

    @property
    def last_year(self) -> int:
        """The last year in which a temporary change is in force."""
        return math.floor(self.delay + self.duration)

    @property
    def peak_year(self) -> int:
        """The first year in which the change is at its largest."""
        full = math.ceil(self.delay + self.phase)
        return min(full, self.last_year) if self.temporary else full

    @property
    def peak_strength(self) -> float:
        """The largest share of the change that is ever in force."""
        return min(1.0, (self.last_year - self.delay) / self.phase) if self.temporary else 1.0

    def schedule(self, years: int) -> tuple[Array, Array]:
        """Return plants' import price, relative to today's, and the tariff rate.

        Each holds years 1 to `years`, and then the long run.
        """
        t = np.append(np.arange(1, years + 1), math.inf)
        strength = np.clip((t - self.delay) / self.phase, 0, 1) * (t <= self.delay + self.duration)
        tariff = self.baseline_tariff + strength * (self.tariff - self.baseline_tariff)
        price = (1 + strength * self.price_change) * (1 + tariff) / (1 + self.baseline_tariff)
        return price, tariff
