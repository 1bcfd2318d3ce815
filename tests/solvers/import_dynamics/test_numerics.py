"""The fast linear algebra, against the dense and obvious kind."""

import numpy as np
import pytest
from pytest import approx

from frictionlab.solvers.import_dynamics.calibration import economies
from frictionlab.solvers.import_dynamics.grid import efficiency_grid
from frictionlab.solvers.import_dynamics.moves import for_ever, one_year
from frictionlab.solvers.import_dynamics.parameters import IRREVERSIBLE, Targets
from frictionlab.solvers.import_dynamics.policy import Policy
from frictionlab.solvers.import_dynamics.response import respond


@pytest.mark.parametrize(("sigma_z", "nodes"), [(0.02, 81), (0.6, 81), (0.2, 10), (0.2, 160)])
def test_sums_over_the_band_are_those_over_every_move(sigma_z, nodes):
    grid, random = efficiency_grid(0.93, sigma_z, nodes), np.random.default_rng(0)
    pair, kept = random.uniform(1, 2, (2, nodes)), random.uniform(0, 0.9, nodes)
    origins, destinations = grid.moves.nonzero()
    assert np.abs(destinations - origins).max() == grid.reach
    for matrix in (grid.moves, grid.arrivals):
        moved = np.empty_like(pair)
        one_year(matrix, grid.reach, pair, moved)
        assert moved == approx(pair @ matrix.T, rel=1e-13)
        totals = np.linalg.solve(np.eye(nodes) - kept[:, None] * matrix, pair.T).T
        assert for_ever(matrix, grid.reach, kept, pair) == approx(totals, rel=1e-12)


@pytest.mark.parametrize("restless", [False, True])
def test_one_newton_step_solves_a_marginal_change(restless):
    """The step is exact to first order, even where firms change status almost every year."""
    par = economies(0.0, True, Targets(54.4, 6.14, 48.6, 38.2))[0] if restless else IRREVERSIBLE
    assert respond(par, Policy(price_change=1e-6, delay=2, duration=5)).iterations == 1
    assert respond(par, Policy(price_change=1e-6)).iterations == 1
