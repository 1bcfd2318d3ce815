"""Closed forms, accounting identities, and agreement between the two methods."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.time_to_build.economy import economy
from frictionlab.solvers.time_to_build.grids import frictionless_capital
from frictionlab.solvers.time_to_build.parameters import Parameters, Shock
from frictionlab.solvers.time_to_build.responses import Experiment, respond, unit_response
from frictionlab.solvers.time_to_build.steady_state import solve_steady_state

AGGREGATES = ("output", "investment", "consumption", "tfp")


def test_without_other_frictions_firms_rent_the_textbook_capital(small):
    par = replace(small, matching=0.9999, resale=1.0, xi_max=1e-9)
    steady = solve_steady_state(par)
    grids = steady.grids
    expected_power = grids.transition @ grids.x_power
    wanted = frictionless_capital(par, steady.at.p) * expected_power ** (1 / (1 - par.theta))
    free, landing = steady.firms.stack[-1], grids.kept[0] * grids.k + steady.policy.order
    assert np.average(landing, axis=1, weights=free) == approx(wanted, rel=3e-4)
    # Averaging the chance of ordering over a cell leaves a few firms near their target idle.
    assert steady.accounts.capital.item() == approx(grids.x_shares @ wanted, rel=2e-3)
    assert steady.accounts.investment == approx(par.delta * steady.accounts.capital, rel=1e-4)


def test_steady_state_replaces_worn_capital_and_clears():
    steady = economy(Parameters()).steady
    orders = steady.firms.stack[-1] * steady.policy.chance * steady.policy.order
    assert orders.sum() == approx(0.025 * steady.accounts.capital.item(), rel=1e-4)
    assert steady.at.p * steady.accounts.consumption.item() == approx(1, abs=1e-6)
    # Three ages give some lotteries a small negative weight, which must stay harmless.
    assert steady.firms.stack[-1].min() > -1e-9


def test_permanent_technology_scales_the_economy(solve):
    # Exact but for the overhead, which does not scale when prices are fixed.
    par, settings = Parameters(), {"technology_shock_pct": 1, "permanent": True}
    assert solve(**settings).headline["output"].value == approx(
        100 * (1.01 ** (1 / (1 - par.alpha)) - 1), rel=0.002
    )
    assert solve(**settings, equilibrium="partial").headline["output"].value == approx(
        100 * (1.01 ** (1 / par.span) - 1), rel=0.002
    )


@pytest.mark.parametrize(
    "settings",
    [
        {"matching_efficiency_pct": -0.5},
        {"matching_efficiency_pct": 0.5, "equilibrium": "partial", "persistence": 0.5},
        {"technology_shock_pct": 0.05},
    ],
)
def test_the_two_methods_agree_on_a_small_shock(path, settings):
    for key in (*AGGREGATES, "ordering", "waiting"):
        linear, exact = path(key, **settings), path(key, **settings, method="nonlinear")
        assert exact == approx(linear, abs=0.02 * np.abs(linear).max()), key


@pytest.mark.parametrize("permanent", [False, True])
@pytest.mark.parametrize("general", [True, False])
def test_accounts_balance_in_every_quarter(small, general, permanent):
    shock = Shock(matching=math.log(0.6), technology=0.005, permanent=permanent)
    response = respond(Experiment(par=small, shock=shock, general=general, linear=False))
    output, investment, consumption, _, capital, *_ = (
        normal * (1 + change / 100)
        for normal, change in zip(response.normal, response.path, strict=True)
    )
    assert output == approx(consumption + investment, rel=1e-12)
    assert response.residual < 5e-6
    # Spending beyond the capital that it adds is the loss on resale, so it is never negative.
    lost = investment[:-1] - (capital[1:] - (1 - small.delta) * capital[:-1])
    assert lost.min() > -1e-6
    assert lost.max() < 0.1 * response.normal.investment.item()


def test_capital_follows_investment_when_resale_costs_nothing(small):
    par = replace(small, resale=1.0)
    response = respond(Experiment(par=par, shock=Shock(matching=-0.5), linear=False))
    capital = response.normal.capital * (1 + response.path.capital / 100)
    investment = response.normal.investment * (1 + response.path.investment / 100)
    assert capital[1:] == approx((1 - par.delta) * capital[:-1] + investment[:-1], rel=1e-5)


def test_linear_accounts_balance(path):
    normal = economy(Parameters()).steady.accounts
    output, investment, consumption, _ = (path(key, extra_wait_months=2) for key in AGGREGATES)
    spent = normal.consumption * consumption + normal.investment * investment
    assert normal.output * output == approx(spent, abs=1e-12)


@pytest.mark.parametrize("method", ["linear", "nonlinear"])
@pytest.mark.parametrize("equilibrium", ["general", "partial"])
def test_a_permanent_change_approaches_its_steady_state(solve, equilibrium, method):
    result = solve(extra_wait_months=3, permanent=True, equilibrium=equilibrium, method=method)
    for key in AGGREGATES:
        assert result.headline[key].note == "in the long run"
        assert result.paths.series[key].values[-1] == approx(result.headline[key].value, rel=0.01)
    assert "compare today with the long run" in result.warnings[0]


def test_unit_response_scales_to_any_shock(path):
    unit = unit_response(Parameters(), persistence=0.8)
    found = path("investment", matching_efficiency_pct=-30, persistence=0.8)
    assert found == approx(100 * math.log(0.7) * unit.investment[: len(found)])


def test_technology_alone_has_no_delivery_channels(solve):
    parts = solve(technology_shock_pct=0.05, method="nonlinear").decompositions["output"].parts
    assert parts["direct"].value == parts["misallocation"].value == 0


def test_adding_technology_leaves_the_linear_channels_alone(path):
    for key in ("direct", "misallocation"):
        both = path(key, extra_wait_months=1, technology_shock_pct=1)
        assert both == approx(path(key, extra_wait_months=1), abs=1e-9)
