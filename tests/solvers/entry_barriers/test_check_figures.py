"""Figures from an independent solver, each within the tolerance that came with it."""

import pytest
from pytest import approx

from frictionlab.solvers.entry_barriers import sizes
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy
from frictionlab.solvers.entry_barriers.steady import steady_state


@pytest.mark.parametrize(
    ("policy", "profit", "tfp", "size_figures", "exit_rate", "size_at_20"),
    [
        (Policy(0, 0), 1.7355, 1.0032, (0.0851, 115.3, 4.71), 0.0795, 2.926),
        (Policy(0.2, 0), 3.2442, 0.8999, (0.2952, 32.26, 0.33), 0.0497, 1.303),
        (Policy(0.2, 2), 5.4585, 0.8679, (0.1590, 62.04, 2.58), 0.0283, 1.293),
        (Policy(0, 2), 2.7490, 0.9121, None, 0.0371, 2.675),
    ],
)
def test_steady_states(policy, profit, tfp, size_figures, exit_rate, size_at_20):
    state = steady_state(policy, Parameters())
    assert state.firms.profit == approx(profit, rel=0.002)
    assert state.tfp == approx(tfp, rel=0.002)
    assert state.exit_rate == approx(exit_rate, rel=0.02)
    assert sizes.life_cycle(state)[19] == approx(size_at_20, rel=0.02)
    assert sizes.piles_up(state) == (size_figures is None)
    if size_figures:
        firms, average, large = size_figures
        assert state.m.sum() == approx(firms, rel=0.02)
        assert sizes.average_size(state.m, state.firms.n) == approx(average, rel=0.02)
        assert sizes.large_firm_share(state) == approx(large, rel=0.1)


@pytest.mark.parametrize(
    ("country", "inferred", "recorded", "both", "distortion", "barrier"),
    [
        ("CHL", 2.859, 0.0456, 14.03, 0.76, 4.62),
        ("GHA", 1.586, 1.2210, 21.26, 12.18, 3.24),
        ("KEN", 11.17, 0.8270, 37.55, 11.56, 10.80),
        ("ESP", -0.186, 0.1234, 0.08, 0.62, -0.43),
    ],
)
def test_countries(solve, country, inferred, recorded, both, distortion, barrier):
    result = solve(country=country, entry_barrier=0, distortion=0)
    assert 1 + result.settings["baseline_entry_barrier"] == approx(1 + inferred, rel=0.03)
    assert result.context["doing_business_barrier"].value == approx(recorded, abs=0.001)
    assert result.headline["tfp"].value == approx(both, abs=0.2)
    allocations = result.charts["allocations"].bars[0].values
    assert allocations == approx([0, barrier, distortion, both], abs=0.2)


@pytest.mark.parametrize(
    ("distortion", "early", "long_run", "welfare"),
    [(0.2, [-17.9, 2.0, 3.8], 3.70, 1.17), (0, [-14.3, 3.7, 11.5], 15.60, 6.95)],
)
def test_transitions(solve, distortion, early, long_run, welfare):
    result = solve(entry_barrier=0, distortion=distortion)
    tfp = result.paths.series["tfp"].values
    assert [tfp[0], tfp[5], tfp[20]] == approx(early, abs=0.5)
    assert result.headline["tfp"].value == approx(long_run, abs=0.2)
    assert result.headline["welfare"].value == approx(welfare, abs=0.2)
