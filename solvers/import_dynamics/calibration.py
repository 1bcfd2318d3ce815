"""Builds the economy at a given irreversibility, and refits it to the facts about importers."""

import math
from dataclasses import astuple, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import root

from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.import_dynamics.accounts import size_advantage
from frictionlab.solvers.import_dynamics.parameters import (
    FREE_SWITCHING,
    IRREVERSIBLE,
    Parameters,
    Targets,
    with_friction,
)
from frictionlab.solvers.import_dynamics.steady import SteadyState, import_chances, steady_state

MAX_EVALUATIONS = 100
_TOLERANCE = 1e-8  # on each moment, relative to its target
_CHILE = Targets()


class Moments(NamedTuple):
    """A steady state's facts about importers. The first four are those of `Targets`."""

    importer_share: float
    size_ratio: float
    start_rate: float
    stop_rate: float
    new_size: float  # starters in their first importing year, over the mean importer
    continuing_size: float  # importers that will continue, over the mean importer


def economy(irreversibility: float, recalibrate: bool, targets: Targets = _CHILE) -> Parameters:
    """Return the economy at this irreversibility: refitted, or with free switching's costs."""
    par = with_friction(irreversibility)
    return refit(par, targets) if recalibrate else par


@lru_cache(maxsize=256)
def refit(par: Parameters, targets: Targets) -> Parameters:
    """Choose σ_z, κ_m, φ₀ and φ₁ so that the steady state meets the four targets."""
    wanted, guess = np.array(astuple(targets)), _first_guess(par)

    def trial(logs: Array) -> Parameters:
        sigma_z, kappa_m, phi_0, phi_1 = np.exp(logs).tolist()
        return replace(par, sigma_z=sigma_z, kappa_m=kappa_m, phi_0=phi_0, phi_1=phi_1)

    def gaps(logs: Array) -> Array:
        return np.array(moments(steady_state(trial(logs), 1.0))[:4]) / wanted - 1

    # A small `factor` keeps the first steps near the guess, where some plants still switch.
    options = {"xtol": 1e-10, "maxfev": MAX_EVALUATIONS, "factor": 0.1}
    fit = root(gaps, np.log(guess), method="hybr", options=options)
    require_small(np.abs(fit.fun).max(), _TOLERANCE, "the fit to the facts about importers")
    return trial(fit.x)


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


def _mean(values: Array, masses: Array) -> float:
    total = float(masses.sum())
    return float(values @ masses) / total if total else math.nan


def _first_guess(par: Parameters) -> Array:
    """Interpolate the paper's two calibrations in 1/η_d, the mean wait for a chance to start."""
    free, stuck = (
        np.array([end.sigma_z, end.kappa_m, end.phi_0, end.phi_1])
        for end in (FREE_SWITCHING, IRREVERSIBLE)
    )
    return free + (stuck - free) * (1 / par.eta_d - 1) / (1 / IRREVERSIBLE.eta_d - 1)
