"""Checks against closed forms, accounting identities and a slow, obvious implementation."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from frictionlab.solvers.supply_chains.aggregates import aggregates, log_output_terms
from frictionlab.solvers.supply_chains.chains import after_cuts
from frictionlab.solvers.supply_chains.experiment import run_experiment
from frictionlab.solvers.supply_chains.parameters import PAPER
from frictionlab.solvers.supply_chains.prospects import breakage_chance, upgrade_chance
from frictionlab.solvers.supply_chains.steady_state import settle

ECONOMIES = [
    PAPER,
    replace(PAPER, stages=2, rungs=4, rise_rate=0.02),
    replace(PAPER, stages=4, meeting_rate=0.5, separation_rate=0.005, ladder_width=0.25),
    replace(PAPER, stages=5, rungs=2, meeting_rate=0.3),
]


@pytest.mark.parametrize("band", [0.001, 0.01])
@pytest.mark.parametrize("p", ECONOMIES)
def test_the_steady_state_solves_the_equations_written_out_in_full(obvious, p, band):
    state, economy = settle(p, band), obvious(p, band)
    # Every stage's own distribution must be at rest, and not only the count of chains.
    assert np.abs(state.mass @ economy.generators(state.mass, state.value)).max() < 1e-10
    assert np.abs(economy.drifts(state.mass, state.value)[1]).max() < 1e-8


def test_the_path_half_life_and_total_loss_match_an_adaptive_integrator(obvious):
    reform = replace(PAPER, meeting_rate=0.3)
    found, economy = run_experiment(PAPER, reform, 0.3), obvious(reform)
    dates = np.linspace(0, 100, 10_001)

    def output_from(start):
        def drift(_, mass):
            return economy.drifts(mass, found.final.value)[0]

        mass = solve_ivp(drift, (0, 100), start, t_eval=dates, rtol=1e-8, atol=1e-10).y.T
        today = aggregates(PAPER, found.today.mass).output
        return 100 * (aggregates(reform, mass).output / today - 1)

    output = output_from(found.mass[0])
    assert found.output == approx(output[::100], abs=1e-4)
    halfway = (output[0] + found.long_run_output) / 2
    assert found.half_life == approx(dates[np.argmax(output > halfway)], abs=0.02)
    lost = np.trapezoid(output_from(found.today.mass) - output, dates)
    assert found.output_lost == approx(lost, rel=1e-3)


def test_perfect_foresight_matches_plain_small_steps(obvious):
    p, per_period, periods = replace(PAPER, ladder_width=1.0), 4, 60
    found, economy, dt = run_experiment(p, p, 0.4, foresight=True), obvious(p), 1 / per_period
    values = [found.final.value] * (periods * per_period + 1)
    for _ in range(4):
        mass = [found.mass[0]]
        for now, then in pairwise(values):
            guess = mass[-1] + dt / 2 * economy.drifts(mass[-1], now)[0]
            mass.append(mass[-1] + dt * economy.drifts(guess, (now + then) / 2)[0])
        level = aggregates(p, np.array([*mass, found.final.mass]))
        demand = level.output * level.unit_cost**p.demand_elasticity  # from the paper's (12)
        for t in range(len(values) - 1, 0, -1):
            bellman = economy.drifts(mass[t], values[t], demand[t] / demand[-1])[1]
            values[t - 1] = values[t] + dt * bellman
    output = 100 * (level.output[:-1:per_period] / level.output[-1] - 1)
    fixed = run_experiment(p, p, 0.4).output
    # Both step values to first order, so ask only for a tenth of what foresight changes.
    allowed = np.abs(fixed[: periods + 1] - output).max() / 10
    assert found.output[: periods + 1] == approx(output, abs=allowed)


def test_two_stages_of_identical_firms_have_a_closed_form():
    """Only unmatched firms link, so a mass u of them solves λu² = δ(1 − u)."""
    p = replace(PAPER, stages=2, rungs=1, link_quality=0.5)
    state, lam, delta, rho = settle(p, 0.001), p.meeting_rate, p.separation_rate, p.discount_rate
    single = (np.sqrt(delta**2 + 4 * lam * delta) - delta) / (2 * lam)
    assert state.mass == approx([single, single, 1 - single])
    profit = np.exp(p.link_quality - np.log1p(p.markup))
    surplus = profit / (rho + delta + lam * single)
    assert state.value[2, 1] - state.value[1, 1] == approx(surplus)


def test_cuts_match_a_list_of_every_pattern(obvious):
    p, chance = ECONOMIES[2], 0.3
    state, economy = settle(p, 0.001), obvious(p)
    expected = np.zeros_like(state.mass)
    for (chain, at), cuts in product(economy.index.items(), product((0, 1), repeat=3)):
        weight = np.prod([chance if cut else 1 - chance for cut in cuts])
        pieces = [chain]
        for link in np.flatnonzero(cuts):
            pieces[-1:] = economy.pieces(pieces[-1], link)
        for piece in filter(any, pieces):
            expected[economy.index[piece]] += weight * state.mass[at]
    assert after_cuts(state.chains, state.mass, chance) == approx(expected, abs=1e-14)


@pytest.mark.parametrize("p", ECONOMIES[::2])
def test_the_accounts_balance_at_every_date(obvious, p):
    """Add up each firm's wage bill and profit, given demand for its chain's good."""
    found, economy = run_experiment(p, replace(p, meeting_rate=0.2), 0.5), obvious(p)
    level, sigma = aggregates(p, found.mass), p.demand_elasticity
    wages = profit = sales = 0
    for chain, at in economy.index.items():
        if not chain[0]:
            continue
        cost = economy.cost(chain)
        spent = found.mass[:, at] * cost * level.output * (cost / level.unit_cost) ** -sigma
        sales, profit = sales + spent * sigma / (sigma - 1), profit + spent / (sigma - 1)
        for _ in range(np.count_nonzero(chain) - 1):
            wages = wages + (1 - p.input_share) * spent
            spent = p.input_share * spent / (1 + p.markup)
            profit = profit + p.markup * spent
        wages = wages + spent
    assert wages == approx(level.employment, rel=1e-12)
    assert wages + profit == approx(sales, rel=1e-12)
    assert sales / level.output == approx(level.unit_cost * sigma / (sigma - 1), rel=1e-12)
    assert p.work_disutility * wages**p.work_curvature == approx(level.output / sales, rel=1e-12)
    assert found.mass @ economy.member == approx(1, abs=1e-12)


def test_random_links_have_no_sorting_term():
    chains = settle(PAPER, 0.001).chains
    mass = after_cuts(chains, (chains.links == 2) / 27, 0.4)
    terms = log_output_terms(PAPER, mass)
    assert terms["sorting"] == approx(0, abs=1e-14)
    assert sum(terms.values()) == approx(np.log(aggregates(PAPER, mass).output))


@pytest.mark.parametrize("stage", [0, 1, 2])
def test_the_chance_of_an_upgrade_can_be_read_off_the_generator(obvious, stage):
    state = settle(PAPER, 0.001)
    rungs, held = state.chains.rungs, state.chains.members[:, stage]
    q = obvious(PAPER).generators(state.mass, state.value)[stage]
    hazard = (q * (rungs > rungs[:, None]).any(axis=2)).sum(axis=1)
    assert upgrade_chance(state, stage)[held] == approx(1 - np.exp(-hazard[held]))


@pytest.mark.parametrize("stage", [0, 1, 2])
def test_breakage_is_the_rate_of_ending_up_in_a_smaller_piece(obvious, stage):
    state = settle(PAPER, 0.001)
    rungs, held = state.chains.rungs, state.chains.members[:, stage]
    q = obvious(PAPER).generators(state.mass, state.value)[stage]
    smaller = ((rungs == rungs[:, None]) | (rungs == 0)).all(axis=2) & ~np.eye(54, dtype=bool)
    shrinking = 1 - np.exp(-(q * smaller).sum(axis=1))
    # A firm can also shrink its chain by choice, which the best chain's members never do.
    assert np.all(breakage_chance(state, stage)[held] <= shrinking[held] + 1e-12)
    best = state.chains.find("333")
    assert breakage_chance(state, stage)[best] == approx(shrinking[best])
