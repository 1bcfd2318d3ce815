"""Faults in real processes. The user gets the right answer or a clear message."""

import shutil
from contextlib import suppress
from functools import partial

import psutil
import pytest
from playwright.sync_api import expect

from support.browser import Visit
from support.servers import Server, redis_server, until


@pytest.fixture(scope="module")
def lab(tmp_path_factory, drill_source):
    marks = tmp_path_factory.mktemp("marks")
    limits = {"DRILL_MARKS": str(marks), "FRICTIONLAB_JOB_SECONDS": "4"}
    with Server(tmp_path_factory.mktemp("lab"), drill_source, **limits) as running:
        running.marks = marks
        yield running


def output(server, query):
    def answered():
        response = server.solve(f"drill?{query}")
        return response.status != 503 and response

    return until(answered, query).json["headline"]["output"]["value"]


def test_a_killed_worker_is_replaced_and_its_job_run_again(lab):
    assert lab.get("/api/v1/solve/drill?size=31&seconds=2").status == 202
    (mark,) = until(lambda: list(lab.marks.glob("31-*")), "the job to start")
    psutil.Process(int(mark.name.partition("-")[2])).kill()
    assert output(lab, "size=31&seconds=2") == 62
    assert len(list(lab.marks.glob("31-*"))) == 2
    assert len(lab.children("worker")) == 2


@pytest.mark.parametrize(
    ("fault", "reason"),
    [("hang", "stopped after 4 seconds"), ("crash", "stopped its solver 3 times")],
)
def test_a_bad_job_is_stopped_with_a_message_while_others_go_on(lab, fault, reason):
    assert lab.get(f"/api/v1/solve/drill?fault={fault}").status == 202
    assert output(lab, f"size={len(fault)}") == 2 * len(fault)
    failed = lab.solve(f"drill?fault={fault}")
    assert failed.status == 422
    assert reason in failed.json["error"]


def scribble(folder):
    for file in list(folder.rglob("*.db*")):
        if not file.name.endswith("-shm"):
            # The server may already have noticed the damage, and removed this file.
            with suppress(FileNotFoundError), file.open("r+b") as opened:
                opened.write(b"not a database " * 20_000)


def delete_files(folder):
    for file in list(folder.rglob("*.db")):
        file.unlink(missing_ok=True)


@pytest.mark.parametrize(
    ("size", "damage"),
    [(41, scribble), (42, delete_files), (43, partial(shutil.rmtree, ignore_errors=True))],
)
def test_a_damaged_cache_and_queue_are_rebuilt(lab, size, damage):
    assert output(lab, f"size={size}") == 2 * size
    damage(lab.cache)
    assert output(lab, f"size={size}.5") == 2 * size + 1
    assert output(lab, f"size={size}") == 2 * size
    assert "Traceback" not in lab.log


def test_a_cache_that_was_damaged_while_stopped_is_rebuilt(tmp_path, drill_source):
    for name in ("results/1/cache.db", "state/1/cache.db", "queue/1/queue.db"):
        (tmp_path / "cache" / name).parent.mkdir(parents=True)
        (tmp_path / "cache" / name).write_bytes(b"rubbish" * 1000)
    with Server(tmp_path, drill_source, workers=1) as running:
        assert output(running, "size=3") == 6


@pytest.mark.skipif(not hasattr(psutil.Process, "rlimit"), reason="needs Linux")
def test_a_full_disk_is_explained_and_service_resumes(tmp_path, drill_source, browser):
    """A limit on file size makes every write to the databases fail, as a full disk does."""
    with Server(tmp_path, drill_source, workers=1) as running:
        visit = Visit(browser, running.url).open("/drill?size=1").settled(region="curve")
        processes = running.children()
        for process in processes:
            process.rlimit(psutil.RLIMIT_FSIZE, (16_000, psutil.RLIM_INFINITY))
        visit.enter("size", 77)
        expect(visit.page.locator("#progress-results")).to_contain_text("disk is full")
        assert running.get("/api/v1/solve/drill?size=78").status == 503
        assert running.get("/api/v1/solve/drill?size=1").status == 200
        assert "disk is full" in running.log
        for process in processes:
            process.rlimit(psutil.RLIMIT_FSIZE, (psutil.RLIM_INFINITY,) * 2)
        visit.shows("Size 77 raises output by 154.0%.")
        visit.context.close()


def test_an_open_page_recovers_when_redis_or_the_web_server_restarts(
    tmp_path, drill_source, browser
):
    with (
        redis_server() as redis,
        Server(tmp_path, drill_source, 1, FRICTIONLAB_REDIS_URL=redis.url) as running,
    ):
        visit = Visit(browser, running.url).open("/drill?size=1")
        redis.__exit__()
        visit.enter("size", 8)
        expect(visit.page.locator("#progress-results")).to_contain_text("cannot reach its Redis")
        redis.__enter__()
        visit.shows("Size 8 raises output by 16.0%.")

        running.stop()
        visit.enter("size", 9)
        expect(visit.page.locator("#progress-results")).to_contain_text("not answering")
        running.start()
        visit.shows("Size 9 raises output by 18.0%.")
        assert visit.link == {"size": "9"}
        visit.context.close()
