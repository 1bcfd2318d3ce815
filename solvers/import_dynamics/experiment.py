"""One scenario, solved in the chosen economy and in the free-switching one beside it."""

import math
from dataclasses import dataclass

from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.import_dynamics.calibration import economies
from frictionlab.solvers.import_dynamics.parameters import Parameters, Targets, assuming
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.response import (
    LONG_RUN,
    SMALL_CHANGE,
    Response,
    respond,
    respond_to_small_change,
)
from frictionlab.solvers.import_dynamics.settings import FACTS, PERMANENT

# A bound on the grid's error in welfare, for each 1% change in the import price.
_WELFARE_ERROR = 1e-4


@dataclass(frozen=True)
class Experiment:
    policy: Policy
    irreversibility: float
    recalibrate: bool
    targets: Targets
    assumed: Parameters
    par: Parameters
    free_par: Parameters
    own: Response
    free: Response

    @property
    def focus(self) -> int:
        """Where on a timeline the change has had longest to work: its last year, if it ends."""
        return self.policy.last_year if self.policy.temporary else LONG_RUN

    @property
    def when(self) -> str:
        return f"in year {self.focus}" if self.policy.temporary else "in the long run"

    @property
    def price_moves_for_good(self) -> bool:
        return bool(abs(self.own.price[LONG_RUN]) >= 100 * SMALL_CHANGE)

    @property
    def sign_in_doubt(self) -> bool:
        """Whether welfare is within the grid's error of zero, as it is for a minute tariff."""
        return 0 < abs(self.own.welfare) < _WELFARE_ERROR * min(1, abs(self.own.price).max())

    def long_run_elasticities(self) -> tuple[float, float]:
        """Return ours and free switching's: of a small change, if the price ends as it began."""
        own, free = (self.own, self.free) if self.price_moves_for_good else self.small_change()
        return float(own.elasticity()[LONG_RUN]), float(free.elasticity()[LONG_RUN])

    def small_change(self) -> tuple[Response, Response]:
        return respond_to_small_change(self.par), respond_to_small_change(self.free_par)


def conduct(scenario: Scenario) -> Experiment:
    """Build both economies, each in its own steady state, and give both the same news."""
    permanent = scenario.values["duration_years"] == PERMANENT
    policy = Policy(
        tariff=scenario.number("tariff_pct") / 100,
        baseline_tariff=scenario.number("baseline_tariff_pct") / 100,
        price_change=scenario.number("import_price_pct") / 100,
        delay=scenario.number("delay_years"),
        phase=scenario.number("phase_years"),
        duration=math.inf if permanent else scenario.number("duration_years"),
    )
    degree, recalibrate = scenario.number("irreversibility"), scenario.switch("recalibrate")
    targets = Targets(*(scenario.number(fact.name) for fact in FACTS))
    assumed = assuming(
        sigma=scenario.number("input_substitution"),
        nu=scenario.number("risk_aversion"),
        delta=scenario.number("closure_rate"),
    )
    par, free_par = economies(degree, recalibrate, targets, assumed)
    own, free = respond(par, policy), respond(free_par, policy)
    return Experiment(policy, degree, recalibrate, targets, assumed, par, free_par, own, free)
