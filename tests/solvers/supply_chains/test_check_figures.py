"""Figures from an independent solver, each within the tolerance that came with it."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.supply_chains import MODEL
from frictionlab.solvers.supply_chains.aggregates import aggregates
from frictionlab.solvers.supply_chains.chains import after_cuts
from frictionlab.solvers.supply_chains.parameters import PAPER
from frictionlab.solvers.supply_chains.prospects import breakage_chance, unwanted_links
from frictionlab.solvers.supply_chains.steady_state import steady_states

WIDER = replace(PAPER, ladder_width=1.0)
FASTER = replace(PAPER, meeting_rate=0.25)


def steady(p):
    return steady_states(p)[0]


def share_in(p, chain):
    return 300 * steady(p).mass[steady(p).chains.find(chain)]


def breakage(p, stage, chain):
    return 100 * breakage_chance(steady(p), stage)[steady(p).chains.find(chain)]


def test_impact_of_the_papers_shock(solve):
    result = solve(preset="paper")
    impact = [result.headline[key].value for key in ("output", "unit_cost", "employment")]
    assert impact == approx([-2.838, 2.214, -0.546], abs=0.01)
    split = result.decompositions["output"]
    assert split.total == approx(-2.879, abs=0.01)
    assert list(split.parts) == ["chain_length", "sorting", "labour", "markups"]
    parts = [part.value for part in split.parts.values()]
    assert parts == approx([-1.568, -0.621, -0.547, -0.142], abs=0.03)


@pytest.mark.parametrize("acceptance", ["fixed", "foresight"])
def test_recovery(solve, acceptance):
    result = solve(preset="paper", acceptance=acceptance)
    output = np.array(result.paths.series["output"].values)
    assert output[[5, 10, 20]] == approx([-1.674, -1.014, -0.393], abs=0.03)
    assert result.headline["half_life"].value == approx(6.6, abs=0.2)


def test_chains_shorten():
    state = steady(PAPER)
    assert len(state.mass) == 54
    cut = after_cuts(state.chains, state.mass, 0.1)
    assert np.bincount(state.chains.links, state.mass) == approx([0.736, 0.319, 0.542], abs=0.01)
    assert np.bincount(state.chains.links, cut) == approx([0.913, 0.385, 0.439], abs=0.01)


def test_steady_state_levels():
    level = aggregates(PAPER, steady(PAPER).mass)
    found = [level.output, level.unit_cost, level.employment]
    assert found == approx([1.4167, 0.6147, 0.8581], rel=5e-4)
    assert aggregates(WIDER, steady(WIDER).mass).output == approx(3.1611, rel=5e-4)
    assert aggregates(FASTER, steady(FASTER).mass).output == approx(1.4445, rel=5e-4)


def test_sorting(ours):
    assert ours["top_together"] == approx(32.7, abs=1)
    assert ours["rung_correlation"] == approx(0.36, abs=0.02)
    alone = [share_in(PAPER, chain) for chain in ("1--", "-1-", "--1", "3--", "-3-", "--3")]
    assert alone == approx([50.2, 25.7, 50.8, 10.3, 3.7, 10.3], abs=2)


def test_the_final_producer_prefers_the_short_chain(ours):
    assert ours["value_23-_223"] == approx(4.73, abs=0.2)
    assert ours["value_23-_231"] == approx(0.04, abs=0.1)
    assert [ours["profit_223_23-"], ours["profit_231_23-"]] == approx([0.015] * 2, abs=5e-4)
    assert breakage(PAPER, 0, "23-") < breakage(PAPER, 0, "231") < breakage(PAPER, 0, "223")


@pytest.mark.parametrize(
    ("better", "worse", "premiums", "tolerance"),
    [
        ("22", "31", [2.4, 4.0, 4.3], 0.5),
        ("23", "31", [20, 24, 28], 1),
        ("-3", "11", [4, 12, 16], 1),
    ],
)
def test_the_upstream_firms_preferences(ours, better, worse, premiums, tolerance):
    found = [ours[f"value_{better}{z}_{worse}{z}"] for z in (1, 2, 3)]
    assert found == approx(premiums, abs=tolerance)


def test_the_mismatched_chain_is_more_fragile(ours):
    assert ours["profit_312_232"] == 0
    for z in (1, 2, 3):
        assert breakage(PAPER, 2, f"31{z}") > breakage(PAPER, 2, f"22{z}")


def test_wider_ladder(solve, ours):
    premiums = [ours[f"value_22{z}_31{z}"] + ours[f"wider_premium_{z}"] for z in (1, 2, 3)]
    assert premiums == approx([-2.4, -0.1, 1.6], abs=0.5)
    assert share_in(WIDER, "333") == approx(33.0, abs=1)
    assert ours["wider_idle_wins"] > 0
    assert solve(preset="wider-ladder").headline["output"].value == approx(-5.495, abs=0.01)


def test_higher_meeting_rate(solve):
    assert share_in(FASTER, "333") == approx(41.5, abs=1)
    assert breakage(FASTER, 0, "111") > breakage(PAPER, 0, "111")
    headline = solve(preset="more-meetings").headline
    assert headline["output"].value == approx(-3.036, abs=0.01)
    assert headline["half_life"].value == approx(4.7, abs=0.2)


@pytest.mark.parametrize("preset", ["paper", "wider-ladder", "more-meetings"])
def test_foresight_barely_matters_in_the_papers_experiments(solve, preset):
    fixed, foreseen = (
        solve(preset=preset, acceptance=rule).paths.series["output"].values
        for rule in ("fixed", "foresight")
    )
    assert foreseen != fixed
    assert foreseen == approx(fixed, abs=0.013)


@pytest.mark.parametrize("p", [PAPER, WIDER, FASTER])
def test_nobody_wants_to_quit_in_the_papers_economies(p):
    assert unwanted_links(steady(p)) == 0


def test_each_published_row_is_measured_and_each_miss_explained(ours):
    assert sorted(ours) == sorted(row.key for row in MODEL.published)
    for row in MODEL.published:
        assert row.rule.holds(ours[row.key]) != bool(row.miss), row.key
