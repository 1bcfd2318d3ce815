"""Keeps the web server and the workers running, and stops them together."""

import ipaddress
import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import IO

from frictionlab.cache.config import Config, proxies
from frictionlab.cache.queue import JobQueue
from frictionlab.cli.process import start_logging
from frictionlab.solvers.core.errors import FrictionLabError, Unavailable
from frictionlab.solvers.registry import MODELS

log = logging.getLogger("frictionlab")

_RESTART_SECONDS = 1  # between starts of one child, so that one that cannot start does not spin
_STOP_SECONDS = 5
_NOTICE_SECONDS = 10
_FROZEN_SECONDS = 30
# Where cores are few, workers leave them to the web server and the first page for this long.
_QUIET_SECONDS = 5


@dataclass
class _Child:
    name: str
    arguments: list[str]
    descriptors: tuple[int, ...] = ()
    pulses: bool = False  # it writes to standard output for as long as it is responsive
    process: subprocess.Popen[bytes] | None = None
    started: float = 0
    heard: float = 0

    def keep_running(self) -> None:
        if self.process is not None:
            if self.pulses and time.monotonic() - self.heard > _FROZEN_SECONDS:
                self.process.kill()
            if self.process.poll() is None or time.monotonic() - self.started < _RESTART_SECONDS:
                return
            log.warning("%s stopped (status %s); restarting", self.name, self.process.returncode)
            self.close()
        self.started = self.heard = time.monotonic()
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "frictionlab.cli.child", *self.arguments],
            stdin=subprocess.PIPE,  # a child stops when this closes, however we die
            stdout=subprocess.PIPE if self.pulses else None,
            pass_fds=self.descriptors,
            env={"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **os.environ},
        )

        if self.pulses:
            threading.Thread(target=self._listen, args=(self.process.stdout,), daemon=True).start()

    def _listen(self, pulses: IO[bytes]) -> None:
        with pulses:
            while os.read(pulses.fileno(), 64):
                self.heard = time.monotonic()

    def close(self) -> None:
        if self.process is not None and self.process.stdin is not None:
            self.process.stdin.close()

    def wait(self) -> None:
        if self.process is not None:
            try:
                self.process.wait(_STOP_SECONDS)
            except subprocess.TimeoutExpired:
                self.process.kill()
                self.process.wait()


def serve(host: str, port: int, workers: int, open_browser: bool) -> None:
    start_logging()
    queue = _open_queue()
    listener = _listen(host, port)
    port = listener.getsockname()[1]
    warn_if_open(listener.getsockname()[0])
    if sys.platform == "win32":
        listener.close()  # Windows cannot hand a socket to a child
        web = _Child("The web server", ["waitress", host, str(port)])
    else:
        web = _Child("The web server", ["gunicorn", str(listener.fileno())], (listener.fileno(),))
    shown = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    address = f"http://{shown}:{port}/"
    print(f"Friction Lab is at {address} (Ctrl-C stops it)", flush=True)
    if open_browser and (sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & {*os.environ}):
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    crowded = (os.cpu_count() or 1) < workers + 2 and len(MODELS) > 1
    children = [web, *_workers(workers, time.time() + _QUIET_SECONDS * crowded)]
    _supervise(children, _warm_up_notices(queue) if workers else lambda: None)


def work(workers: int) -> None:
    queue = _open_queue()
    start_logging()
    _supervise(_workers(workers), _warm_up_notices(queue))


def warn_if_open(address: str) -> None:
    if not (ipaddress.ip_address(address).is_loopback or os.environ.get("FRICTIONLAB_PASSWORD")):
        log.warning("Warning: anyone who can reach this port can use it. Set FRICTIONLAB_PASSWORD.")


def _workers(count: int, quiet_until: float = 0) -> list[_Child]:
    return [
        _Child(f"Worker {n + 1}", ["worker", str(n), str(quiet_until)], pulses=True)
        for n in range(count)
    ]


def _open_queue() -> JobQueue:
    """Open the queue, and fail at once if its folder cannot be written. Redis may come later."""
    config = Config()
    proxies()
    queue = JobQueue(config)
    if not config.redis_url:
        logging.disable()  # the error below says it all
        try:
            queue.forget("start-up")
            queue.backend.depth("slider")
            queue.ledger.outcome("start-up")
        except Unavailable as error:
            raise FrictionLabError(
                f"{error} Set FRICTIONLAB_CACHE_DIR to a folder that can be written, in place of "
                f"{config.folder}."
            ) from None
        finally:
            logging.disable(logging.NOTSET)
    return queue


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno and error.errno > 0 else "no such address"
        raise FrictionLabError(
            f"Cannot listen on {host}, port {port}: {reason}. Choose another with --port or --host."
        ) from None


def _warm_up_notices(queue: JobQueue) -> Callable[[], None]:
    """Return a function that, called often, reports on the warm-up until it ends."""
    log.info("Preparing %d models. The first start compiles their kernels.", len(MODELS))
    start = time.monotonic()
    next_notice: float | None = _NOTICE_SECONDS

    def notice() -> None:
        nonlocal next_notice
        if next_notice is None:
            return
        elapsed = time.monotonic() - start
        ready = False
        with suppress(Unavailable):
            ready = any(worker.ready for worker in queue.ledger.workers())
        if ready:
            log.info("All models are ready.")
            next_notice = None
        elif elapsed > next_notice:
            log.info("Still compiling (%.0f s). Models that are ready can be used.", elapsed)
            next_notice += _NOTICE_SECONDS

    return notice


def _supervise(children: list[_Child], each_turn: Callable[[], None]) -> None:
    signals: list[int] = []
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda received, _: signals.append(received))
    try:
        while not signals:
            for child in children:
                child.keep_running()
            each_turn()
            time.sleep(0.1)
    finally:
        for child in children:
            child.close()
        for child in children:
            child.wait()
    log.info("Stopped.")
