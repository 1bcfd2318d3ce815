"""Add workers to a dashboard that shares this cache folder or Redis."""

import argparse

from frictionlab.cli.arguments import whole_number


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--workers", default=1, type=whole_number(1, 256), metavar="N", help="default: %(default)s"
    )


def run(given: argparse.Namespace) -> None:
    from frictionlab.cli.supervisor import work

    work(given.workers)
