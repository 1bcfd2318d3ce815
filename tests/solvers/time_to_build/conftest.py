from functools import cache

import numpy as np
import pytest

from frictionlab.solvers.core.run import on_one_thread, run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.time_to_build import MODEL
from frictionlab.solvers.time_to_build.parameters import Parameters


@pytest.fixture(scope="session")
def solve():
    """Solve a scenario, once for all the tests that ask for it."""
    return cache(lambda **settings: run(resolve(MODEL, settings)))


@pytest.fixture(scope="session")
def path(solve):
    return lambda key, **settings: np.array(solve(**settings).paths.series[key].values)


@pytest.fixture(scope="session")
def measured():
    return on_one_thread(MODEL.measure)


@pytest.fixture(scope="session")
def small():
    """An economy whose firms differ less, so that small grids hold them."""
    return Parameters(rho_x=0.9, sigma_x=0.04, x_nodes=19, k_step=2, horizon=100)
