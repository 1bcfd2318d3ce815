"""Start the dashboard and its workers."""

import argparse
import os

from frictionlab.cli.arguments import whole_number


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", metavar="H", help="default: %(default)s")
    parser.add_argument(
        "--port",
        default=8050,
        type=whole_number(0, 65535),
        metavar="P",
        help="default: %(default)s; 0 picks a free one",
    )
    parser.add_argument(
        "--workers",
        default=min(max(os.cpu_count() or 2, 2), 4),
        type=whole_number(0, 256),
        metavar="N",
        help="solver processes; default: %(default)s",
    )
    parser.add_argument("--open", action="store_true", help="open the dashboard in a browser")


def run(given: argparse.Namespace) -> None:
    from frictionlab.cli.supervisor import serve

    serve(given.host, given.port, given.workers, given.open)
