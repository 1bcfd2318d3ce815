"""Check a model, or all of them, against the figures in its paper."""

import argparse

from frictionlab.charts import checks
from frictionlab.cli import arguments, terminal
from frictionlab.solvers.core.replication import replicate
from frictionlab.solvers.registry import MODELS, find_model


def declare(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", nargs="?", metavar="MODEL", help=", ".join(MODELS))
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    models = MODELS.values() if given.model is None else [find_model(given.model)]
    with terminal.showing_progress():
        replications = [replicate(model) for model in models]
    if given.json:
        terminal.print_json({"models": replications})
        return
    for replication in replications:
        terminal.print_paragraph(f"{replication.model}: {replication.citation}")
        print(replication.summary)
        for section in checks.sections(replication):
            terminal.print_table(section.table)
            for number, note in enumerate(section.notes, 1):
                terminal.print_paragraph(f"[{number}] {note}", indent="  ")
        print()
    terminal.print_paragraph(checks.RULE)
