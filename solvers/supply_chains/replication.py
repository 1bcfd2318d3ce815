"""Our value for each published figure and claim, from the same solver that the page uses."""

from dataclasses import replace

import numpy as np

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.supply_chains.aggregates import efficiency
from frictionlab.solvers.supply_chains.experiment import Experiment, run_experiment
from frictionlab.solvers.supply_chains.parameters import PAPER, Parameters
from frictionlab.solvers.supply_chains.prospects import breakage_chance, pairings, unwanted_links
from frictionlab.solvers.supply_chains.published import RUNGS
from frictionlab.solvers.supply_chains.settings import (
    FASTER_MEETING_RATE,
    PAPER_SHOCK_PCT,
    WIDER_LADDER,
)
from frictionlab.solvers.supply_chains.steady_state import SteadyState

_FINAL, _UPSTREAM = 0, 2


def measure() -> dict[str, float]:
    """Return ours under each key of `PUBLISHED`."""
    paper = _shocked(PAPER, 0.0)
    foreseen = _shocked(PAPER, 0.25, foresight=True)
    wider = _shocked(replace(PAPER, ladder_width=WIDER_LADDER), 0.5)
    faster = _shocked(replace(PAPER, meeting_rate=FASTER_MEETING_RATE), 0.75)
    ours = (
        _shock(paper, foreseen)
        | _sorting(paper.today)
        | _choices(paper.today)
        | _experiments(paper.today, wider, faster.today)
    )
    return {key: float(value) for key, value in ours.items()}


def _shocked(p: Parameters, done: float, foresight: bool = False) -> Experiment:
    progress.report(done, "Solving the paper's economies")
    with progress.stage(done, done + 0.25):
        return run_experiment(p, p, PAPER_SHOCK_PCT / 100, foresight)


def _shock(paper: Experiment, foreseen: Experiment) -> dict[str, float]:
    links = paper.today.chains.links
    growth = 100 * (np.bincount(links, paper.mass[0]) / np.bincount(links, paper.today.mass) - 1)
    return {
        "output": paper.output[0],
        "unit_cost": paper.unit_cost[0],
        "employment": paper.employment[0],
        "half_life": paper.half_life,
        "full_chains": growth[-1],
        "single_firms": growth[0],
        "foresight_gap": np.abs(foreseen.output - paper.output).max(),
    }


def _sorting(state: SteadyState) -> dict[str, float]:
    weakest = [_share_in(state, chain) for chain in ("1--", "-1-", "--1")]
    best = [_share_in(state, chain) for chain in ("3--", "-3-", "--3")]
    linked = pairings(state)[:, 1:]
    covariance = np.cov(np.indices(linked.shape).reshape(2, -1), aweights=linked.ravel())
    return {
        "top_together": _share_in(state, "333"),
        "rung_correlation": covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1]),
        **{f"unmatched_gap_{stage}": weakest[stage] - best[stage] for stage in range(3)},
        "unmatched_middle": weakest[1] - min(weakest[0], weakest[2]),
    }


def _choices(state: SteadyState) -> dict[str, float]:
    ours = {"unwanted_links": 100 * unwanted_links(state)}
    values = [(_FINAL, "23-", "223"), (_FINAL, "23-", "231")] + [
        (_UPSTREAM, f"{better}{z}", f"{worse}{z}")
        for better, worse in (("22", "31"), ("23", "31"), ("-3", "11"))
        for z in RUNGS
    ]
    for stage, a, b in values:
        ours[f"value_{a}_{b}"] = _premium(state, state.value[:, stage], a, b)
    for a, b in (("223", "23-"), ("231", "23-"), ("312", "222"), ("312", "232")):
        ours[f"profit_{a}_{b}"] = _premium(state, efficiency(state.parameters), a, b)
    risks = [(_FINAL, "223", "23-"), (_FINAL, "231", "23-")]
    for stage, a, b in risks + [(_UPSTREAM, f"31{z}", f"22{z}") for z in RUNGS]:
        ours[f"breakage_{a}_{b}"] = _breakage(state, stage, a) - _breakage(state, stage, b)
    return ours


def _experiments(paper: SteadyState, wider: Experiment, faster: SteadyState) -> dict[str, float]:
    def sturdy_premium(state: SteadyState, z: int) -> float:
        return _premium(state, state.value[:, _UPSTREAM], f"22{z}", f"31{z}")

    wide = wider.today
    return {
        **{f"wider_premium_{z}": sturdy_premium(wide, z) - sturdy_premium(paper, z) for z in RUNGS},
        "wider_idle_wins": _idle_wins(wide) - _idle_wins(paper),
        "wider_top": _share_in(wide, "333") - _share_in(paper, "333"),
        "wider_output": wider.output[0],
        "faster_top": _share_in(faster, "333") - _share_in(paper, "333"),
        "faster_breakage": _breakage(faster, _FINAL, "111") - _breakage(paper, _FINAL, "111"),
    }


def _share_in(state: SteadyState, chain: str) -> float:
    """Return the percent of a member's stage and rung that is in this chain."""
    return 100 * state.mass[state.chains.find(chain)] * state.parameters.rungs


def _premium(state: SteadyState, by_chain: Array, a: str, b: str) -> float:
    """Return how far chain `a` is above `b` in percent, rounded so that noise is never a sign."""
    return round(100 * (by_chain[state.chains.find(a)] / by_chain[state.chains.find(b)] - 1), 9)


def _breakage(state: SteadyState, stage: int, chain: str) -> float:
    return 100 * breakage_chance(state, stage)[state.chains.find(chain)]


def _idle_wins(state: SteadyState) -> float:
    """Return the percent of (idle, producing) pairs in which an upstream firm prefers the idle."""
    chains, value = state.chains, state.value[:, _UPSTREAM]
    own_rung = [chains.rungs[:, _UPSTREAM] == z for z in RUNGS]
    wins = [
        value[held & ~chains.producing, None] > value[held & chains.producing] for held in own_rung
    ]
    return 100 * float(np.mean(wins))
