"""Figures from an independent solver of the same model, each within its stated tolerance."""

import pytest
from pytest import approx

from frictionlab.solvers.time_to_build import MODEL
from frictionlab.solvers.time_to_build.economy import economy
from frictionlab.solvers.time_to_build.panel import investment_moments
from frictionlab.solvers.time_to_build.parameters import Parameters

MONTH = {"extra_wait_months": 1}


@pytest.mark.parametrize(
    ("key", "expected", "tolerance"),
    [
        ("investment_impact", -2.92, 0.2),
        ("investment_two_years", -0.73, 0.08),
        ("output_impact", -0.329, 0.025),
        ("tfp_trough", -0.183, 0.008),
        ("tfp_trough_quarter", 7, 1),
        ("partial_output_quarter", 7, 1),
        ("misallocation_share", 84, 5),
        ("not_ordering_before", 91.8, 0.5),
        ("not_ordering_after", 92.7, 0.5),
        ("backlog_peak", 14.5, 0.3),
        ("loss_cooper", 0.218, 0.001),
        ("loss_khan", 0.303, 0.001),
        ("loss_kehrig", 1.195, 0.001),
        ("loss_gilchrist", 1.187, 0.001),
        ("loss_winberry", 0.037, 0.001),
        ("simple_output_loss", 0.550, 0.001),
        ("spikes_up", 20.6, 1),
        ("spikes_down", 6.5, 0.7),
        ("rate_persistence", 0.10, 0.03),
        ("rate_correlation", 0.24, 0.03),
    ],
)
def test_measured_figures(measured, key, expected, tolerance):
    assert measured[key] == approx(expected, abs=tolerance)


def test_figures_that_follow_from_those_measured(measured):
    assert measured["loss_cooper"] / (1 - Parameters.alpha) == approx(0.285, abs=0.001)
    assert measured["not_ordering_after"] - measured["not_ordering_before"] == approx(0.9, abs=0.15)


def test_every_published_figure_is_measured_and_every_miss_explained(measured):
    assert set(measured) == {row.key for row in MODEL.published}
    for row in MODEL.published:
        assert row.rule.holds(measured[row.key]) != bool(row.miss), row.key


def test_steady_state():
    normal = economy(Parameters()).steady.accounts
    found = [x.item() for x in (normal.hours, normal.output, normal.investment, normal.capital)]
    assert found == approx([0.3248, 0.915, 0.1586, 5.97], rel=0.01)


def test_firm_shares(solve):
    firms = solve(**MONTH).shares["firms"]
    assert firms.baseline == approx([8.2, 6.8, 85.0], abs=0.6)
    changes = [after - before for before, after in zip(firms.baseline, firms.reform, strict=True)]
    assert changes == approx([-0.80, 1.59, -0.79], abs=0.15)


def test_recovery_and_channels(solve, path):
    output, misallocation = path("output", **MONTH), path("misallocation", **MONTH)
    assert output[[4, 12]] == approx([-0.281, -0.250], abs=0.015)
    assert path("direct", **MONTH)[0] == approx(-0.434, abs=0.03)
    assert 100 * misallocation[8] / output[8] == approx(97, abs=5)
    assert misallocation[8] == approx(-0.265, abs=0.015)
    flows = solve(**MONTH).decompositions["investment"].parts
    assert [part.value for part in flows.values()] == approx([-16.7, 13.8], abs=0.2)


def test_partial_equilibrium(path):
    fixed = {**MONTH, "equilibrium": "partial"}
    assert path("output", **fixed).min() == approx(-1.04, abs=0.05)
    assert path("investment", **fixed)[0] == approx(-17.9, abs=0.8)
    assert path("tfp", **fixed).min() == approx(-0.189, abs=0.008)


def test_technology_shock(path):
    output = path("output", technology_shock_pct=-0.22)
    assert output[:2] == approx([-0.312, -0.310], abs=0.01)
    assert output[8] == approx(-0.272, abs=0.015)


@pytest.mark.parametrize(
    ("months", "method", "impact", "investment", "year", "tfp"),
    [
        (3, "linear", -0.86, -7.6, -0.74, -0.48),
        (6, "linear", -1.45, -12.9, -1.25, -0.82),
        (1, "nonlinear", -0.39, -3.4, -0.29, -0.193),
        (3, "nonlinear", -1.25, -11.2, -0.81, -0.53),
        (6, "nonlinear", -2.55, -22.8, -1.48, -0.95),
    ],
)
def test_larger_shocks_meet_the_one_month_tolerances(
    path, months, method, impact, investment, year, tfp
):
    settings = {"extra_wait_months": months, "method": method}
    assert path("output", **settings)[0] == approx(impact, abs=0.025)
    assert path("investment", **settings)[0] == approx(investment, abs=0.2)
    assert path("output", **settings)[4] == approx(year, abs=0.015)
    assert path("tfp", **settings).min() == approx(tfp, abs=0.008)


@pytest.mark.parametrize(
    ("months", "expected"),
    [
        (1, [-0.27, -0.34, -0.26, -0.23]),
        (3, [-0.79, -1.00, -0.75, -0.68]),
        (6, [-1.51, -1.91, -1.42, -1.29]),
    ],
)
def test_permanent_changes(solve, months, expected):
    headline = solve(extra_wait_months=months, permanent=True).headline
    found = [headline[key].value for key in ("output", "investment", "consumption", "tfp")]
    assert found == approx(expected, abs=0.008)


def test_lower_resale_price_fits_the_spikes_and_deepens_the_fall(path):
    moments = investment_moments(economy(Parameters(resale=0.72)).steady)
    assert moments["spikes_up"] == approx(18.0, abs=1)
    assert moments["spikes_down"] == approx(1.8, abs=0.7)
    refit = {"preset": "low-resale"}
    assert path("output", **refit)[0] == approx(-0.58, abs=0.025)
    assert path("investment", **refit)[0] == approx(-5.1, abs=0.2)
    assert path("investment", **refit)[8] == approx(-0.59, abs=0.08)
    assert path("tfp", **refit).min() == approx(-0.154, abs=0.008)
    fixed = path("output", **refit, equilibrium="partial")
    assert fixed.min() == approx(-0.97, abs=0.05)
    assert fixed.argmin() == approx(7, abs=1)


def test_corner_where_the_linear_impact_has_the_wrong_sign(solve, path):
    corner = {
        "matching_efficiency_pct": -55,
        "normal_matching_efficiency": 0.8,
        "resale_price": 0.95,
    }
    assert path("output", **corner)[0] == approx(0.15, abs=0.025)
    assert any("wrong sign" in warning for warning in solve(**corner).warnings)
    assert path("output", **corner, method="nonlinear")[0] == approx(-0.57, abs=0.025)
