"""The long run, against closed forms, accounting and a slow, obvious solver."""

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.entry_barriers import sizes
from frictionlab.solvers.entry_barriers.experiments import OutOfReachError, infer_barrier
from frictionlab.solvers.entry_barriers.kernels import smooth_cutoff
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.steady import steady_state

POLICIES = [Policy(0, 0), Policy(0.2, 2), Policy(0.5, -0.5), Policy(0.5, 15), Policy(0, 15)]


def test_brute_force_on_a_short_ladder():
    p = Parameters(rungs=50)
    state = steady_state(Policy(0.1, 1), p)
    ladder, rung = state.ladder, np.arange(p.rungs)
    up, down = np.minimum(rung + 1, p.rungs - 1), np.maximum(rung - 1, 0)
    chances = np.linspace(0, 1, 1001)[:, None]
    flow = state.firms.profit * ladder.a - p.f_c - p.eta * np.exp(ladder.z + p.phi * chances)
    V = np.zeros(p.rungs)
    for _ in range(300):
        options = flow + p.d * (chances * V[up] + (1 - chances) * V[down])
        V = np.maximum(options.max(axis=0), 0)
    q = chances[options.argmax(axis=0), 0]
    # The grid of chances limits the accuracy: half a step in q, and its square in values.
    assert state.firms.q == approx(q, abs=6e-4)
    assert p.d * ladder.G @ V == approx(2 * p.f_e, rel=1e-5)

    m = np.zeros(p.rungs)
    for _ in range(1000):
        arriving = state.entrants * ladder.G
        np.add.at(arriving, up, state.firms.q * m)
        np.add.at(arriving, down, (1 - state.firms.q) * m)
        m = state.firms.s * (1 - p.delta) * arriving
    assert state.m == approx(m, rel=1e-8)


def test_closed_form_when_firms_neither_move_nor_choose_to_close():
    # With no fixed cost and rungs a hair apart, every firm has e^z = 1 and lives 1/δ years.
    p = Parameters(f_c=0.0, eta=1e-12, phi=1.0, lowest_tfpq=1, rung_step=1e-7, rungs=5)
    barrier = 1.5
    state = steady_state(Policy(0, barrier), p)
    profit = p.f_e * (1 + barrier) * (1 - p.d) / p.d
    firms = p.labour / ((p.theta - 1) * profit + p.f_e * p.delta / (1 - p.delta))
    assert state.firms.profit == approx(profit, rel=1e-5)
    assert state.m.sum() == approx(firms, rel=1e-5)
    assert state.exit_rate == approx(p.delta)
    assert state.tfp == approx(3 * profit * firms ** (4 / 3) / p.labour, rel=1e-5)


@pytest.mark.parametrize("policy", POLICIES)
def test_accounts_balance(policy):
    p = Parameters()
    state = steady_state(policy, p)
    ladder, m, profit = state.ladder, state.m, state.firms.profit
    assert m @ state.firms.n + p.f_e * state.entrants == approx(p.labour, rel=1e-12)

    # Output is the CES sum of what each firm makes with its own workers.
    workers = 3 * profit * ladder.a
    made = np.exp(ladder.z / 3) * workers
    output = (m @ made**0.75) ** (4 / 3)
    assert state.tfp * p.labour == approx(output, rel=1e-10)

    # Spending is wages, profit and the wedge's revenue; prices come from demand.
    revenue = (output / made) ** 0.25 * made
    kept = ladder.a / ladder.b
    profits = state.wage * (state.firms.profit * m @ ladder.a)
    income = state.wage * (m @ workers) + profits + m @ ((1 - kept) * revenue)
    assert income == approx(output, rel=1e-10)


@pytest.mark.parametrize("policy", POLICIES)
def test_as_many_firms_close_as_open(policy):
    p = Parameters()
    state = steady_state(policy, p)
    staying = state.firms.s
    survivors = staying @ (state.arriving - (1 - p.delta) * state.entrants * state.ladder.G)
    assert state.exit_rate == approx(1 - survivors / state.m.sum(), rel=1e-9)


def test_smooth_cutoff_splits_the_boundary_rung():
    share = np.empty(4)
    smooth_cutoff(np.array([-5.0, -1.0, 3.0, 7.0]), 1.0, share)
    assert share == approx([0, 0.75, 1, 1])
    smooth_cutoff(np.ones(4), 0.5, share)
    assert share == approx([1, 1, 1, 1])
    smooth_cutoff(-np.ones(4), 0.5, share)
    assert share == approx([0, 0, 0, 0])


def test_size_classes_agree_with_the_share_of_large_firms():
    state = steady_state(Policy(0.2, 2), Parameters())
    firms, _ = sizes.class_shares(state)
    assert 100 * firms[3] / sum(firms[1:]) == approx(sizes.large_firm_share(state))


@pytest.mark.parametrize(
    ("policy", "rise"), [(Policy(0, 2), 1e-5), (Policy(0, 15), 0.006), (Policy(0.004, 2), 0.016)]
)
def test_a_longer_ladder_moves_tfp_as_the_method_page_says(policy, rise):
    short, long = (steady_state(policy, Parameters(rungs=n)) for n in (180, 240))
    assert sizes.piles_up(short)
    assert long.tfp / short.tfp - 1 == approx(rise, rel=0.1)


@pytest.mark.parametrize("policy", [Policy(0, 0.1), Policy(0.1, -0.4), Policy(0.4, 12)])
def test_inference_recovers_a_known_barrier(policy):
    p = Parameters(beta=0.95, delta=0.03)
    state = steady_state(policy, p)
    size = sizes.average_size(state.m, state.firms.n)
    assert infer_barrier(policy.distortion, size, p) == approx(policy.barrier, abs=1e-9)


@pytest.mark.parametrize(("size", "words"), [(11, "at least"), (5000, "at most")])
def test_a_size_out_of_reach_is_explained(size, words):
    with pytest.raises(OutOfReachError, match=f"firms average {words}"):
        infer_barrier(0.3, size, Parameters())
