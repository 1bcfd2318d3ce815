"""Measure a friction from your own file."""

import argparse
import multiprocessing
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from frictionlab.analysis.measuring import (
    KINDS,
    MAX_BYTES,
    PRIVACY,
    Measurement,
    Question,
    figure_text,
    measure,
    with_model,
)
from frictionlab.analysis.measuring.kinds import find_kind
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.cli import arguments, terminal
from frictionlab.solvers import registry
from frictionlab.solvers.core.errors import FrictionLabError, SettingError, quoted
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.wording import exact

_OPTIONS = {option.name: option for kind in KINDS.values() for option in kind.options}
_CHOICES_SHOWN = 15
_LARGE_FILE = 1_000_000  # bytes


def declare(parser: argparse.ArgumentParser) -> None:
    parser.epilog = PRIVACY
    parser.add_argument("kind", metavar="KIND", help=", ".join(KINDS))
    others = "; ".join(f"{kind.name} takes {kind.others}" for kind in KINDS.values() if kind.others)
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help=f"CSV, TSV, Excel or Stata. In further files, {others}",
    )
    parser.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="ROLE=NAME",
        help="use the column NAME for ROLE, or 'none' to do without",
    )
    for option in _OPTIONS.values():
        takers = [kind.name for kind in KINDS.values() if option in kind.options]
        parser.add_argument(
            _flag(option.name),
            metavar="|".join(option.choices) or "TEXT",
            help=option.label + ("" if len(takers) == len(KINDS) else f" ({', '.join(takers)})"),
        )
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    options = _options(given)
    first, *others = (_read(Path(name)) for name in given.files)
    with _solver(find_kind(given.kind).model, apart=len(first[0]) > _LARGE_FILE) as solve:
        try:
            measurement = measure(given.kind, *first, options, others)
        except Question as question:
            raise SettingError(question.setting, f"{question} {_how_to_answer(question)}") from None
        if measurement.scenario is not None:
            try:
                with terminal.showing_progress():
                    result = solve(measurement.scenario)
            except FrictionLabError as failure:
                measurement = with_model(measurement, str(failure))
            else:
                measurement = with_model(measurement, result)
    if given.json:
        terminal.print_json(measurement.to_dict())
    else:
        _print(measurement)


@contextmanager
def _solver(model: str, apart: bool) -> Iterator[Callable[[dict[str, float]], Result]]:
    """Yield a way to solve. Loading a solver takes as long as reading a large file, so do both."""
    if not apart:
        yield lambda settings: registry.solve(model, **settings)
        return
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        pool.apply_async(registry.solve, (model,))
        yield lambda settings: pool.apply(registry.solve, (model,), settings)


def _options(given: argparse.Namespace) -> dict[str, str]:
    options = {name: getattr(given, name) or "" for name in _OPTIONS}
    roles = {role.name: role for role in find_kind(given.kind).roles}
    for name, column in map(arguments.pair, given.column):
        if name not in roles:
            raise SettingError(
                "column", f"Unknown role {quoted(name)}. Choose from: {', '.join(roles)}."
            )
        options[roles[name].option] = column
    return options


def _read(path: Path) -> tuple[bytes, str]:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1), path.name
    except OSError as error:
        raise SettingError("file", f"Cannot read {str(path)!r}: {error.strerror}.") from None


def _flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def _how_to_answer(question: Question) -> str:
    flag = " ".join(f"--column {role}=NAME" for role in question.roles) or _flag(question.setting)
    more = ", …" if len(question.choices) > _CHOICES_SHOWN else "."
    shown = ", ".join(map(quoted, question.choices[:_CHOICES_SHOWN]))
    return f"Give {flag} with one of: {shown}{more}"


def _print(measurement: Measurement) -> None:
    terminal.print_paragraph(measurement.summary)
    figures = [
        [word(figure.label), Cell(figure.value, figure_text(figure)), word(figure.note)]
        for figure in measurement.figures.values()
    ]
    rows, preview = measurement.rows, measurement.preview
    counts = {"Read": rows.read, "Used": rows.used}
    counts |= {f"Dropped: {reason}": count for reason, count in rows.dropped.items()}
    places = [
        place for place, name in enumerate(preview.header) if name in measurement.columns.values()
    ]
    for table in (
        Table("Key figures", ["Measure", "Value", "Note"], figures),
        Table(
            "Columns", ["Role", "Column"], [_words(*pair) for pair in measurement.columns.items()]
        ),
        Table(
            "First rows",
            [preview.header[place] for place in places],
            [_words(*(row[place] for place in places)) for row in preview.rows],
        ),
        Table(
            "Rows", ["", "Rows"], [[word(name), Cell(n, f"{n:,}")] for name, n in counts.items()]
        ),
    ):
        terminal.print_table(table)
    print()
    for note in measurement.notes:
        terminal.print_paragraph(note)
    for warning in measurement.warnings:
        terminal.print_paragraph(f"Note: {warning}")
    if measurement.settings:
        settings = " ".join(
            f"{name}={exact(value)}" for name, value in measurement.settings.items()
        )
        print(f"\nTo use these figures:\n  frictionlab solve {measurement.model} {settings}")


def _words(*texts: str) -> list[Cell]:
    """Keep a file's control characters away from the terminal."""
    return [word("".join(c if c.isprintable() else " " for c in text)) for text in texts]
