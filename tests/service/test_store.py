"""The stores hold bytes only, within their limit, and know who wants what."""

import pickle
import random
import sqlite3
from contextlib import closing

import pytest
from diskcache.core import MODE_PICKLE

from frictionlab.cache.config import Config
from frictionlab.cache.jobs import Done, Job, Pending
from frictionlab.cache.queue import JobQueue
from frictionlab.cache.store import DiskStore
from frictionlab.cache.worker import Worker
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS


class Planted:
    """Leaves a file behind if it is ever unpickled."""

    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return open, (str(self.path), "w")


@pytest.fixture
def queue(tmp_path):
    return JobQueue(Config(folder=tmp_path))


def job(days):
    return Job.solve(resolve(MODELS["border-delays"], {"delay_days": days}))


def work_off(queue):
    worker = Worker(queue, [])
    while worker.take_job():
        pass


def test_a_planted_pickle_reads_as_missing(tmp_path):
    store = DiskStore(tmp_path, 2**20)
    store.set("key", b"honest")
    with closing(sqlite3.connect(tmp_path / "cache.db")) as database, database:
        row = (MODE_PICKLE, pickle.dumps(Planted(tmp_path / "unpickled")))
        database.execute("UPDATE Cache SET mode = ?, value = ?", row)
    assert store.get("key") is None
    assert not (tmp_path / "unpickled").exists()


def test_old_results_make_way_within_the_size_limit(tmp_path):
    store = DiskStore(tmp_path, 2**20)
    for i in range(100):
        store.set(str(i), random.Random(i).randbytes(50_000))
    kept = [i for i in range(100) if store.get(str(i))]
    assert 99 in kept
    assert 0 not in kept
    assert len(kept) * 50_000 <= 2**20


def test_a_job_is_dropped_once_its_watcher_moves_on(queue):
    for days in (1, 2, 3):
        assert isinstance(queue.ask(job(days), "page", wait=0), Pending)
    work_off(queue)
    assert [queue.ledger.outcome(job(days).key) is None for days in (1, 2, 3)] == [
        True,
        True,
        False,
    ]


def test_a_job_is_kept_while_anyone_wants_it(queue):
    queue.ask(job(1), "one", wait=0)
    queue.ask(job(1), "other", wait=0)
    queue.forget("other")
    assert queue.depth() == 1
    work_off(queue)
    assert isinstance(queue.ask(job(1), "one", wait=0), Done)


def test_a_dropped_job_can_be_asked_for_again(queue):
    queue.ask(job(1), "page", wait=0)
    queue.forget("page")
    work_off(queue)
    assert isinstance(queue.ask(job(1), "page", wait=0), Pending)
    work_off(queue)
    assert isinstance(queue.ask(job(1), "page", wait=0), Done)
