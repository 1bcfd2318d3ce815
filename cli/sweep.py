"""Solve a scenario over the range of one setting, or on a grid of two."""

import argparse

from frictionlab.charts.tables import Table, of_chart, word
from frictionlab.cli import arguments, terminal
from frictionlab.solvers.core.links import as_text


def declare(parser: argparse.ArgumentParser) -> None:
    arguments.add_scenario(parser)
    parser.add_argument(
        "--vary", action="append", required=True, metavar="SETTING", help="give it twice for a grid"
    )
    arguments.add_headline(parser)
    parser.add_argument(
        "--points", type=int, metavar="N", help="for each setting; default: 21, or 11 in a grid"
    )
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    from frictionlab.analysis.batch import Patient
    from frictionlab.analysis.sweep import sweep

    scenario = arguments.read_scenario(given)
    with terminal.showing_progress():
        found = sweep(Patient(), scenario, given.vary, given.headline, given.points)
    if given.json:
        terminal.print_json(found)
        return
    terminal.print_table(of_chart(found.charts["sweep"]))
    gaps = [
        [word(" ".join(map("=".join, as_text(point.settings).items()))), word(point.reason)]
        for point in found.points
        if point.value is None
    ]
    if gaps:
        terminal.print_table(Table("Points with no result", ["Settings", "Why"], gaps))
    terminal.print_trust(scenario.model)
