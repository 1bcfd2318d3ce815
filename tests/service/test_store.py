"""The stores and the queue's rules, on disk and on Redis alike."""

import pickle
import random
import sqlite3
from contextlib import closing
from contextvars import copy_context

import pytest
from diskcache.core import MODE_PICKLE
from redis import Redis

from frictionlab.cache.config import Config
from frictionlab.cache.jobs import Done, Job, Pending
from frictionlab.cache.queue import JobQueue, client
from frictionlab.cache.store import DiskStore
from frictionlab.cache.worker import Worker
from frictionlab.solvers.core.errors import Unavailable
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS
from support.servers import redis_server, until


class Planted:
    """Leaves a file behind if it is ever unpickled."""

    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return open, (str(self.path), "w")


@pytest.fixture(params=["disk", "redis"])
def queue(request, tmp_path):
    if request.param == "disk":
        yield JobQueue(Config(folder=tmp_path, client_limit=20))
        return
    with redis_server() as redis:
        yield JobQueue(Config(redis_url=redis.url, client_limit=20))


def job(percent):
    return Job.solve(resolve(MODELS["supply-chains"], {"links_destroyed_pct": percent}))


def work_off(queue):
    worker = Worker(queue, [])
    while worker.take_job():
        pass


def overwrite(queue, value):
    """Put these bytes in place of every result, claim and queued job."""
    if queue.config.redis_url:
        with Redis.from_url(queue.config.redis_url) as redis:
            for key in list(redis.scan_iter()):
                redis.lset(key, 0, value) if redis.type(key) == b"list" else redis.set(key, value)
        return
    for file in queue.config.folder.rglob("*.db"):
        with closing(sqlite3.connect(file)) as database, database:
            if file.name == "queue.db":
                database.execute("UPDATE task SET data = ?", (value,))
            else:
                database.execute("UPDATE Cache SET mode = ?, value = ?", (MODE_PICKLE, value))


def test_a_store_keeps_bytes_until_they_expire_and_adds_only_once(queue):
    store = queue.backend.state
    assert [store.add("key", value, 60) for value in (b"\x00first", b"second")] == [True, False]
    assert store.get("key") == b"\x00first"
    store.delete("key")
    assert store.get("key") is None
    store.set("key", b"brief", 0.05)
    until(lambda: store.get("key") is None, "the value to expire")


def test_nothing_planted_is_ever_unpickled_or_served(queue, tmp_path):
    queue.ask(job(1), wait=0)
    work_off(queue)
    honest = queue.ask(job(1)).json
    queue.ask(job(2), wait=0)
    overwrite(queue, pickle.dumps(Planted(tmp_path / "unpickled")))
    work_off(queue)
    assert isinstance(queue.ask(job(1), wait=0), Pending)
    work_off(queue)
    assert queue.ask(job(1)).json[:2000] == honest[:2000]
    assert isinstance(queue.ask(job(2), wait=0), Pending)
    work_off(queue)
    assert isinstance(queue.ask(job(2), wait=0), Done)
    assert not (tmp_path / "unpickled").exists()


def test_a_result_with_one_changed_digit_reads_as_missing(tmp_path):
    store = DiskStore(tmp_path, 2**20)
    store.set("key", b"1" * 50_000)
    (file,) = tmp_path.rglob("*.val")
    file.write_bytes(file.read_bytes()[:-1] + b"2")
    assert store.get("key") is None


def test_old_results_make_way_within_the_size_limit(tmp_path):
    store = DiskStore(tmp_path, 2**20)
    for i in range(100):
        store.set(str(i), random.Random(i).randbytes(50_000))
    kept = [i for i in range(100) if store.get(str(i))]
    assert 99 in kept
    assert 0 not in kept
    assert len(kept) * 50_000 <= 2**20


def test_a_job_is_dropped_once_its_watcher_moves_on(queue):
    for percent in (1, 2, 3):
        assert isinstance(queue.ask(job(percent), "page", wait=0), Pending)
    work_off(queue)
    assert [queue.ledger.outcome(job(n).key) is None for n in (1, 2, 3)] == [True, True, False]


def test_a_job_is_kept_while_anyone_wants_it(queue):
    queue.ask(job(1), "one", wait=0)
    queue.ask(job(1), "other", wait=0)
    queue.forget("other")
    assert queue.backend.depth("slider") == 1
    work_off(queue)
    assert isinstance(queue.ask(job(1), "one", wait=0), Done)


def test_a_dropped_job_can_be_asked_for_again(queue):
    queue.ask(job(1), "page", wait=0)
    queue.forget("page")
    work_off(queue)
    assert isinstance(queue.ask(job(1), "page", wait=0), Pending)
    work_off(queue)
    assert isinstance(queue.ask(job(1), "page", wait=0), Done)


def test_a_slider_goes_first_and_batches_take_turns(queue):
    large, small = [job(n) for n in range(1, 40)], [job(40)]
    queue.ask_batch(large, "large", wait=0)
    queue.ask_batch(small, "small", wait=0)
    queue.ask(job(41), "slider", wait=0)
    worker = Worker(queue, [])
    worker.take_job()
    assert queue.ledger.outcome(job(41).key)
    for _ in range(3):
        worker.take_job()
    assert queue.ask_batch(small, "small", wait=0) != [None]
    assert queue.ask_batch(large, "large", wait=0).count(None) == 37


def test_one_address_cannot_fill_the_queue(queue):
    def ask_as(address, percent):
        client.set(address)
        return queue.ask(job(percent), wait=0)

    for percent in range(20):
        copy_context().run(ask_as, "office", percent)
    with pytest.raises(Unavailable, match="Your address has 20"):
        copy_context().run(ask_as, "office", 20)
    assert isinstance(copy_context().run(ask_as, "elsewhere", 21), Pending)
    work_off(queue)
    assert isinstance(copy_context().run(ask_as, "office", 20), Pending)
