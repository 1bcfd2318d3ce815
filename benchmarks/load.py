"""Runs locust against a server of our own on loopback, for a bounded time."""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))

from rows import HEADER, Row

import frictionlab
from support.servers import Server, until

SAMPLE = 25


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, nargs="+", default=[50, 500])
    parser.add_argument("--seconds", type=int, default=45)
    given = parser.parse_args()
    print(HEADER)
    for users in given.users:
        with tempfile.TemporaryDirectory() as folder, Server(folder) as server:
            until(lambda s=server: s.log.count(" is ready") >= 10, "both workers", 400)
            for row in run(server, users, given.seconds):
                print(row, flush=True)


def run(server: Server, users: int, seconds: int) -> Iterator[Row]:
    saved = server.folder / "answers.json"
    command = [sys.executable, "-m", "locust", "-f", Path(__file__).with_name("locustfile.py")]
    command += ["--headless", "--host", server.url, "--users", str(users), "--only-summary"]
    command += [
        "--spawn-rate",
        str(users / 10),
        "--run-time",
        f"{seconds}s",
        "--stop-timeout",
        "60",
    ]
    memory = []
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env={**os.environ, "LOAD_ANSWERS": str(saved)}, **quiet) as load:
        while load.poll() is None:
            memory.append(sum(child.memory_info().rss for child in server.children()) / 1e6)
            time.sleep(1)
    start = time.monotonic()
    assert server.solve("border-delays?delay_days=1.2345").status == 200
    recovery = time.monotonic() - start

    answers = json.loads(saved.read_text())
    good = [answer for answer in answers if answer["summary"]]
    times = [answer["seconds"] for answer in answers]
    wrong = sum(
        frictionlab.solve(answer["model"], **answer["given"]).summary != answer["summary"]
        for answer in random.Random(0).sample(good, min(SAMPLE, len(good)))
    )
    held, name = users <= 50, f"{users} users"
    yield Row(f"{name}: moves answered", len(good) / seconds, "a second")
    yield Row(f"{name}: errors", len(answers) - len(good), "moves", 0 if held else None)
    yield Row(f"{name}: told to wait", sum(answer["refused"] for answer in answers), "moves")
    yield Row(f"{name}: median answer", 1000 * statistics.median(times), "ms")
    yield Row(
        f"{name}: 95% within",
        1000 * statistics.quantiles(times, n=20)[-1],
        "ms",
        1000 if held else None,
    )
    yield Row(f"{name}: of {SAMPLE} answers, unlike a direct solve", wrong, "answers", 0)
    yield Row(f"{name}: memory halfway", memory[len(memory) // 2], "MB")
    yield Row(f"{name}: memory at its peak", max(memory), "MB", 3000)
    yield Row(f"{name}: a new solve, just afterwards", 1000 * recovery, "ms")


if __name__ == "__main__":
    main()
