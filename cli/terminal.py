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
    rows = [table.header, *table.text]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    print(f"\n{table.title}")
    for row in rows:
        cells = (
            cell.rjust(width) if numeric else cell.ljust(width)
            for cell, width, numeric in zip(row, widths, table.numeric, strict=True)
        )
        print("  " + "  ".join(cells).rstrip())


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
