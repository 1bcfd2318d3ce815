"""The queue and the cache, with real processes."""

import os
import shutil
import signal
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import psutil
import pytest
from prometheus_client.parser import text_string_to_metric_families

from support.servers import COMMAND, ROOT, Server, redis_server, until


@pytest.fixture(scope="module", params=["disk", "redis"])
def drill(request, drill, drill_source, tmp_path_factory):
    if request.param == "disk":
        yield drill
        return
    url = request.getfixturevalue("redis").url
    with Server(
        tmp_path_factory.mktemp("on-redis"), drill_source, FRICTIONLAB_REDIS_URL=url
    ) as running:
        yield running


def output(response):
    assert response.status == 200, response.body
    return response.json["headline"]["output"]["value"]


def test_identical_requests_share_one_job(drill):
    before = len(drill.jobs())
    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(drill.solve, ["drill?size=11&seconds=0.6"] * 6))
    assert {answer.body for answer in answers} == {answers[0].body}
    until(lambda: len(drill.jobs()) > before, "the log")
    assert len(drill.jobs()) == before + 1


def test_two_spellings_of_a_scenario_share_a_result(drill):
    assert drill.solve("drill?size=12,5").body == drill.solve("drill?fault=none&size=12.50").body


def test_solves_run_in_workers_and_web_processes_never_load_a_solver(server):
    assert server.solve("border-delays?delay_days=3.3").status == 200
    for role, loaded in (("gunicorn", False), ("worker", True)):
        processes = server.children(role)
        mapped = {area.path for process in processes for area in process.memory_maps()}
        assert processes
        assert any("llvmlite" in path for path in mapped) == loaded


def test_a_pending_job_is_never_served_as_a_result(drill):
    pending = drill.get("/api/v1/solve/drill?size=13&seconds=2")
    assert (pending.status, pending.headers["Retry-After"]) == (202, "1")
    assert "headline" not in pending.json
    assert output(drill.solve("drill?size=13&seconds=2")) == 26


@pytest.mark.parametrize(
    ("fault", "reason"),
    [
        ("cap", "did not settle in 5 steps"),
        ("nan", "Output is not a finite number"),
        ("shares", "sum of shares"),
        ("bug", "unexpected error"),
    ],
)
def test_a_failure_is_never_served_as_a_result(drill, fault, reason):
    for _ in range(2):
        failed = drill.solve(f"drill?size=14&fault={fault}")
        assert failed.status == 422
        assert list(failed.json) == ["error"]
        assert reason in failed.json["error"]
        assert "secret" not in failed.json["error"]


def test_an_http_job_stays_wanted_after_its_client_goes_quiet(drill):
    before = len(drill.jobs())
    assert drill.get("/api/v1/solve/drill?size=15&seconds=3.6").status == 202
    until(lambda: len(drill.jobs()) > before, "the job to finish unasked")
    assert output(drill.get("/api/v1/solve/drill?size=15&seconds=3.6")) == 30


@pytest.mark.parametrize(
    ("file", "change", "expected"),
    [("rate.csv", ("2", "3"), 21), ("__init__.py", ("else size * ", "else 5 * size * "), 70)],
    ids=["data", "solver"],
)
def test_a_result_survives_a_restart_but_not_a_change(
    tmp_path, drill_source, file, change, expected
):
    source = shutil.copytree(drill_source, tmp_path / "source")
    with Server(tmp_path, source, workers=1) as first:
        original = first.solve("drill?size=7")
    with Server(tmp_path, source, workers=0) as without_workers:
        assert without_workers.get("/api/v1/solve/drill?size=7").body == original.body
    edited = source / "frictionlab" / "solvers" / "drill" / file
    edited.write_text(edited.read_text().replace(*change))
    with Server(tmp_path, source, workers=1) as changed:
        assert (output(original), output(changed.solve("drill?size=7"))) == (14, expected)


def test_a_full_queue_answers_503_and_still_serves_what_is_cached(tmp_path, drill_source):
    with Server(tmp_path, drill_source, workers=1) as first:
        first.solve("drill?size=9")
    with Server(tmp_path, drill_source, workers=0, FRICTIONLAB_QUEUE_LIMIT="2") as idle:
        answers = [idle.get(f"/api/v1/solve/drill?size={size}") for size in (1, 2, 3, 1)]
        assert [answer.status for answer in answers] == [202, 202, 503, 202]
        assert output(idle.get("/api/v1/solve/drill?size=9")) == 18
        assert int(answers[2].headers["Retry-After"]) > 0
        assert (idle.get("/healthz").status, idle.get("/readyz").status) == (200, 503)
        assert 'frictionlab_queue_depth{lane="slider"} 2.0' in idle.get("/metrics").body.decode()


@pytest.mark.parametrize("how", ["ctrl-c", "terminate", "kill"])
def test_stopping_the_command_stops_all_of_it(tmp_path, drill_source, how):
    command = [COMMAND[0], str(drill_source / "frictionlab" / "app.py")]
    with Server(tmp_path, drill_source, command=command) as running:
        running.get("/api/v1/solve/drill?seconds=500")
        children = running.children()
        assert len(children) == 4  # gunicorn's two processes, and two workers
        if how == "ctrl-c":
            os.killpg(running.process.pid, signal.SIGINT)
        else:
            getattr(running.process, how)()
        assert running.process.wait(60) == (-signal.SIGKILL if how == "kill" else 0)
        until(lambda: not any(map(alive, children)), "every child to stop")
        assert "Traceback" not in running.log


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_taken_port_gets_one_line(drill):
    command = [*COMMAND, "serve", "--port", str(drill.port)]
    ended = subprocess.run(command, env=drill.environment, capture_output=True, text=True, cwd=ROOT)
    assert ended.returncode == 1
    assert ended.stderr.count("\n") == 1
    assert f"port {drill.port}" in ended.stderr


def test_a_cache_folder_that_cannot_be_written_gets_one_line(tmp_path):
    (tmp_path / "file").touch()
    environment = {**os.environ, "FRICTIONLAB_CACHE_DIR": str(tmp_path / "file" / "cache")}
    ended = subprocess.run([*COMMAND, "serve"], env=environment, capture_output=True, text=True)
    assert (ended.returncode, ended.stderr.count("\n")) == (1, 1)
    assert "FRICTIONLAB_CACHE_DIR" in ended.stderr


def test_metrics_count_hits_solves_and_failures(drill):
    for query in ("size=16", "size=16", "size=16&fault=cap"):
        drill.solve(f"drill?{query}")

    def totals():
        families = text_string_to_metric_families(drill.get("/metrics").body.decode())
        found = Counter()
        for sample in (sample for family in families for sample in family.samples):
            found[sample.name.removeprefix("frictionlab_")] += sample.value
        return found

    names = ("cache_hits_total", "solve_seconds_count", "solve_seconds_sum", "failures_total")
    until(lambda: all(totals()[name] > 0 for name in names), "every count")
    assert totals()["workers_ready"] == 2


def test_two_web_servers_share_workers_of_their_own_version_only(tmp_path, drill_source):
    changed = shutil.copytree(drill_source, tmp_path / "source")
    (changed / "frictionlab" / "solvers" / "drill" / "rate.csv").write_text("3")
    with redis_server() as redis, ExitStack() as stack:
        one, two, other = (
            stack.enter_context(Server(tmp_path / name, source, 0, FRICTIONLAB_REDIS_URL=redis.url))
            for name, source in (("one", drill_source), ("two", drill_source), ("other", changed))
        )
        assert other.get("/api/v1/solve/drill?size=5").status == 202
        worker = stack.enter_context(subprocess.Popen([*COMMAND, "worker"], env=one.environment))
        stack.callback(worker.terminate)
        assert output(one.solve("drill?size=5")) == 10
        assert two.get("/api/v1/solve/drill?size=5").body == one.solve("drill?size=5").body
        assert output(two.solve("drill?size=6")) == 12
        assert other.get("/api/v1/solve/drill?size=5").status == 202
        assert other.get("/readyz").status == 503
