"""What a policy does to one economy, in the measures that are reported.

Every array is a timeline: index 0 is today, index t is year t, and `LONG_RUN` is the new
steady state. Changes are in percent of today's level.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.special import boxcox, inv_boxcox

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.wording import NOTHING
from frictionlab.solvers.import_dynamics.accounts import account, produce
from frictionlab.solvers.import_dynamics.cutoffs import ENTER
from frictionlab.solvers.import_dynamics.parameters import Parameters
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.steady import masses_per_entrant
from frictionlab.solvers.import_dynamics.sweeps import Plants, evolve
from frictionlab.solvers.import_dynamics.transition import HORIZON, Transition, transition

LONG_RUN = -1
# A price change that is small enough to be marginal, and far larger than the solver's error.
SMALL_CHANGE = 1e-5
# Entry below this share of its final level is zero, to the solver's tolerance.
_NO_ENTRY = 1e-8


@dataclass(frozen=True, eq=False)
class Response:
    price: Array  # that plants pay for imports
    import_share: Array  # M/(M + D)
    import_ratio: Array  # M/D
    consumption: Array
    wage: Array
    firms: Array
    import_share_level: Array  # in percent of inputs, at today's prices
    importer_share_level: Array  # in percent of plants
    revenue_level: Array  # from the tariff, in percent of consumption
    margins: dict[str, Array]  # in log points
    margins_total: Array  # the change in ln(M/D), in log points
    welfare: float  # with the transition
    years_without_entry: int
    residual: float
    iterations: int

    @property
    def welfare_steady(self) -> float:
        return float(self.consumption[LONG_RUN])

    def elasticity(self, at: int = LONG_RUN) -> Array:
        """Return each year's change in M/D over the fall in the price at index `at` (eq. 14)."""
        return -self.import_ratio / self.price[at] + 0.0


@lru_cache(maxsize=128)
def respond(par: Parameters, policy: Policy, years: int = HORIZON) -> Response:
    """Solve the transition that `policy` sets off, and measure it against today."""
    price, tariff = policy.schedule(years)
    path = transition(par, price, tariff)
    price, tariff = np.append(1.0, price), np.append(policy.baseline_tariff, tariff)
    stages = path.initial.plants, path.plants, path.final.plants
    plants = Plants(*(np.concatenate(parts) for parts in zip(*stages, strict=True)))
    totals = account(par, path.final.grid, plants, price, tariff)
    ratio = totals.production.import_ratio
    counts = plants.masses.sum(axis=2)
    firms = counts.sum(axis=1)
    return Response(
        price=_change(price),
        import_share=_change(ratio / (1 + ratio)),
        import_ratio=_change(ratio),
        consumption=_change(totals.consumption),
        wage=_change(par.alpha * totals.production.output),
        firms=_change(firms),
        import_share_level=_level(ratio / (1 + ratio)),
        importer_share_level=_level(counts[:, 1] / firms),
        revenue_level=_level(totals.revenue / totals.consumption),
        margins=_margins(path, price, ratio),
        margins_total=_percent(np.log(ratio / ratio[0])),
        welfare=_welfare(par, totals.consumption),
        years_without_entry=int((path.entry < _NO_ENTRY * path.final.entry).sum()),
        residual=path.residual,
        iterations=path.iterations,
    )


def respond_to_small_change(par: Parameters) -> Response:
    """Return the response to a marginal, immediate and permanent fall in the import price."""
    return respond(par, Policy(price_change=-SMALL_CHANGE))


def _welfare(par: Parameters, consumption: Array) -> float:
    """Return the permanent change in consumption that households would value as this path."""
    weights = par.beta ** np.arange(len(consumption) - 1)
    weights[:LONG_RUN] *= 1 - par.beta  # the long run stands for all years beyond the horizon
    # The Box–Cox transform is this utility function, and stays exact as ν passes through 1.
    utility = weights @ boxcox(consumption[1:] / consumption[0], 1 - par.nu)
    return float(_percent(inv_boxcox(utility, 1 - par.nu) - 1))


def _margins(path: Transition, price: Array, ratio: Array) -> dict[str, Array]:
    """Split the change in ln(M/D) exactly, by letting one more thing adjust at each step.

    First prices change among today's plants. Then incumbents switch as in equilibrium, while
    entrants behave as they do today. What remains is due to entry.
    """
    today, par, grid = path.initial, path.initial.par, path.initial.grid
    cutoffs = np.vstack([path.cutoffs, path.final.cutoffs])
    cutoffs[:, ENTER] = today.cutoffs[ENTER]
    entry = np.full(len(path.entry), today.entry)
    on_the_way = evolve(par, grid, cutoffs[:LONG_RUN], entry, today.masses).masses
    settled = today.entry * masses_per_entrant(par, grid, cutoffs[LONG_RUN])
    masses = np.concatenate([today.masses[None], on_the_way, settled[None]])
    unchanged = produce(par, grid, today.masses[None], price).import_ratio
    switched = produce(par, grid, masses, price).import_ratio
    if min(ratio.min(), switched.min()) <= 0:
        raise SolveError(
            "At these settings no firm is left importing, so the fall in imports cannot be split "
            "into its sources. Try a smaller rise in the tariff or in import prices."
        )
    within = -par.sigma * np.log(price)
    return {
        "within": _percent(within),
        "between": _percent(np.log(unchanged / ratio[0]) - within),
        "switching": _percent(np.log(switched / unchanged)),
        "net_entry": _percent(np.log(ratio / switched)),
    }


def _change(timeline: Array) -> Array:
    return _percent(timeline / timeline[0] - 1)


def _level(timeline: Array) -> Array:
    return 100 * timeline[0] + _percent(timeline - timeline[0])


def _percent(change: Array) -> Array:
    """Convert to percent, with rounding noise shown as the zero that it is."""
    return np.where(np.abs(100 * change) < NOTHING, 0.0, 100 * change)
