"""Find the value of a setting at which a headline meets a target."""

import argparse

from frictionlab.cli import arguments, terminal
from frictionlab.solvers.core.errors import FrictionLabError
from frictionlab.solvers.core.wording import exact


def declare(parser: argparse.ArgumentParser) -> None:
    arguments.add_scenario(parser)
    parser.add_argument("--vary", required=True, metavar="SETTING", help="the lever")
    parser.add_argument(
        "--target", required=True, metavar="HEADLINE=VALUE", help="such as output=2"
    )
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    from frictionlab.analysis.batch import Patient
    from frictionlab.analysis.seek import seek

    scenario = arguments.read_scenario(given)
    with terminal.showing_progress():
        found = seek(Patient(), scenario, given.vary, *arguments.pair(given.target))
    if given.json:
        terminal.print_json(found)
    if not found.reached:
        raise FrictionLabError(found.summary)
    if not given.json:
        terminal.print_paragraph(found.summary)
        print(f"\n  {found.vary}={exact(found.value)}\n")
        terminal.print_paragraph(found.result.summary)
        for warning in found.result.warnings:
            terminal.print_paragraph(f"Note: {warning}")
        terminal.print_trust(scenario.model)
