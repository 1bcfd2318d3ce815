"""The package works away from its checkout."""

import re
import shutil
import subprocess
import sys
import zipfile

import pytest

from frictionlab.solvers.registry import MODELS
from support.browser import Visit
from support.servers import NOT_SOURCE, ROOT, Server

PIP = [sys.executable, "-m", "pip", "--quiet"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]
NOT_SHIPPED = {"benchmarks", "docker", "docs", "scripts"}


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    return shutil.copytree(ROOT, tmp_path_factory.mktemp("install") / "clone", ignore=NOT_SOURCE)


def files(folder):
    return {
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture(scope="module")
def shipped(checkout):
    inner = {n for n in files(checkout) if "/" in n and n.split("/")[0] not in NOT_SHIPPED}
    return inner | {"__init__.py", "__main__.py", "app.py", "py.typed"}


def test_the_wheel_holds_the_product_and_serves_it(checkout, shipped, tmp_path, browser):
    copy = shutil.copytree(checkout, tmp_path / "copy")
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, copy], check=True)
    shutil.rmtree(copy)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert names == {f"frictionlab/{name}" for name in shipped}

    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, wheel], check=True)
    command = [sys.executable, str(site / "bin" / "frictionlab"), "serve"]
    kernels = tmp_path / "kernels"
    installed = Server(tmp_path, site, workers=1, command=command, NUMBA_CACHE_DIR=str(kernels))
    with installed.unready():
        visit = Visit(browser, installed.url).open("/border-delays?country=KEN&delay_days=7")
        assert "Kenya's border delay from 22.52" in visit.text("#summary")
        assert visit.page.evaluate("[...document.fonts].some(font => font.status == 'loaded')")
        assert len(installed.get("/api/v1/models").json["models"]) == len(MODELS)
        assert visit.faults == []
        visit.context.close()
    assert any(str(site).encode() in path.read_bytes() for path in kernels.rglob("*.nbc"))


def test_a_git_url_installs_the_same_files(checkout, shipped, tmp_path):
    repository = shutil.copytree(checkout, tmp_path / "repository")
    git = ["git", "-C", repository, "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test"]):
        subprocess.run([*git, *step], check=True)
    url = f"git+{repository.as_uri()}"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", tmp_path / "site", url], check=True)
    assert files(tmp_path / "site" / "frictionlab") == shipped


@pytest.mark.parametrize(
    "name", ["requirements.txt", "requirements-dev.txt", "benchmarks/requirements.txt"]
)
def test_requirements_are_pinned_and_name_no_host(name):
    text = (ROOT / name).read_text()
    assert "://" not in text
    assert all(re.match(r"[\w.-]+==| +--hash=", line) for line in text.splitlines())
