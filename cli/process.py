"""Settings that every process of ours starts with."""

import atexit
import gc
import logging


def collect_less_often() -> None:
    """Spare Python's collector from searching our libraries, while they load and at the exit.

    They are large, and never become garbage. At the usual pace that is a quarter of a start.
    """
    gc.set_threshold(200_000, 10, 10)
    atexit.register(gc.freeze)


def start_logging() -> None:
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
    logging.getLogger("frictionlab").setLevel(logging.INFO)
