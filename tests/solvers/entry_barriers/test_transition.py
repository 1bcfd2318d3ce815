"""The path to the long run: its equilibrium conditions, its horizon and its derivatives."""

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.entry_barriers.jacobian import jacobian
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.path import follow
from frictionlab.solvers.entry_barriers.steady import steady_state
from frictionlab.solvers.entry_barriers.transition import YEARS, equilibrium_path, transition

P = Parameters()
REFORMS = [Policy(0.2, 0), Policy(0, 0), Policy(0.2, 6), Policy(0.5, -0.5), Policy(0.5, 15)]


def ends(reform, p=P):
    return steady_state(Policy(0.2, 2), p), steady_state(reform, p)


def damped_iteration(old, new, p, years):
    """Return TFP by year from plain damped iteration on B and the no-entry λ, with dense moves."""
    ladder, rung = new.ladder, np.arange(p.rungs)
    up, down = np.minimum(rung + 1, p.rungs - 1), np.maximum(rung - 1, 0)
    step_up, step_down = np.eye(p.rungs)[up], np.eye(p.rungs)[down]
    B, floor = np.full(years, new.B), np.full(years, 0.2 / (new.B * new.firms.profit))
    for _ in range(2000):
        W, plans = new.firms.V / (4 * new.firms.profit * B[-1]), []
        for t in reversed(range(years)):
            lam = max(floor[t], p.d * ladder.G @ W / (p.f_e * (1 + new.policy.barrier)))
            V = p.d * W / lam
            gain = np.maximum(V[up] - V[down], 1e-300)
            q = np.clip(np.log(gain / (p.phi * ladder.upkeep)) / p.phi, 0, 1)
            cost = ladder.upkeep * np.exp(p.phi * q) + p.f_c
            value = ladder.a / (4 * B[t] * lam) - cost + q * V[up] + (1 - q) * V[down]
            j = np.argmax(value > 0)
            s = np.clip(rung - j + value[j] / (value[j] - value[j - 1]) + 1, 0, 1)
            plans.insert(0, (lam, q, cost, s))
            W = lam * np.maximum(value, 0)
        arriving, outcomes = old.arriving, []
        for lam, q, cost, s in plans:
            m = s * arriving
            free, A, B_t = p.labour - m @ cost, m @ ladder.a, m @ ladder.b
            production = min(0.75 * A / B_t / lam, free)
            outcomes.append((B_t, 0.75 * A / B_t / free, production * B_t ** (4 / 3) / A))
            entrants = (free - production) / p.f_e * ladder.G
            arriving = (1 - p.delta) * ((q * m) @ step_up + ((1 - q) * m) @ step_down + entrants)
        B_new, floor_new, output = np.array(outcomes).T
        if np.abs(np.log([B_new / B, floor_new / floor])).max() < 1e-7:
            return output / p.labour
        B, floor = B * (B_new / B) ** 0.1, floor * (floor_new / floor) ** 0.5
    raise AssertionError("the slow solver did not settle")


@pytest.mark.parametrize("reform", [Policy(0.1, 0.5), Policy(0.25, 3)])
def test_against_damped_iteration_on_a_small_grid(reform):
    p = Parameters(rungs=60)
    old, new = ends(reform, p)
    slow = damped_iteration(old, new, p, years=25)
    assert transition(old, new, p, years=25).tfp == approx(slow, rel=1e-5)


@pytest.mark.parametrize("reform", REFORMS)
def test_labour_clears_and_entry_is_free_in_every_year(reform):
    old, new = ends(reform)
    path, _ = equilibrium_path(old, new, P, YEARS)
    workers = 3 * path.profit[:, None] * new.ladder.a + path.chi + P.f_c
    founding = path.guess[2] * P.labour
    assert (path.m * workers).sum(axis=1) + founding == approx(P.labour, rel=1e-9)
    payoff = path.d * path.entry_value / (P.f_e * (1 + reform.barrier))
    assert founding.min() >= 0
    assert payoff.max() < 1 + 1e-9
    assert payoff[founding > 1e-9] == approx(1, rel=1e-9)


@pytest.mark.parametrize("reform", REFORMS)
def test_path_approaches_the_long_run_and_ignores_the_horizon(reform):
    old, new = ends(reform)
    short, long = transition(old, new, P), transition(old, new, P, years=2 * YEARS)
    assert short.tfp[-1] == approx(new.tfp, rel=1e-3)
    assert long.tfp[-1] == approx(new.tfp, rel=1e-4)
    assert short.tfp == approx(long.tfp[:YEARS], rel=1e-4)
    assert short.welfare == approx(long.welfare, abs=1e-5)


def test_a_higher_barrier_stops_entry_for_years():
    entrants = transition(*ends(Policy(0.2, 6)), P).entrants
    assert (entrants[:20] == 0).all()
    assert (entrants[60:] > 0).all()


def test_a_steady_state_is_a_path():
    old, new = ends(Policy(0.2, 2 + 1e-12))
    assert transition(old, new, P).tfp == approx(old.tfp, rel=1e-9)


def test_without_a_distortion_every_barrier_or_subsidy_lowers_welfare():
    # With one markup for all and labour the only input, the undistorted economy is efficient.
    old = steady_state(Policy(0, 0), P)
    for barrier in (-0.3, 0.2, 1):
        assert transition(old, steady_state(Policy(0, barrier), P), P).welfare < 0


def test_derivatives_match_differences():
    p = Parameters(rungs=45)  # short, so that the top of the ladder matters
    old, new = ends(Policy(0.1, 1), p)
    path, _ = equilibrium_path(old, new, p, years=12)
    bumps = 1e-6 * np.eye(path.guess.size).reshape(-1, *path.guess.shape)
    differences = [
        (follow(path.guess + h, old, new, p).gaps - follow(path.guess - h, old, new, p).gaps) / 2e-6
        for h in bumps
    ]
    expected = np.reshape(differences, (len(bumps), -1)).T
    assert jacobian(path, new, p) == approx(expected, abs=1e-6)


def test_converges_from_an_economy_of_a_few_giants():
    # The hardest kind of reform: the new distortion wipes out most of what incumbents make.
    p = Parameters(beta=0.9623, eta=0.000574)
    old, new = steady_state(Policy(0, 11.5), p), steady_state(Policy(0.134, 15), p)
    assert transition(old, new, p).residual < 1e-10
