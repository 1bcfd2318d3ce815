"""The solver against slow, obvious versions of itself."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

from frictionlab.solvers.time_to_build import steady_state
from frictionlab.solvers.time_to_build.economy import economy, linear_response, linearised
from frictionlab.solvers.time_to_build.grids import build_grids
from frictionlab.solvers.time_to_build.steady_state import moved_steady_state, solve_steady_state
from frictionlab.solvers.time_to_build.transition import exact_totals, exact_transition


def brute_force(par, log_x, transition, k_range, p, q):
    """Solve (4.13) and (4.14) with the order as a state, chosen from a list, at the price p.

    Capital nodes are a quarter's depreciation apart. Arrays are over (k, order, x).
    """
    k = np.exp(np.arange(*np.log(k_range), -np.log(1 - par.delta)))
    orders = 0.3 * np.sinh(np.linspace(-2.6, 3.6, 94))
    shape = len(k), len(orders), len(log_x)
    worn = np.maximum(np.arange(len(k)) - 1, 0)
    landing = ((1 - par.delta) * k[:, None] + orders).ravel()
    inside = landing.clip(k[0], k[-1])
    below = np.minimum(np.searchsorted(k, inside, "right") - 1, len(k) - 2)
    upper = (inside - k[below]) / (k[below + 1] - k[below])
    rows = np.tile(np.arange(len(landing)), 2)
    land = sparse.csr_array((np.append(1 - upper, upper), (rows, np.append(below, below + 1))))
    bill = np.where(orders > 0, orders, par.resale * orders)
    cost = p * (bill + 2 * np.maximum(k[0] - landing, 0).reshape(shape[:2]))[:, :, None]
    wage = par.psi / p
    hours = (par.nu * np.exp(log_x) * k[:, None] ** par.alpha / wage) ** (1 / (1 - par.nu))
    output = np.exp(log_x) * k[:, None] ** par.alpha * hours**par.nu
    profit = p * (output - wage * hours)
    fee = par.psi * par.xi_max / par.phi / (1 - par.beta * (1 - q))

    free, waiting = np.zeros((len(k), len(log_x))), np.zeros(shape)
    for _ in range(150):
        later = par.beta * free @ transition.T
        delivered = (land @ later).reshape(shape) - cost
        delayed = par.beta * waiting[worn] @ transition.T
        waiting = profit[:, None] + q * delivered + (1 - q) * delayed
        idle = profit + later[worn]
        gain = waiting.max(axis=1) - idle
        chance = (gain / fee).clip(0, 1)
        free = idle + chance * (gain - fee * chance / 2)
    chosen = np.arange(len(orders))[:, None] == waiting.argmax(axis=1)[:, None]

    def wear(mass):
        return np.concatenate([mass[:1] + mass[1:2], mass[2:], 0 * mass[:1]])

    free, waiting = np.zeros_like(free), np.zeros(shape)
    free[len(k) // 2, len(log_x) // 2] = 1
    for _ in range(150):
        open_orders = waiting + chosen * (chance * free)[:, None]
        arrived = q * (land.T @ open_orders.reshape(-1, len(log_x)))
        free = (wear((1 - chance) * free) + arrived) @ transition
        waiting = (1 - q) * wear(open_orders) @ transition
    firms = free + waiting.sum(axis=1)
    return {
        "output": (firms * output).sum(),
        "capital": firms.sum(axis=1) @ k,
        "investment": q * open_orders.sum(axis=(0, 2)) @ bill,
        "ordering": (chance * free).sum(),
        "waiting": waiting.sum(),
    }


def test_steady_states_match_a_solver_that_keeps_the_order_as_a_state(small):
    normal = solve_steady_state(replace(small, k_step=1))
    grids = normal.grids
    outputs = []
    for steady in (normal, moved_steady_state(normal, q=0.3, z=1.0, general=False)):
        slow = brute_force(small, grids.log_x, grids.transition, grids.k[[0, -1]], *steady.at[:2])
        fast = {key: getattr(steady.accounts, key).item() for key in slow}
        # The list of orders is coarse, which matters most to the count of small orders.
        for key in slow:
            counted = key in ("ordering", "waiting")
            assert fast[key] == approx(slow[key], rel=0.02 if counted else 0.002), key
        outputs.append((fast["output"], slow["output"]))
    fast_loss, slow_loss = np.log(np.divide(*outputs))
    assert fast_loss == approx(slow_loss, rel=0.02)


def test_three_ages_stand_in_for_all_of_them(small, monkeypatch):
    def every_age(par, ages=30):
        ageing = np.eye(ages, k=-1)
        ageing[-1, -1] = 1
        kept = (1 - par.delta) ** np.arange(1, ages + 1)
        return replace(build_grids(par), kept=kept, ageing=ageing)

    def path(steady):
        q = small.matching * 0.45 ** (0.9 ** np.arange(small.horizon))
        ones = np.ones(small.horizon)
        return exact_totals(steady, steady, steady.at.p * ones, q, ones) / steady.totals[:, None]

    three = economy(small).steady
    monkeypatch.setattr(steady_state, "build_grids", every_age)
    monkeypatch.setattr(steady_state, "require_small", lambda *_: None)
    every = solve_steady_state(small)
    assert three.totals == approx(every.totals, rel=1e-3)
    exact = path(every)
    worst = np.abs(path(three) - exact).max(axis=1) / np.abs(exact - 1).max(axis=1)
    assert worst.max() < 0.01


@pytest.mark.parametrize("name", ["p", "q", "z"])
def test_jacobians_match_nudging_one_quarter(small, name):
    steady = economy(small).steady
    calm = {key: np.full(small.horizon, value) for key, value in steady.at._asdict().items()}
    baseline = exact_totals(steady, steady, **calm)
    for date in (0, 7):
        nudged = calm | {name: calm[name] * np.exp(1e-6 * (np.arange(small.horizon) == date))}
        slow = (exact_totals(steady, steady, **nudged) - baseline) / 1e-6
        fast = getattr(economy(small).jacobians, name)[:, :, date]
        # The fast method foretells late effects, and leaves out cells with almost no firms.
        assert (np.abs(fast - slow).max(axis=1) <= 2e-3 * np.abs(slow).max(axis=1) + 1e-9).all()


def test_doubling_the_horizon_barely_moves_the_most_persistent_path(small):
    paths = []
    for horizon in (160, 320):
        steady = economy(small).steady
        end = linearised(replace(steady, par=replace(small, horizon=horizon)))
        dq, ones = np.log(0.5) * 0.99 ** np.arange(horizon), np.ones(horizon)
        linear, dp = linear_response(end, dq, 0 * dq, general=True)
        q, guess = small.matching * np.exp(dq), steady.at.p * np.exp(dp)
        exact = exact_transition(steady, end, q, ones, guess, general=True).levels
        paths.append([linear.output[:61], exact.output[:61] / steady.accounts.output - 1])
    assert np.array(paths[0]) == approx(np.array(paths[1]), abs=1e-5)
