"""Arguments that several commands share."""

import argparse
from collections.abc import Callable
from typing import NoReturn

from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.links import once_each
from frictionlab.solvers.core.scenario import Scenario, resolve
from frictionlab.solvers.registry import MODELS, find_model


class Parser(argparse.ArgumentParser):
    """Reports a mistake on one line, like any other bad input."""

    def error(self, message: str) -> NoReturn:
        raise SettingError("command", f"{message}. See '{self.prog} --help'.")


def add_scenario(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("model", metavar="MODEL", help=", ".join(MODELS))
    parser.add_argument(
        "settings",
        nargs="*",
        default=[],
        metavar="name=value",
        help="'frictionlab models' lists the names and ranges",
    )
    parser.add_argument("--preset", metavar="NAME", help="start from one of the model's presets")


def add_headline(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--headline", metavar="KEY", help="default: the model's main one")


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON in place of a table")


def read_scenario(arguments: argparse.Namespace) -> Scenario:
    model = find_model(arguments.model)
    pairs = [pair(text) for text in arguments.settings]
    if arguments.preset is not None:
        pairs.append(("preset", arguments.preset))
    return resolve(model, once_each(pairs))


def pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise SettingError(text, f"Write a setting as name=value; got {quoted(text)}.")
    return name.strip(), value


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(
                f"must be a whole number from {low} to {high}; got {quoted(text)}"
            )
        return int(text)

    return read
