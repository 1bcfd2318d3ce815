"""Our figure for each one that the paper publishes."""

from dataclasses import replace

from frictionlab.solvers.border_delays.experiment import Experiment
from frictionlab.solvers.border_delays.measures import channels
from frictionlab.solvers.border_delays.parameters import (
    AS_WRITTEN,
    PAPER_SCALE,
    Assumptions,
    Technology,
)
from frictionlab.solvers.border_delays.report import headline


def measure() -> dict[str, float]:
    return {
        f"{name}.{key}": value
        for name, cost in (("as_written", AS_WRITTEN), ("paper_scale", PAPER_SCALE))
        for key, value in _removing_the_delay(cost).items()
    }


def _removing_the_delay(waiting_cost: float) -> dict[str, float]:
    def under(assumptions: Assumptions) -> Experiment:
        today = assumptions.benchmark
        return Experiment(assumptions, today, replace(today, psi=1.0)).at_waiting_cost(waiting_cost)

    main = under(Assumptions())
    split = channels(main.assumptions.technology, main.old, main.new)
    split["wage_channel"] = split.pop("wage")
    reversible = under(Assumptions(Technology(reversible=True))).output_change
    return {
        **{key: figure.value for key, figure in headline(main).items() if figure.value is not None},
        **{f"firms_{j}": 100 * share for j, share in enumerate(main.new.firm_shares.tolist(), 1)},
        **{f"jobs_{j}": 100 * share for j, share in enumerate(main.new.job_shares.tolist(), 1)},
        **split,
        "fixed_labour": under(Assumptions(fixed_labour=True)).output_change,
        "substitutes": under(Assumptions(Technology(sigma=1.5))).output_change,
        "reversible": reversible,
        "reversible_drop": reversible - main.output_change,
    }
