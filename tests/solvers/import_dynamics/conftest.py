import pytest

from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.import_dynamics import MODEL


@pytest.fixture(scope="session")
def solve():
    return lambda **settings: run(resolve(MODEL, settings))
