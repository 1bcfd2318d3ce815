"""A reform, solved: today's economy beside the reformed one."""

from dataclasses import dataclass, replace

from frictionlab.solvers.border_delays.calibration import calibrate
from frictionlab.solvers.border_delays.equilibrium import Equilibrium, solve_equilibrium
from frictionlab.solvers.border_delays.measures import tariff_equivalent
from frictionlab.solvers.border_delays.parameters import (
    PAPER_SHARES,
    Assumptions,
    Policy,
    Technology,
    omega_from_daily_cost,
    psi_from_days,
)
from frictionlab.solvers.border_delays.settings import SHARES
from frictionlab.solvers.core.scenario import Scenario

_CHEAP_UPGRADING = 0.1


@dataclass(frozen=True)
class Experiment:
    assumptions: Assumptions
    today: Policy
    reform: Policy

    @classmethod
    def of(cls, scenario: Scenario) -> "Experiment":
        today, reform = (
            Policy(
                psi=psi_from_days(scenario.number(f"{prefix}delay_days")),
                tau=scenario.number(f"{prefix}tariff_pct") / 100,
                theta=scenario.number(f"{prefix}resale_price"),
            )
            for prefix in ("baseline_", "")
        )
        technology = Technology(
            omega=omega_from_daily_cost(scenario.number("waiting_cost_pct")),
            sigma=scenario.number("capital_substitution"),
            reversible=scenario.switch("reversible_capital"),
        )
        assumptions = Assumptions(
            technology,
            fixed_labour=scenario.switch("fixed_labour"),
            rebate=scenario.switch("rebate_tariff"),
        )
        shares = tuple(scenario.number(share.name) for share in SHARES)
        if shares != PAPER_SHARES:
            # The paper's shares describe its own benchmark, and an adviser's describe today.
            assumptions = replace(assumptions, benchmark=today, shares=shares)
        return cls(assumptions, today, reform)

    @property
    def has_own_shares(self) -> bool:
        return self.assumptions.shares != PAPER_SHARES

    @property
    def on_a_knife_edge(self) -> bool:
        """Say if upgrading is so cheap, beside the regional economy's, that firms tip easily."""
        own, usual = (calibrate(e.assumptions) for e in (self, self.in_the_regional_economy()))
        return min(own.xi_1 / usual.xi_1, own.xi_2 / usual.xi_2) < _CHEAP_UPGRADING

    def in_the_regional_economy(self) -> "Experiment":
        regional = replace(self.assumptions, benchmark=Policy(), shares=PAPER_SHARES)
        return replace(self, assumptions=regional)

    def at_waiting_cost(self, percent: float) -> "Experiment":
        technology = replace(self.assumptions.technology, omega=omega_from_daily_cost(percent))
        return replace(self, assumptions=replace(self.assumptions, technology=technology))

    @property
    def old(self) -> Equilibrium:
        return solve_equilibrium(self.assumptions, calibrate(self.assumptions), self.today)

    @property
    def new(self) -> Equilibrium:
        return solve_equilibrium(self.assumptions, calibrate(self.assumptions), self.reform)

    @property
    def output_change(self) -> float:
        """In percent."""
        return 100 * (self.new.total_output / self.old.total_output - 1)

    @property
    def tariff_equivalent(self) -> float:
        """The tariff, in percent, that the delay removed is worth; negative if it is longer.

        It is today's delay's equivalent less the new delay's, both at today's other policies.
        """
        fit = calibrate(self.assumptions)
        policies = self.today, replace(self.today, psi=self.reform.psi)
        if not any(solve_equilibrium(self.assumptions, fit, one).has_importers for one in policies):
            return 0.0  # both equal the lowest tariff that ends importing
        before, after = (tariff_equivalent(self.assumptions, fit, one) for one in policies)
        return 100 * (before - after)
