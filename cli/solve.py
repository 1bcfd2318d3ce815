"""Solve one scenario, and print its result."""

import argparse
from dataclasses import replace

from frictionlab.charts import tables
from frictionlab.cli import arguments, terminal
from frictionlab.solvers.core.run import run as solve

_PERIODS_SHOWN = (0, 1, 2, 3, 4, 5, 8, 10, 20, 40)


def declare(parser: argparse.ArgumentParser) -> None:
    arguments.add_scenario(parser)
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    scenario = arguments.read_scenario(given)
    with terminal.showing_progress():
        result = solve(scenario)
    if given.json:
        terminal.print_json(result)
        return
    print(result.summary)
    paths = tables.of_paths(result.paths)
    for table in (
        tables.of_figures("Key figures", {**result.headline, **result.context}.values()),
        replace(paths, rows=[row for row in paths.rows if row[0].value in _PERIODS_SHOWN]),
        *(tables.of_shares(shares.label, [shares]) for shares in result.shares.values()),
        *map(tables.of_decomposition, result.decompositions.values()),
    ):
        terminal.print_table(table)
    for warning in result.warnings:
        print()
        terminal.print_paragraph(f"Note: {warning}")
    terminal.print_trust(scenario.model)
