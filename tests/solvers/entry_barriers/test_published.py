"""The comparison with the paper, and the steps that explain where we differ from it."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.core import progress
from frictionlab.solvers.entry_barriers import MODEL
from frictionlab.solvers.entry_barriers.countries import COUNTRIES
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.steady import stationary_mass, steady_state


@pytest.fixture(scope="module")
def ours():
    return MODEL.measure()


def as_the_author(distortion, barrier):
    """Return TFP and average size with whole-rung cut-offs, and the wedge re-centred afterwards."""
    p = Parameters()
    state = steady_state(Policy(distortion, barrier), p)
    ladder, firms = state.ladder, state.firms
    m = stationary_mass(replace(firms, s=(firms.s == 1).astype(float)), ladder, p)
    cumulative = np.cumsum(m) / m.sum()
    median = np.abs(cumulative - 0.5).argmin()
    centre = 0 if median - (cumulative[median] > 0.5) == 30 else ladder.z[median]
    k = np.clip(np.exp(-distortion * (ladder.z - centre) / 3), 0.2, 1.8)
    a, b = np.exp(ladder.z) * k**4, np.exp(ladder.z) * k**3
    n = firms.n + 3 * firms.profit * (a - ladder.a)
    m *= p.labour / (m @ n + p.f_e)
    tfp = 3 * firms.profit * (m @ b) ** (4 / 3) / p.labour
    return tfp, np.average(n, weights=m * (n >= 10))


def test_the_authors_steps_give_his_undistorted_economy():
    assert as_the_author(0, 0) == approx((1.00365, 116.64), rel=1e-4)


@pytest.mark.parametrize("country", COUNTRIES.values(), ids=COUNTRIES)
def test_the_authors_steps_give_his_gains(country):
    tfp, _ = as_the_author(country.author_distortion, country.author_barrier)
    gain = 100 * (as_the_author(0, 0)[0] / tfp - 1)
    assert gain == approx(country.author_gain_both, abs=0.01)


def test_every_row_is_measured_and_every_miss_explained(ours):
    assert sorted(ours) == sorted(row.key for row in MODEL.published)
    for row in MODEL.published:
        assert row.rule.holds(ours[row.key]) or row.miss.startswith("We could not")


def test_doing_business_understates_as_in_an_independent_solver(ours):
    # Its figures have one decimal.
    assert ours["understated_with_distortion"] == approx(3.3, abs=0.05)
    assert ours["understated_without_distortion"] == approx(9.4, abs=0.05)


def test_the_trust_line_is_true(ours):
    gaps = [ours[f"gain_{c.iso3}"] - c.author_gain_both for c in COUNTRIES.values()]
    assert sum(abs(gap) <= 0.6 for gap in gaps) == 11
    assert sum(-15 <= round(gap) <= -2 for gap in gaps) == 10


def test_measuring_reports_progress():
    fractions = []
    with progress.listening(lambda fraction, doing: fractions.append(fraction)):
        MODEL.measure()
    assert len(fractions) == len(COUNTRIES)
    assert fractions == sorted(fractions)
