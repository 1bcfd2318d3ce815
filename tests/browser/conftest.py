import pytest

from support.browser import Visit


@pytest.fixture
def visitor(browser):
    """Open new browsers. The test fails if any meets a script error or asks another host."""
    visits = []

    def visit(running, **options):
        visits.append(Visit(browser, running.url, **options))
        return visits[-1]

    yield visit
    for one in visits:
        one.context.close()
    assert [fault for one in visits for fault in one.faults] == []


@pytest.fixture
def visit(visitor, server):
    return visitor(server)
