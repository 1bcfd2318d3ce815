"""Figures from an independent solver, and from the paper. Pairs are free / irreversible."""

import pytest
from pytest import approx

from frictionlab.solvers.import_dynamics import MODEL
from frictionlab.solvers.import_dynamics.accounts import account
from frictionlab.solvers.import_dynamics.calibration import economies, moments
from frictionlab.solvers.import_dynamics.parameters import FREE_SWITCHING, IRREVERSIBLE, Targets
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.response import LONG_RUN, respond
from frictionlab.solvers.import_dynamics.steady import steady_state

PRINTED = FREE_SWITCHING, IRREVERSIBLE
CUT = Policy(price_change=-0.1)


@pytest.fixture(scope="module")
def ours():
    return MODEL.measure()


def both(policy):
    return [respond(par, policy) for par in PRINTED]


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("importer_share", approx([23.67, 23.45], rel=0.005)),
        ("size_ratio", approx([5.897, 5.902], rel=0.005)),
        ("start_rate", approx([5.83, 5.80], rel=0.005)),
        ("stop_rate", approx([18.77, 18.85], rel=0.005)),
        ("share_1", approx([21.70, 21.75], abs=0.1)),
        ("share_10", approx([34.26, 30.67], abs=0.5)),
        ("share_long", approx([36.60, 33.47], abs=0.5)),
        ("elasticity_1", approx([2.86, 2.86], abs=0.06)),
        ("elasticity_10", approx([4.66, 4.13], abs=0.06)),
        ("elasticity_long", approx([5.01, 4.54], abs=0.06)),
        ("welfare_steady", approx([2.087, 2.414], abs=0.04)),
        ("welfare", approx([3.251, 3.126], abs=0.02)),
        ("large_elasticity", approx([5.90, 5.49], abs=0.06)),
        ("large_welfare", approx([7.90, 7.50], abs=0.02)),
        ("regression", approx([3.10, 2.64], abs=0.03)),
        ("volatility", approx([3.15, 2.65], abs=0.03)),
        ("within", approx([44.2, 53.1], abs=1)),
        ("between", approx([24.7, 35.0], abs=1)),
        ("switching", approx([29.9, 10.3], abs=1)),
        ("net_entry", approx([1.3, 1.6], abs=1)),
    ],
)
def test_the_papers_experiments(ours, key, expected):
    assert [ours[f"free_{key}"], ours[f"irreversible_{key}"]] == expected


def test_sizes_of_new_and_continuing_importers(ours):
    sizes = [ours["irreversible_new_size"], ours["irreversible_continuing_size"]]
    assert sizes == approx([0.639, 1.122], rel=0.005)


def test_only_table_4_is_missed_and_each_miss_is_explained(ours):
    assert list(ours) == [row.key for row in MODEL.published]
    missed = [row for row in MODEL.published if not row.rule.holds(ours[row.key])]
    assert {row.where for row in missed} == {"Table 4"}
    assert all(row.miss for row in missed)
    assert "switching_ratio" not in {row.key for row in missed}


def test_todays_economy():
    states = [steady_state(par, 1.0) for par in PRINTED]
    consumption = [account(s.par, s.grid, s.plants, 1.0, 0.0).consumption[0] for s in states]
    assert consumption == approx([0.6052, 0.6654], rel=0.005)
    assert [r.import_share_level[0] for r in both(CUT)] == approx([19.72, 19.64], rel=0.005)


def test_paths_after_a_price_cut():
    responses = both(CUT)
    assert [r.consumption[1] for r in responses] == approx([4.84, 3.53], abs=0.1)
    assert [r.importer_share_level[10] for r in responses] == approx([30.74, 28.41], abs=0.2)
    assert [r.importer_share_level[LONG_RUN] for r in responses] == approx([32.46, 29.80], abs=0.2)
    free, stuck = ([part[10] for part in r.margins.values()] for r in responses)
    assert free == approx([21.60, 3.52, 11.95, 1.18], abs=0.6)
    assert stuck == approx([21.60, 3.54, 6.63, 2.77], abs=0.6)


def test_entry_stops_for_a_year_only_after_the_large_cut_with_free_switching():
    assert [r.years_without_entry for r in both(CUT)] == [0, 0]
    assert [r.years_without_entry for r in both(Policy(price_change=-0.2))] == [1, 0]


def test_a_rebated_tariff():
    responses = both(Policy(tariff=0.2))
    assert [r.welfare_steady for r in responses] == approx([1.654, 0.474], abs=0.04)
    assert [r.welfare for r in responses] == approx([-1.334, -1.112], abs=0.02)
    assert [r.import_share[LONG_RUN] for r in responses] == approx([-57.04, -46.96], abs=0.5)


@pytest.mark.parametrize(
    ("timing", "welfare"),
    [({"delay": 3}, [-1.205, -0.998]), ({"duration": 4}, [-0.171, -0.133])],
)
def test_an_announced_and_a_temporary_tariff(timing, welfare):
    assert [r.welfare for r in both(Policy(tariff=0.2, **timing))] == approx(welfare, abs=0.02)


@pytest.mark.parametrize(
    ("degree", "expected"),
    [
        (0.0, [1, 1, 0.14599, 0.01505, 0.01724, 0.01665]),
        (0.25, [0.5107, 0.9556, 0.15171, 0.01498, 0.01637, 0.01664]),
        (0.5, [0.2608, 0.9132, 0.16323, 0.01500, 0.01460, 0.01652]),
        (0.75, [0.1332, 0.8727, 0.18628, 0.01551, 0.01121, 0.01611]),
        (1.0, [0.068, 0.834, 0.23486, 0.01800, 0.00420, 0.01498]),
    ],
)
def test_the_refit(degree, expected):
    par, _ = economies(degree, recalibrate=True)
    fitted = [par.eta_d, par.eta_m, par.sigma_z, par.kappa_m, par.phi_0, par.phi_1]
    assert fitted == approx(expected, rel=0.001)  # φ₀ = 0.00420 has only three digits


def test_a_refit_to_other_facts():
    par, _ = economies(0.5, True, Targets(importer_share=28, size_ratio=5.0, start_rate=7))
    assert moments(steady_state(par, 1.0))[:4] == approx([0.28, 5.0, 0.07, 0.188], rel=1e-7)


def test_halfway_irreversibility(solve):
    headline = solve(import_price_pct=-10, irreversibility=0.5).headline
    assert headline["welfare_steady"].value == approx(2.155, abs=0.04)
    assert headline["welfare"].value == approx(3.217, abs=0.02)
    assert headline["import_share"].value == approx(35.84, abs=0.5)


def test_the_friction_alone_raises_the_long_run_elasticity(solve):
    headline = solve(import_price_pct=-10, recalibrate=False).headline
    assert headline["trade_elasticity_free"].value == approx(5.01, abs=0.06)
    assert headline["trade_elasticity"].value == approx(6.57, abs=0.06)
