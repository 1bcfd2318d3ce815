from functools import cache

import pytest

from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.entry_barriers import MODEL, experiments, steady


@pytest.fixture(scope="session")
def solve():
    return cache(lambda **settings: run(resolve(MODEL, settings)))


@pytest.fixture
def nothing_cached():
    steady.steady_state.cache_clear()
    experiments.infer_barrier.cache_clear()
