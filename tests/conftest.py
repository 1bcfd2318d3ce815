import os

import pytest
from playwright.sync_api import sync_playwright

from support.browser import launch
from support.servers import ROOT, Server, package_with, redis_server


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep each file in one process, and all that use the full server in the same one."""
    for item in items:
        shared = "server" in item.fixturenames
        item.add_marker(pytest.mark.xdist_group("server" if shared else item.path.stem))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
    return report


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Keep analyses in this process away from the user's own cache, and start processes fast."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("FRICTIONLAB_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        for name in ("FRICTIONLAB_REDIS_URL", "FRICTIONLAB_PASSWORD", "PYTHONDONTWRITEBYTECODE"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def redis():
    with redis_server() as running:
        yield running


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """The real product: gunicorn, two workers and every model."""
    with Server(tmp_path_factory.mktemp("server")) as running:
        yield running


@pytest.fixture(scope="session")
def drill_source(tmp_path_factory):
    return package_with(ROOT / "tests" / "drill_model", "drill", tmp_path_factory.mktemp("source"))


@pytest.fixture(scope="session")
def drill(tmp_path_factory, drill_source):
    """The product with one model, which is slow or faulty on request."""
    with Server(tmp_path_factory.mktemp("drill"), source=drill_source) as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)
