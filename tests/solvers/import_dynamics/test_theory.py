"""Closed forms and accounting identities, which need no other solver."""

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.import_dynamics.accounts import account
from frictionlab.solvers.import_dynamics.calibration import moments
from frictionlab.solvers.import_dynamics.cutoffs import crossing, weigh
from frictionlab.solvers.import_dynamics.parameters import FREE_SWITCHING, IRREVERSIBLE
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.response import (
    LONG_RUN,
    respond,
    respond_to_small_change,
)
from frictionlab.solvers.import_dynamics.steady import import_chances, steady_state
from frictionlab.solvers.import_dynamics.transition import HORIZON, transition

economies = pytest.mark.parametrize("par", [FREE_SWITCHING, IRREVERSIBLE], ids=["free", "stuck"])
policies = pytest.mark.parametrize(
    "policy",
    [
        Policy(tariff=0.2),
        Policy(price_change=-0.2),
        Policy(tariff=0.05, baseline_tariff=0.3, price_change=0.1, delay=2.5, phase=4),
        Policy(tariff=0.6, price_change=0.5, delay=10, duration=20),
    ],
    ids=["tariff", "cut", "mixed", "temporary"],
)


@economies
def test_a_small_price_cut_is_worth_the_saving_on_todays_imports(par):
    today = steady_state(par, 1.0)
    accounts = account(par, today.grid, today.plants, 1.0, 0.0)
    saving = accounts.production.imports[0] / accounts.consumption[0]
    small = respond_to_small_change(par)
    assert -small.welfare / small.price[LONG_RUN] == approx(saving, abs=0.001)
    if par == IRREVERSIBLE:
        assert saving == approx(0.264, abs=0.001)


@economies
def test_a_first_small_tariff_costs_nothing_to_first_order(par):
    assert respond(par, Policy(tariff=1e-4)).welfare / 0.01 == approx(0, abs=0.001)


@economies
def test_no_tariff_beats_free_trade(par):
    for timing in ({}, {"delay": 5}, {"phase": 6}, {"duration": 2}):
        assert respond(par, Policy(tariff=0.03, **timing)).welfare < 0


@economies
def test_the_first_year_elasticity_is_the_papers_equation_7(par):
    share, ratio = moments(steady_state(par, 1.0))[:2]
    psi = par.base_price ** (1 - par.sigma)
    others = (1 - share) / (ratio * share / (1 + psi) + 1 - share)  # of domestic inputs
    expected = par.sigma + others * psi / (1 + psi) * (par.theta / par.gamma - (par.sigma - 1))
    assert respond_to_small_change(par).elasticity()[1] == approx(expected, abs=1e-3)


@economies
@policies
def test_every_market_clears_in_every_year_plant_by_plant(par, policy):
    """Rebuild the accounts from each plant's demands at the wage, as in the paper's (2)–(5)."""
    price, tariff = policy.schedule(HORIZON)
    path = transition(par, price, tariff)
    price, tariff, grid = price[:-1], tariff[:-1], path.final.grid
    accounts = account(par, grid, path.plants, price, tariff)
    wage, p = par.alpha * accounts.production.output, par.base_price * price
    psi = p ** (1 - par.sigma)

    def output(status, input_price):
        h = (input_price / par.theta) ** par.theta * (wage / par.alpha) ** par.alpha
        return (path.plants.masses[:, status] @ grid.size) * h ** (-1 / par.gamma)

    y_d, y_m = output(0, 1.0), output(1, (1 + psi) ** (1 / (1 - par.sigma)))
    domestic = par.theta * (y_d + y_m / (1 + psi))
    import_bill = p / (1 + tariff) * par.theta * y_m / (1 + psi) * p**-par.sigma
    start, stay, enter = np.stack([import_chances(par, grid, c) for c in path.cutoffs], axis=1)
    fixed = (
        par.phi_0 * (start * path.plants.masses[:, 0]).sum(axis=1)
        + par.phi_1 * (stay * path.plants.masses[:, 1]).sum(axis=1)
        + path.entry * (par.kappa_e + par.kappa_m * enter @ grid.entrants)
    )
    assert par.alpha * (y_d + y_m) / wage == approx(1, abs=1e-10)
    assert accounts.consumption + domestic + import_bill + fixed == approx(y_d + y_m, abs=1e-10)
    firms = path.plants.masses.sum(axis=(1, 2))
    assert firms[1:] == approx((1 - par.delta) * firms[:-1] + path.entry[:-1], rel=1e-12)
    assert path.entry.min() >= 0
    assert path.residual < 1e-9


@economies
@policies
def test_doubling_the_horizon_barely_moves_the_path(par, policy):
    short, long = respond(par, policy), respond(par, policy, 2 * HORIZON)
    assert short.welfare == approx(long.welfare, abs=1e-4)
    for name in ("consumption", "import_share", "importer_share_level"):
        assert getattr(short, name)[:101] == approx(getattr(long, name)[:101], abs=2e-3)


@economies
@policies
def test_the_path_arrives_at_the_separately_solved_steady_state(par, policy):
    response = respond(par, policy)
    for timeline in (response.consumption, response.wage, response.import_share):
        assert timeline[HORIZON] == approx(timeline[LONG_RUN], abs=0.05)
    for timeline in response.margins.values():
        assert timeline[HORIZON] == approx(timeline[LONG_RUN], abs=0.1)


@economies
@policies
def test_margins_add_up_and_plants_are_fixed_in_the_first_year(par, policy):
    response = respond(par, policy)
    assert sum(response.margins.values()) == approx(response.margins_total, abs=1e-8)
    assert response.margins["switching"][1] == response.margins["net_entry"][1] == 0


def test_a_tariff_that_offsets_a_price_cut_only_hands_households_its_revenue():
    response = respond(IRREVERSIBLE, Policy(tariff=0.25, price_change=-0.2))
    assert not response.import_ratio.any()
    revenue = response.revenue_level[LONG_RUN] / 100
    assert response.welfare == approx(100 * revenue / (1 - revenue))


def test_the_schedule_follows_delay_phase_and_duration():
    policy = Policy(
        tariff=0.3, baseline_tariff=0.1, price_change=0.5, delay=1.5, phase=2, duration=3
    )
    price, tariff = policy.schedule(5)
    assert tariff == approx([0.1, 0.15, 0.25, 0.3, 0.1, 0.1])
    assert price == approx(np.array([1.1, 1.125 * 1.15, 1.375 * 1.25, 1.5 * 1.3, 1.1, 1.1]) / 1.1)
    assert (policy.first_year, policy.peak_year, policy.last_year) == (2, 4, 4)


def test_a_cutoff_is_exact_for_a_cubic_and_leaves_the_grid_continuously():
    rising = (np.arange(12.0) + 20) ** 3
    assert crossing(rising, 25.3**3) == approx(5.3, abs=1e-12)
    assert crossing(rising, rising[0] - 1e-6) == approx(0, abs=1e-6)
    assert crossing(rising, rising[-1] + 1e-6) == approx(11, abs=1e-6)
    weights = np.empty((3, 12))
    weigh(np.array([crossing(rising, -1e9), crossing(rising, 1e9), 5.3]), weights)
    assert weights[0].tolist() == [1] * 12
    assert weights[1].tolist() == [0] * 12
    assert weights[2].sum() == approx(11.5 - 5.3)
