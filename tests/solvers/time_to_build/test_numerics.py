"""The numerical shortcuts, each against a plain way of doing the same."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from frictionlab.solvers.time_to_build import tails
from frictionlab.solvers.time_to_build.economy import economy
from frictionlab.solvers.time_to_build.jacobians import jacobians
from frictionlab.solvers.time_to_build.parameters import Parameters
from frictionlab.solvers.time_to_build.splines import cubic, fit, locate


def test_splines_match_scipys():
    values = np.random.default_rng(1).normal(size=(3, 12))
    coefficients, theirs = fit(values, np.empty((3, 14))), CubicSpline(range(12), values[1])
    for cell in range(11):
        ours = cubic(*coefficients[1, cell : cell + 4], 0.3)
        assert ours == approx([float(theirs(cell + 0.3, n)) for n in range(3)], abs=1e-12)


def test_the_written_out_logarithm_is_exact_to_rounding():
    for ratio in [1.0, math.sqrt(2), 2.0, *np.exp(np.random.default_rng(2).uniform(0, 14, 200))]:
        assert sum(locate(ratio, 10.0, 200)) == approx(10 * math.log(ratio), rel=1e-15, abs=1e-15)


@pytest.mark.parametrize("ratio", [-1.0, 0.5, 1e300, math.inf, math.nan])
@pytest.mark.parametrize("per_cell", [10.0, math.nan])
def test_no_capital_is_located_off_the_grid(ratio, per_cell):
    assert 0 <= locate(ratio, per_cell, 20)[0] <= 20


def test_a_linear_step_is_foretold_and_noise_is_followed_to_the_end():
    random = np.random.default_rng(3)
    rates, modes = np.linspace(-0.5, 0.97, 30), random.normal(size=(2, 30, 300))
    decaying = rates ** np.arange(100)[:, None] @ modes
    noise = random.normal(size=decaying.shape)
    for sequences, foretold in ((decaying, True), (noise, False), (0 * noise, True)):
        found = tails.foretell(zip(*sequences, strict=True), np.ones(300), 100)
        assert (len(found.taken) < 2 * 100) == foretold
        assert np.abs(found.blend @ found.taken - sequences).max() <= 1e-4 * np.abs(sequences).max()


def test_foretold_jacobians_match_those_followed_to_the_end(monkeypatch):
    steady = economy(Parameters(resale=0.72)).steady
    steady = replace(steady, par=replace(steady.par, horizon=80))
    foretold = np.array(jacobians(steady))
    monkeypatch.setattr(tails, "_CHECK_EVERY", 1000)
    followed = np.array(jacobians(steady))
    gaps = np.abs(foretold - followed).max(axis=(2, 3)) / np.abs(followed).max(axis=(2, 3))
    assert 0 < gaps.max() < 3e-4


def test_retimed_price_steps_clear_a_large_disruption_in_few_passes(solve):
    assert solve(extra_wait_months=6, method="nonlinear").diagnostics["iterations"] <= 6
