"""Builds the economy at a given irreversibility, and refits it to the facts about importers."""

import math
from dataclasses import astuple, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.refit import Fittable, refit
from frictionlab.solvers.core.wording import level
from frictionlab.solvers.import_dynamics.accounts import size_advantage
from frictionlab.solvers.import_dynamics.parameters import (
    FREE_SWITCHING,
    IRREVERSIBLE,
    Parameters,
    Targets,
    with_friction,
)
from frictionlab.solvers.import_dynamics.settings import FACTS
from frictionlab.solvers.import_dynamics.steady import SteadyState, import_chances, steady_state

CHILE = Targets()
# Bounds on σ_z, κ_m, φ₀ and φ₁. A wider spread of efficiency would stretch the grid too far.
_LOWEST, _HIGHEST = np.log([0.02, 1e-6, 1e-6, 1e-6]), np.log([0.6, 10, 10, 10])
# Irreversibility, σ_z, κ_m, φ₀ and φ₁. These are only where a refit starts its search.
_ROUGH_FITS = np.array(
    [
        [0.00, 0.1460, 0.01505, 0.01725, 0.01664],
        [0.25, 0.1517, 0.01498, 0.01637, 0.01664],
        [0.50, 0.1632, 0.01500, 0.01460, 0.01652],
        [0.75, 0.1863, 0.01552, 0.01121, 0.01611],
        [1.00, 0.2349, 0.01801, 0.00420, 0.01498],
    ]
)
# A rate above this share of its ceiling is worth a word about the ceiling.
_NEAR_CEILING = 0.9
# The same for a size ratio below this multiple of its floor, A.
_NEAR_FLOOR = 1.15


class Moments(NamedTuple):
    """A steady state's facts about importers. The first four are those of `Targets`."""

    importer_share: float
    size_ratio: float
    start_rate: float
    stop_rate: float
    new_size: float  # starters in their first importing year, over the mean importer
    continuing_size: float  # importers that will continue, over the mean importer


@lru_cache(maxsize=256)
def economies(
    irreversibility: float,
    recalibrate: bool,
    targets: Targets = CHILE,
    assumed: Parameters = FREE_SWITCHING,
) -> tuple[Parameters, Parameters]:
    """Return the economy at this irreversibility, and the one in which firms switch freely.

    Each has σ_z, κ_m, φ₀ and φ₁ refitted to the targets. Without `recalibrate` only the second
    does, and the first shares its values, which for the paper's economy are those that it prints.
    """
    free = replace(assumed, nu=FREE_SWITCHING.nu)  # no steady state depends on ν
    if recalibrate and irreversibility > 0:
        own, free = _refitted([with_friction(irreversibility, free), free], targets)
    else:
        if recalibrate or (targets, free) != (CHILE, FREE_SWITCHING):
            (free,) = _refitted([free], targets)
        own = with_friction(irreversibility, free)
    return replace(own, nu=assumed.nu), replace(free, nu=assumed.nu)


def facts(par: Parameters) -> Array:
    """Return today's value of each of the `Targets`, in their units."""
    return np.array(moments(steady_state(par, 1.0))[:4]) * [100, 1, 100, 100]


def moments(steady: SteadyState) -> Moments:
    """Measure plants as a census would. Rates are among survivors, and size is input spending."""
    par, size = steady.par, steady.grid.size
    others, importers = steady.masses
    start, stay, _ = import_chances(par, steady.grid, steady.cutoffs)
    starters, stayers = start * others, stay * importers
    mean_importer = _mean(size, importers)
    return Moments(
        importer_share=importers.sum() / steady.masses.sum(),
        size_ratio=size_advantage(par, steady.price) * mean_importer / _mean(size, others),
        start_rate=starters.sum() / others.sum(),
        stop_rate=1 - stayers.sum() / importers.sum(),
        new_size=_mean(steady.grid.moves @ size, starters) / mean_importer,
        continuing_size=_mean(size, stayers) / mean_importer,
    )


def _refitted(pars: list[Parameters], targets: Targets) -> list[Parameters]:
    fits = refit(list(map(_fittable, pars)), FACTS, astuple(targets), _advice(pars[0], targets))
    return [_with_logs(par, logs) for par, logs in zip(pars, fits, strict=True)]


@lru_cache(maxsize=64)
def _fittable(par: Parameters) -> Fittable:
    guess = np.log(_first_guess(par))
    return Fittable(
        lambda logs: facts(_with_logs(par, logs)), guess, _LOWEST, _HIGHEST, shortest_stride=1 / 8
    )


def _with_logs(par: Parameters, logs: Array) -> Parameters:
    sigma_z, kappa_m, phi_0, phi_1 = np.exp(logs).tolist()
    return replace(par, sigma_z=sigma_z, kappa_m=kappa_m, phi_0=phi_0, phi_1=phi_1)


def _advice(par: Parameters, targets: Targets) -> str:
    """Say what is known to stand in the way of these targets, should they not fit."""
    share, _, start, stop = np.array(astuple(targets)) / 100
    said = [
        f"Only {level(100 * chance, '%')} of {who} get the chance to {act} each year: lower "
        "irreversibility (Difficulty of switching suppliers) to allow more."
        for rate, chance, who, act in (
            (start, par.eta_d, "non-importers", "start"),
            (stop, par.eta_m, "importers", "stop"),
        )
        if chance < 1 and rate > _NEAR_CEILING * chance
    ]
    # Importers' number is steady only if this share of new firms imports.
    of_entrants = share + (1 - par.delta) / par.delta * (share * stop - (1 - share) * start)
    if not 0 < of_entrants < 1:
        said.append(
            "At these rates of starting and stopping, importers' share would not stay steady, so "
            "change the three together."
        )
    if targets.size_ratio < _NEAR_FLOOR * size_advantage(par, 1.0):
        said.append(
            "A higher input_substitution (Ease of using domestic inputs instead) allows smaller "
            "importers."
        )
    return " ".join(said)


def _mean(values: Array, masses: Array) -> float:
    total = float(masses.sum())
    return float(values @ masses) / total if total else math.nan


def _first_guess(par: Parameters) -> Array:
    """Interpolate rough fits to Chile in 1/η_d, the mean wait for a chance to start."""
    irreversibility, *columns = _ROUGH_FITS.T
    waits = IRREVERSIBLE.eta_d**-irreversibility
    guess = np.array([np.interp(1 / par.eta_d, waits, column) for column in columns])
    # The costs of importing scale with the share of an importer's profit that it brings.
    gain, papers_gain = (1 - 1 / size_advantage(one, 1.0) for one in (par, FREE_SWITCHING))
    guess[1:] *= gain / papers_gain
    return guess
