"""Printing for a terminal: tables, paragraphs, JSON and progress."""

import sys
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager

import msgspec

from frictionlab.charts.tables import Table
from frictionlab.solvers.core import progress
from frictionlab.solvers.core.model import Model

WIDTH = 100


def print_json(document: object) -> None:
    print(msgspec.json.format(msgspec.json.encode(document)).decode())


def print_paragraph(text: str, indent: str = "") -> None:
    print(textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent))


def print_table(table: Table) -> None:
    """Print a table. One of numbers that is too wide goes on below, with its first column again."""
    first, *others = (
        [(str.rjust if numeric else str.ljust)(cell, max(map(len, column))) for cell in column]
        for column, numeric in zip(
            zip(table.header, *table.text, strict=True), table.numeric, strict=True
        )
    )
    blocks = [[first]]
    for column in others:
        width = sum(2 + len(one[0]) for one in (*blocks[-1], column))
        if width > WIDTH and blocks[-1][1:] and all(table.numeric[1:]):
            blocks.append([first])
        blocks[-1].append(column)
    for number, block in enumerate(blocks):
        print(f"\n{table.title}{', continued' if number else ''}")
        for row in zip(*block, strict=True):
            print("  " + "  ".join(row).rstrip())


def print_trust(model: Model) -> None:
    print()
    print_paragraph(f"{model.trust.label}. {model.trust.text}")


@contextmanager
def showing_progress() -> Iterator[None]:
    """Keep one line of progress on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield
        return

    def show(fraction: float, doing: str) -> None:
        print(f"\r\x1b[K{doing}: {fraction:.0%}", end="", file=sys.stderr, flush=True)

    try:
        with progress.listening(show):
            yield
    finally:
        print("\r\x1b[K", end="", file=sys.stderr, flush=True)
