"""A scenario's settings in words, and the three ways to reproduce it."""

import json
import shlex

from frictionlab.analysis.words import amount
from frictionlab.solvers.core.links import as_text, stated, to_query
from frictionlab.solvers.core.scenario import Scenario, linked_pairs
from frictionlab.solvers.core.settings import Choice, Number, Setting, Value, Values
from frictionlab.solvers.core.wording import exact, with_unit


def shown(setting: Setting, value: Value) -> str:
    """Write a setting's value for a reader: "7.25 days", "Kenya", "yes"."""
    if isinstance(setting, Choice):
        return setting.option(value).label
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, str):
        return value or "not set"
    unit = setting.unit if isinstance(setting, Number) else ""
    return with_unit(exact(value).replace("-", "−"), unit.removesuffix("s") if value == 1 else unit)


def changed_settings(scenario: Scenario, solved: Values | None = None) -> list[str]:
    """List what the user set, in the page's order. A result's settings add today's values."""
    given = scenario.given
    twice = {alias.name for alias, primary in linked_pairs(scenario.model) if primary.name in given}
    return [
        f"{setting.label}: {shown(setting, given[setting.name])}{_today(setting, solved or {})}"
        for setting in scenario.model.settings
        if setting.name in given and setting.name not in twice
    ]


def _today(setting: Setting, solved: Values) -> str:
    if isinstance(setting, Number) and isinstance(
        today := solved.get(setting.follows), int | float
    ):
        return f" (today {amount(setting, today)})"
    return ""


def link(scenario: Scenario, site: str = "./") -> str:
    return f"{site}{scenario.model.id}?{to_query(stated(scenario))}"


def python_call(scenario: Scenario) -> str:
    def literal(value: Value) -> str:
        return json.dumps(value) if isinstance(value, str) else exact(value).capitalize()

    settings = [f"{name}={literal(value)}" for name, value in scenario.given.items()]
    return f"frictionlab.solve({', '.join([literal(scenario.model.id), *settings])})"


def command(scenario: Scenario) -> str:
    settings = map("=".join, as_text(scenario.given).items())
    return shlex.join(["frictionlab", "solve", scenario.model.id, *settings])
