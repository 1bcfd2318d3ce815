"""Starts the real product on loopback, and talks to it."""

import contextlib
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[2]
COMMAND = [sys.executable, "-P", "-m", "frictionlab"]
NOT_SOURCE = shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "dist", "tests")
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def until(condition, what, seconds=60):
    """Wait for something to happen. The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.03)
    return found


def package_with(model, name, folder):
    """Copy the package, with `model` as its only one: a folder and a line in the registry."""
    package = folder / "frictionlab"
    shutil.copytree(ROOT, package, ignore=NOT_SOURCE)
    shutil.copytree(model, package / "solvers" / name)
    registry = package / "solvers" / "registry.py"
    only = f'_FOLDERS = ("{name}",)'
    registry.write_text(re.sub(r"_FOLDERS = \(.*?\)", only, registry.read_text(), flags=re.S))
    return folder


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def listening(port):
    with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
        return True


class Daemon:
    """Another program that listens on a loopback port, such as Redis."""

    def __init__(self, port, program, *arguments):
        found = shutil.which(program) or shutil.which(program, path="/usr/sbin")
        assert found, f"{program} is missing. `make test` installs it."
        self.port, self.command = port, [found, *map(str, arguments)]

    def __enter__(self):
        self.process = subprocess.Popen(self.command, stdout=subprocess.DEVNULL)
        until(lambda: listening(self.port), self.command[0])
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(30)


def redis_server():
    port = free_port()
    daemon = Daemon(port, "redis-server", "--port", port, "--bind", "127.0.0.1", "--save", "")
    daemon.url = f"redis://127.0.0.1:{port}/0"
    return daemon


@dataclass
class Response:
    status: int
    headers: object
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)


def fetch(url, data=None, headers=None):
    try:
        response = _DIRECT.open(urllib.request.Request(url, data, headers or {}), timeout=60)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        return Response(response.status, response.headers, response.read())


class Server:
    def __init__(self, folder, source=None, workers=2, port=0, command=None, **environment):
        self.folder = Path(folder)
        self.folder.mkdir(exist_ok=True)
        self.cache = self.folder / "cache"
        self.workers, self.port = workers, port
        self.probe = "/readyz" if workers else "/healthz"
        self.command = command or [*COMMAND, "serve"]
        self.environment = {
            **os.environ,
            "FRICTIONLAB_CACHE_DIR": str(self.cache),
            **({"PYTHONPATH": str(source)} if source else {}),
            **environment,
        }

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.stop()

    def unready(self):
        """Do not wait for the workers to warm every model."""
        self.probe = "/healthz"
        return self

    def start(self):
        with (self.folder / "log").open("wb") as log:
            self.process = subprocess.Popen(
                [*self.command, "--port", str(self.port), "--workers", str(self.workers)],
                stdout=log,
                stderr=log,
                cwd=self.folder,
                env=self.environment,
                start_new_session=True,
            )
        try:
            self.port = int(until(self._announced_port, "the address")[1])
            self.url = f"http://127.0.0.1:{self.port}"
            until(self._answers, "the server to be ready", 400)
        except BaseException:
            self.stop()
            raise
        return self

    def _announced_port(self):
        assert self.process.poll() is None, self.log
        return re.search(r"is at http://127\.0\.0\.1:(\d+)/", self.log)

    def _answers(self):
        assert "Traceback" not in self.log, self.log
        with contextlib.suppress(OSError):
            return self.get(self.probe).status == 200

    def stop(self):
        self.process.terminate()
        self.process.wait(30)

    @property
    def log(self):
        return (self.folder / "log").read_text(encoding="utf-8")

    def jobs(self, status="done"):
        return re.findall(rf"job \w+ .* {status} ", self.log)

    def children(self, role=None):
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with contextlib.suppress(psutil.Error):
                if role is None or role in child.cmdline():
                    found.append(child)
        return found

    def get(self, path, **headers):
        return fetch(self.url + path, headers=headers)

    def solve(self, query):
        """Ask as a client should: again, for as long as the answer is 202."""

        def answered():
            response = self.get(f"/api/v1/solve/{query}")
            return response if response.status != 202 else None

        return until(answered, f"an answer to {query}", 300)
