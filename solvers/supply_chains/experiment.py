"""A shock, a reform or both: where the economy starts, where it ends and how fast it moves."""

from dataclasses import dataclass

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.supply_chains.aggregates import aggregates
from frictionlab.solvers.supply_chains.chains import after_cuts
from frictionlab.solvers.supply_chains.parameters import Parameters
from frictionlab.solvers.supply_chains.steady_state import SteadyState, steady_states
from frictionlab.solvers.supply_chains.transition import HORIZONS, NOISE, Transition, transitions


@dataclass(frozen=True, eq=False)
class Experiment:
    """What happens from period 0. Paths are by period, in percent from today's steady state."""

    today: SteadyState
    final: SteadyState
    destroyed: float  # the share of links cut
    mass: Array  # [period, chain]
    wavering: float  # see `Transition`
    output: Array
    unit_cost: Array
    employment: Array
    output_without_shock: Array
    long_run_output: float

    @property
    def shocked(self) -> bool:
        return self.destroyed > 0

    @property
    def reformed(self) -> bool:
        return self.final.parameters != self.today.parameters

    @property
    def opposed(self) -> bool:
        """Whether output is recovering from the shock while the reform pulls it down."""
        return self.shocked and self.long_run_output < 0

    @property
    def half_life(self) -> float:
        """Periods until half of output's adjustment is done, or 0 if it has none to make.

        What remains is the shock's part plus the reform's, each counted by its size. If they
        pull the same way, that is simply the gap to the long run. If they pull against each
        other, the plain gap can start at zero, and its half-life would jump.
        """
        shock = self.output - self.output_without_shock
        reform = self.output_without_shock - self.long_run_output
        return _time_to_halve(np.abs(shock) + np.abs(reform))

    @property
    def output_lost(self) -> float:
        """The shock's loss over all periods, undiscounted, in percent of one period's output."""
        loss = self.output_without_shock - self.output
        # The trapezoid rule, less its known error at the steep start.
        initial_slope = (4 * loss[1] - 3 * loss[0] - loss[2]) / 2
        return float(np.trapezoid(loss) + initial_slope / 12)


def run_experiment(
    today: Parameters, reform: Parameters, destroyed: float, foresight: bool = False
) -> Experiment:
    """Cut a share of today's links, and move to the `reform` economy for good, both unforeseen."""
    with progress.stage(0.0, 0.3):
        start, end = steady_states(today, reform)
    cut = after_cuts(start.chains, start.mass, destroyed)
    with progress.stage(0.3, 1.0):
        if reform != today:
            starts = [cut, start.mass] if destroyed > 0 else [start.mass]
            paths = transitions(end, starts, foresight)
            path, calm = paths[0], paths[-1]
        elif destroyed > 0:
            (path,) = transitions(end, [cut], foresight)
            calm = _at_rest(start, len(path.mass) - 1)
        else:
            path = calm = _at_rest(start, HORIZONS[0])

    before, during = aggregates(today, start.mass), aggregates(reform, path.mass)
    return Experiment(
        today=start,
        final=end,
        destroyed=destroyed,
        mass=path.mass,
        wavering=max(path.wavering, calm.wavering),
        output=_percent(during.output, before.output),
        unit_cost=_percent(during.unit_cost, before.unit_cost),
        employment=_percent(during.employment, before.employment),
        output_without_shock=_percent(aggregates(reform, calm.mass).output, before.output),
        long_run_output=float(_percent(aggregates(reform, end.mass).output, before.output)),
    )


def _at_rest(state: SteadyState, horizon: int) -> Transition:
    return Transition(np.tile(state.mass, (horizon + 1, 1)))


def _percent(level: Array, base: Array) -> Array:
    """Return the change in percent. Equal masses summed in another order give exactly zero."""
    change = level / base - 1
    return np.where(np.abs(change) < 1e-14, 0.0, 100 * change)


def _time_to_halve(remaining: Array) -> float:
    """Return when `remaining`, in percent, first halves, taking decay as steady within a period."""
    if remaining[0] < 100 * NOISE:
        return 0.0
    half = remaining[0] / 2
    period = int(np.argmax(remaining <= half))
    if period == 0:
        raise SolveError("Output does not get halfway to its long-run level for these settings.")
    before, after = remaining[period - 1], remaining[period]
    return float(period - 1 + np.log(before / half) / np.log(before / after))
