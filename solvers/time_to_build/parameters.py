"""The economy's parameters, from Table 2 of the paper, and the size of its grids."""

import math
from dataclasses import dataclass

MONTHS_PER_QUARTER = 3


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """Rates are quarterly. How long a shock lasts is part of the shock, not of the economy."""

    beta: float = 0.99  # discount factor
    psi: float = 2.25  # disutility of an hour's work
    alpha: float = 0.235  # output elasticity of capital
    nu: float = 0.604  # output elasticity of labour
    delta: float = 0.025  # depreciation
    xi_max: float = 0.001  # highest overhead that an order can draw, in hours a quarter
    resale: float = 0.85  # price of used capital, where new capital costs 1
    phi: float = 0.5  # engineers' bargaining weight
    matching: float = 0.546  # normal chance that an open order arrives in a quarter
    rho_x: float = 0.97  # persistence of a firm's log productivity
    sigma_x: float = 0.062  # standard deviation of its innovations

    x_nodes: int = 71
    k_step: float = 4.0  # distance between capital nodes, in quarters of depreciation
    horizon: int = 160  # quarters over which a path is solved

    @property
    def theta(self) -> float:
        """The elasticity of a firm's profit to its capital, once it has chosen its labour."""
        return self.alpha / (1 - self.nu)

    @property
    def span(self) -> float:
        """One less the returns to scale."""
        return 1 - self.alpha - self.nu


@dataclass(frozen=True, kw_only=True)
class Shock:
    """Surprise changes at quarter 0, in logs. They fade geometrically, unless `permanent`."""

    matching: float = 0.0
    technology: float = 0.0
    matching_persistence: float = 0.97
    technology_persistence: float = 0.979
    permanent: bool = False

    @property
    def strikes(self) -> bool:
        """Whether anything changes at all."""
        return bool(self.matching or self.technology)


def wait_months(matching: float) -> float:
    """Return the average time from order to delivery, were this delivery chance to last."""
    return MONTHS_PER_QUARTER / matching


def matching_change(extra_months: float, matching: float) -> float:
    """Return the proportional change in matching efficiency that adds this much to the wait."""
    return -extra_months / (wait_months(matching) + extra_months)


def extra_months(change: float, matching: float) -> float:
    """Return the months that a proportional change in matching efficiency adds to the wait."""
    return -wait_months(matching) * change / (1 + change)


def papers_shock() -> Shock:
    """Return the paper's experiment: one more month of waiting, which then fades."""
    return Shock(matching=math.log1p(matching_change(1, Parameters.matching)))
