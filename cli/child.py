"""The processes that the supervisor starts. Each stops when its standard input closes."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from frictionlab.cli.process import collect_less_often, start_logging

_WEB_THREADS = 48  # most of them only wait for a worker


def _when_orphaned(stop: Callable[[], None]) -> None:
    def watch() -> None:
        os.read(0, 1)
        stop()

    threading.Thread(target=watch, daemon=True).start()


def _worker(position: str, quiet_until: str) -> None:
    """Until the given time, only the first worker starts, and it loads only one model."""
    # A job that is cut short is run again when it is next asked for.
    _when_orphaned(lambda: os._exit(0))
    if int(position):
        time.sleep(max(float(quiet_until) - time.time(), 0))

    from frictionlab.cache.queue import shared_queue
    from frictionlab.cache.worker import Worker
    from frictionlab.solvers.registry import MODELS

    # Workers start on different models, so that they share the compiling.
    models = list(MODELS.values())[:: -1 if int(position) % 2 else 1]
    Worker(shared_queue(), models).work(_pulse, float(quiet_until))


def _pulse() -> None:
    with suppress(BrokenPipeError):  # the supervisor has gone, and so we are about to stop
        os.write(1, b".")


def _gunicorn(descriptor: str) -> None:
    from gunicorn.app.base import BaseApplication

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name, value in {
                "bind": f"fd://{descriptor}",
                "worker_class": "gthread",
                "threads": _WEB_THREADS,
                "graceful_timeout": 1,
                "keepalive": 30,
                "limit_request_line": 8190,  # a comparison's link is long
                "worker_tmp_dir": "/dev/shm" if os.access("/dev/shm", os.W_OK) else None,
                "loglevel": "warning",
                "control_socket_disable": True,
            }.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            from frictionlab.app import server

            return server

    _when_orphaned(lambda: os.kill(os.getpid(), signal.SIGTERM))
    Application().run()


def _waitress(host: str, port: str) -> None:
    import waitress

    from frictionlab.app import server

    _when_orphaned(lambda: os._exit(0))
    # Past `inbuf_overflow` bytes it would spool an upload, and so firms' records, to disk.
    waitress.serve(server, host=host, port=int(port), threads=_WEB_THREADS, inbuf_overflow=2**27)


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the supervisor's to handle
    collect_less_often()
    start_logging()
    roles: dict[str, Callable[..., None]] = {
        "worker": _worker,
        "gunicorn": _gunicorn,
        "waitress": _waitress,
    }
    roles[sys.argv[1]](*sys.argv[2:])
