"""Scenarios as `name=value` pairs, in links and on the command line."""

import re
from collections.abc import Iterable
from urllib.parse import parse_qsl, urlencode

from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import Scenario, resolve
from frictionlab.solvers.core.settings import Values
from frictionlab.solvers.core.wording import exact


def as_text(values: Values) -> dict[str, str]:
    return {name: exact(value) for name, value in values.items() if value is not None}


def to_query(values: Values) -> str:
    return urlencode(as_text(values))


def stated(scenario: Scenario) -> Values:
    """Return what a link holds. It is never empty, since that would open the first preset."""
    lever = scenario.model.lever.name
    return scenario.given or {lever: scenario.values[lever]}


def site_address(given: str) -> str:
    """Check the dashboard's address, which exports print and link to, and end it in a slash."""
    if len(given) > 300 or not re.fullmatch(r"https?://[\w.:\[\]-]+(/[\w.~%/-]*)?", given):
        raise SettingError(
            "site", f"The site must be an http or https address; got {quoted(given)}."
        )
    return given.rstrip("/") + "/"


def from_query(query: str) -> list[tuple[str, str]]:
    return parse_qsl(query.removeprefix("?"), keep_blank_values=True)


def once_each(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Collect the pairs. A name with two different values is an error."""
    found: dict[str, str] = {}
    for name, value in pairs:
        if found.setdefault(name, value) != value:
            raise SettingError(
                name,
                f"{quoted(name)} is given twice, as {quoted(found[name])} and {quoted(value)}. "
                "Give it once.",
            )
    return found


def restore(
    model: Model, pairs: Iterable[tuple[str, str]], fallback: Values
) -> tuple[Scenario, list[str]]:
    """Open a link as far as it can be opened. Also return why each dropped setting was dropped.

    A link that holds no usable setting opens `fallback`.
    """
    pairs = list(pairs)
    problems: list[str] = []
    while pairs:
        try:
            return resolve(model, once_each(pairs)), problems
        except SettingError as error:
            problems.append(str(error))
            # A faulty setting that the link does not name came with its preset.
            faulty = error.setting if error.setting in dict(pairs) else "preset"
            pairs = [pair for pair in pairs if pair[0] != faulty]
    return resolve(model, fallback), problems
