"""List the models, with their settings, ranges and presets."""

import argparse

from frictionlab.cli import arguments, terminal
from frictionlab.solvers.core.catalogue import describe, when_left_out
from frictionlab.solvers.registry import MODELS


def declare(parser: argparse.ArgumentParser) -> None:
    arguments.add_json(parser)


def run(given: argparse.Namespace) -> None:
    if given.json:
        terminal.print_json({"models": [describe(model) for model in MODELS.values()]})
        return
    for model in MODELS.values():
        print(f"{model.id}: {model.question}")
        for setting in model.settings:
            print(f"  {setting.name}: {setting.title}")
            allowed = f"{setting.allowed()}. Default: {when_left_out(setting)}."
            terminal.print_paragraph(allowed, indent=" " * 6)
        terminal.print_paragraph(f"Presets: {', '.join(p.name for p in model.presets)}", "  ")
        print()
