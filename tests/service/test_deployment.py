"""The password, the headers and limits, a real nginx, and the Docker files."""

import base64
import http.client
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from playwright.sync_api import expect

from frictionlab.app import server as flask_app
from frictionlab.cli.supervisor import warn_if_open
from support.browser import Visit
from support.servers import COMMAND, ROOT, Daemon, Server, fetch, free_port, listening, until

PASSWORD = "sésame: open"


@pytest.fixture(scope="module")
def locked(tmp_path_factory, drill_source):
    with Server(
        tmp_path_factory.mktemp("locked"), drill_source, 1, FRICTIONLAB_PASSWORD=PASSWORD
    ) as running:
        yield running


def basic(password):
    return {"Authorization": "Basic " + base64.b64encode(f"anyone:{password}".encode()).decode()}


def test_the_password_guards_every_route_but_the_health_checks(locked):
    for rule in flask_app.url_map.iter_rules():
        path = re.sub(r"<[^>]+>", "firms", rule.rule)
        data = None if "GET" in rule.methods else b"{}"
        statuses = {fetch(locked.url + path, data, headers).status for headers in ({}, basic("no"))}
        assert statuses == ({200} if path in ("/healthz", "/readyz") else {401}), path
    assert locked.get("/api/v1/models", **basic(PASSWORD)).status == 200
    assert PASSWORD not in locked.log


def test_a_browser_with_the_password_gets_results_and_exports(locked, browser):
    visit = Visit(browser, locked.url, http_credentials={"username": "me", "password": PASSWORD})
    assert visit.open("/drill?size=4").save("PDF brief").startswith(b"%PDF")
    assert visit.faults == []
    visit.context.close()


def test_serving_beyond_loopback_without_a_password_warns(monkeypatch, caplog):
    warn_if_open("127.0.0.1")
    assert not caplog.text
    warn_if_open("0.0.0.0")
    assert "FRICTIONLAB_PASSWORD" in caplog.text
    caplog.clear()
    monkeypatch.setenv("FRICTIONLAB_PASSWORD", "set")
    warn_if_open("0.0.0.0")
    assert not caplog.text


def test_responses_carry_a_strict_policy(drill):
    headers = drill.get("/drill").headers
    scripts = re.search("script-src ([^;]*)", headers["Content-Security-Policy"])[1]
    assert "unsafe" not in scripts
    assert (headers["X-Content-Type-Options"], headers["X-Frame-Options"]) == ("nosniff", "DENY")


@pytest.mark.parametrize("body", [b"not json", b"[]", b"{}", b'{"output": "page.children"}'])
def test_a_broken_request_gets_no_traceback(drill, body):
    response = fetch(
        f"{drill.url}/_dash-update-component", body, {"Content-Type": "application/json"}
    )
    assert response.status >= 400
    assert list(response.json) == ["error"]
    assert "Traceback" not in response.json["error"]


@pytest.mark.parametrize(
    ("path", "megabytes"), [("/_dash-update-component", 8), ("/measure/firms", 50)]
)
def test_an_oversized_request_is_refused_before_it_is_read(drill, path, megabytes):
    connection = http.client.HTTPConnection("127.0.0.1", drill.port, timeout=60)
    size = str((megabytes + 1) * 10**6)
    connection.request(
        "POST", path, headers={"Content-Length": size, "Content-Type": "application/json"}
    )
    response = connection.getresponse()
    assert (response.status, f"{megabytes} MB" in response.read().decode()) == (413, True)
    connection.close()


def test_it_works_behind_nginx_under_a_prefix(server, browser, tmp_path):
    port = free_port()
    location = (ROOT / "docker" / "nginx.conf").read_text().replace("8050", str(server.port))
    folders = "".join(
        f"{kind}_temp_path {tmp_path};"
        for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (tmp_path / "nginx.conf").write_text(
        f"daemon off; pid {tmp_path}/pid; events {{}} http {{ access_log off; {folders}"
        f"server {{ listen 127.0.0.1:{port}; {location} location / {{ return 404; }} }} }}"
    )
    with Daemon(port, "nginx", "-e", "stderr", "-c", tmp_path / "nginx.conf"):
        visit = Visit(browser, f"http://127.0.0.1:{port}/lab")
        visit.open("/border-delays/?delay_days=3").press("Export")
        expect(visit.page.locator("#reproduce-link")).to_have_text(
            f"{visit.base}/border-delays?delay_days=3"
        )
        assert visit.save("Word brief").startswith(b"PK")
        visit.press("Close").page.get_by_role("link", name="Countries").click()
        expect(visit.page.locator("#map-border-delays .choroplethlocation")).to_have_count(42)
        assert visit.faults == []
        visit.context.close()


def test_waitress_serves_the_same_app():
    """It is what Windows gets."""
    port = free_port()
    command = [COMMAND[0], "-P", "-m", "frictionlab.cli.child", "waitress", "127.0.0.1", str(port)]
    with subprocess.Popen(command, stdin=subprocess.PIPE) as child:
        until(lambda: listening(port), "waitress")
        assert fetch(f"http://127.0.0.1:{port}/api/v1/models").status == 200
    assert child.returncode == 0


@pytest.mark.skipif(sys.platform != "linux", reason="hadolint is installed on Linux only")
def test_the_dockerfile_passes_hadolint():
    assert (
        subprocess.run([Path(sys.executable).with_name("hadolint"), ROOT / "Dockerfile"]).returncode
        == 0
    )


def test_compose_gives_web_and_workers_one_redis():
    services = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]
    assert {
        services[name]["environment"]["FRICTIONLAB_REDIS_URL"] for name in ("web", "worker")
    } == {"redis://redis:6379/0"}
    assert "ports" not in services["worker"] | services["redis"]
