"""Figures from an independent solver, each with the tolerance that its author allows."""

import pytest
from pytest import approx

import frictionlab
from frictionlab.solvers.border_delays.calibration import calibrate
from frictionlab.solvers.border_delays.parameters import PAPER_SCALE, Assumptions, Technology


def removal(tuned, **settings):
    cost = PAPER_SCALE if tuned else 0
    return frictionlab.solve("border-delays", delay_days=0, waiting_cost_pct=cost, **settings)


both = pytest.mark.parametrize("tuned", [0, 1], ids=["as_written", "paper_scale"])


@both
def test_the_refit(tuned):
    fit = calibrate(Assumptions(Technology(omega=0.26 * tuned)))
    expected = [
        (2.48734, 0.875453, 16.7591, 49.2831, 0.163284, 0.839311),
        (2.28880, 0.805666, 16.8053, 49.3869, 0.177497, 0.844001),
    ]
    assert tuple(vars(fit).values()) == approx(expected[tuned], rel=1e-4)


@both
@pytest.mark.parametrize(
    ("key", "settings", "expected", "tolerance"),
    [
        ("output", {}, (0.409, 14.01), (0.02, 0.1)),
        ("tariff_equivalent", {}, (0.92, 38.5), (0.05, 0.3)),
        ("tariff_equivalent", {"rebate_tariff": True}, (0.78, 32.3), (0.05, 0.3)),
        ("wage", {}, (0.182, 8.56), (0.01, 0.1)),
        ("employment", {}, (-0.044, -1.69), (0.01, 0.05)),
        ("consumption", {}, (0.234, 10.81), (0.02, 0.1)),
        ("foreign_capital", {}, (2.5, 132.8), (0.3, 1.5)),
        ("local_capital", {}, (0.6, 21.6), (0.1, 0.3)),
        ("firms", {}, (-0.2, -8.5), (0.2, 0.6)),
        ("output", {"fixed_labour": True}, (0.45, 16.0), (0.02, 0.1)),
        ("output", {"capital_substitution": 1.5}, (0.36, 12.5), (0.02, 0.1)),
        ("output", {"reversible_capital": True}, (0.51, 15.3), (0.02, 0.1)),
        ("output", {"country": "NGA"}, (0.27, 9.5), (0.03, 0.3)),
        ("output", {"country": "KEN"}, (0.65, 21.6), (0.03, 0.3)),
        ("output", {"country": "BDI"}, (0.93, 28.4), (0.03, 0.3)),
    ],
)
def test_headlines(tuned, key, settings, expected, tolerance):
    found = removal(tuned, **settings).headline[key].value
    assert found == approx(expected[tuned], abs=tolerance[tuned])


@both
def test_shares_channels_and_path(tuned):
    result = removal(tuned)
    firms, jobs = result.shares["firms"], result.shares["employment"]
    assert firms.baseline == approx([47.72, 26.70, 25.58], abs=1e-6)
    assert jobs.baseline == approx([31.02, 18.83, 50.15], abs=1e-6)
    assert firms.reform == approx([(47.3, 26.7, 26.0), (37.9, 25.8, 36.3)][tuned], abs=0.3)
    assert jobs.reform == approx([(30.3, 18.6, 51.1), (12.6, 10.8, 76.6)][tuned], abs=0.3)
    parts = result.decompositions["output"].parts
    assert [parts[key].value for key in ("selection", "reallocation", "mass", "wage")] == approx(
        [(0.65, 0.69, -0.17, -0.77), (21.8, 37.8, -9.6, -36.0)][tuned], abs=(0.2, 1)[tuned]
    )
    path = result.paths.series["output"].values
    assert [path[year] for year in (0, 1, 5, 10)] == approx(
        [(0.19, 0.25, 0.36, 0.40), (9.1, 10.8, 13.9, 14.7)][tuned], abs=(0.03, 0.2)[tuned]
    )


@pytest.mark.parametrize(("cost", "gain"), [(1, 5.96), (2.1, 11.27)])
def test_other_waiting_costs_and_both_named_ones_beside_them(cost, gain):
    result = frictionlab.solve("border-delays", delay_days=0, waiting_cost_pct=cost)
    assert result.headline["output"].value == approx(gain, abs=0.1)
    assert result.context["as_written"].value == removal(False).headline["output"].value
    assert result.context["paper_scale"].value == removal(True).headline["output"].value
    assert result.context["paper_scale"].origin == "tuned"
