"""The processes that the supervisor starts. Each stops when its standard input closes."""

import logging
import os
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any

_WEB_THREADS = 48  # most of them only wait for a worker


def start_logging() -> None:
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
    logging.getLogger("frictionlab").setLevel(logging.INFO)


def _when_orphaned(stop: Callable[[], None]) -> None:
    def watch() -> None:
        os.read(0, 1)
        stop()

    threading.Thread(target=watch, daemon=True).start()


def _worker(position: str) -> None:
    from frictionlab.cache.queue import shared_queue
    from frictionlab.cache.worker import Worker
    from frictionlab.solvers.registry import MODELS

    # A job that is cut short is run again when it is next asked for.
    _when_orphaned(lambda: os._exit(0))
    # Workers start on different models, so that they share the compiling.
    models = list(MODELS.values())
    Worker(shared_queue(), models[:: -1 if int(position) % 2 else 1]).work(
        lambda: os.write(1, b".")
    )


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
    start_logging()
    roles: dict[str, Callable[..., None]] = {
        "worker": _worker,
        "gunicorn": _gunicorn,
        "waitress": _waitress,
    }
    roles[sys.argv[1]](*sys.argv[2:])
