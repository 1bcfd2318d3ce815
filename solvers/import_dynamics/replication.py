"""Our value for each published figure, from the paper's printed parameters."""

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.import_dynamics.accounts import import_intensity, produce
from frictionlab.solvers.import_dynamics.calibration import moments
from frictionlab.solvers.import_dynamics.parameters import FREE_SWITCHING, IRREVERSIBLE, Parameters
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.published import ECONOMIES, PUBLISHED
from frictionlab.solvers.import_dynamics.response import LONG_RUN, respond
from frictionlab.solvers.import_dynamics.steady import import_chances, steady_state
from frictionlab.solvers.import_dynamics.transition import HORIZON, transition

# The text's estimate. Table 1 prints 0.895, with which we do not reproduce Table 3.
_PRICE_PERSISTENCE = 0.815
_SHOCK = 1e-4


def measure() -> dict[str, float]:
    """Return our figure for every key in `PUBLISHED`."""
    ours: dict[str, float] = {}
    printed = {"free": FREE_SWITCHING, "irreversible": IRREVERSIBLE}
    for done, (name, par) in enumerate(printed.items()):
        progress.report(done / 2, f"Repeating the paper's experiments ({ECONOMIES[name]})")
        figures = _facts(par) | _price_cuts(par) | _fluctuations(par)
        ours |= {f"{name}_{key}": float(value) for key, value in figures.items()}
    ours["switching_ratio"] = ours["irreversible_switching"] / ours["free_switching"]
    return {row.key: ours[row.key] for row in PUBLISHED}


def _facts(par: Parameters) -> dict[str, float]:
    facts = moments(steady_state(par, 1.0))._asdict()
    return facts | {key: 100 * facts[key] for key in ("importer_share", "start_rate", "stop_rate")}


def _price_cuts(par: Parameters) -> dict[str, float]:
    cut, large = respond(par, Policy(price_change=-0.1)), respond(par, Policy(price_change=-0.2))
    horizons = {"1": 1, "10": 10, "long": LONG_RUN}
    return {
        **{f"share_{name}": cut.import_share[t] for name, t in horizons.items()},
        **{f"elasticity_{name}": cut.elasticity()[t] for name, t in horizons.items()},
        "welfare_steady": cut.welfare_steady,
        "welfare": cut.welfare,
        "large_elasticity": large.elasticity()[LONG_RUN],
        "large_welfare": large.welfare,
    }


def _fluctuations(par: Parameters) -> dict[str, float]:
    """Return Tables 3 and 4, from the response to one small, fading fall in the price.

    In a linear economy, sums of products of impulse responses are the covariances that a long
    simulation would give. Arrays here start from today, in year 0.
    """
    fall = np.append(0.0, _SHOCK * _PRICE_PERSISTENCE ** np.arange(HORIZON))
    price = np.exp(-fall)
    path = transition(par, np.append(price[1:], 1.0), np.zeros(HORIZON + 1))
    today = path.initial
    masses = np.concatenate([today.masses[None], path.plants.masses])
    made = produce(par, today.grid, masses, price)
    response = np.log(made.import_ratio / made.import_ratio[0])

    cutoffs = np.vstack([today.cutoffs, path.cutoffs[:-1]])
    terms = _equation_13(par, masses, cutoffs, np.append(today.entry, path.entry[:-1]), price)
    still = _equation_13(par, masses[[0, 0]], cutoffs[:1], np.array([today.entry]), np.ones(2))
    growth = np.diff(made.imports)
    return {
        "regression": response @ fall / (fall @ fall),
        "volatility": np.sqrt(response @ response / (fall @ fall)),
        **{key: 100 * (terms[key] - still[key]) @ growth / (growth @ growth) for key in terms},
    }


def _equation_13(
    par: Parameters, masses: Array, cutoffs: Array, entry: Array, price: Array
) -> dict[str, Array]:
    """Split the change in imports from each year to the next, as in the paper's equation (13).

    `masses` and `price` cover one year more than `cutoffs` and `entry`.
    """
    grid = steady_state(par, 1.0).grid
    size, next_size, survive = grid.size, grid.moves @ grid.size, 1 - par.delta
    start, stay, enter = np.stack([import_chances(par, grid, year) for year in cutoffs], axis=1)
    others, importers = masses[:-1, 0], masses[:-1, 1]
    # An importer's imports and inputs at today's prices, for each unit of e^z.
    imports = produce(par, grid, masses, price).imports / (masses[:, 1] @ size)
    inputs = imports * (1 + price / import_intensity(par, price))
    share = imports / inputs

    stayers_before = inputs[:-1] * (survive * (stay * importers) @ size)
    stayers_after = inputs[1:] * (survive * (stay * importers) @ next_size)
    started = imports[1:] * (survive * (start * others) @ next_size)
    stopped = imports[:-1] * (survive * ((1 - stay) * importers) @ size)
    entered = imports[1:] * entry * ((enter * grid.entrants) @ next_size)
    closed = imports[:-1] * (par.delta * importers @ size)
    return {
        "within": np.diff(share) * stayers_after,
        "between": (stayers_after - stayers_before) * share[:-1],
        "switching": started - stopped,
        "net_entry": entered - closed,
    }
