"""What every export says about where its figures come from."""

from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario, linked_pairs
from frictionlab.solvers.core.settings import Choice, Setting, Value
from frictionlab.solvers.core.wording import exact, with_unit


def shown(setting: Setting, value: Value) -> str:
    """Write a setting's value for a reader: "7.25 days", "Kenya", "yes"."""
    if isinstance(setting, Choice):
        return setting.option(value).label
    if isinstance(value, bool):
        return "yes" if value else "no"
    unit = getattr(setting, "unit", "")
    if isinstance(value, str):
        return value
    return with_unit(exact(value).replace("-", "−"), unit.removesuffix("s") if value == 1 else unit)


def changed_settings(scenario: Scenario) -> list[tuple[str, str]]:
    """List what the user set, as (label, value), in the page's order."""
    twice = {
        a.name for a, primary in linked_pairs(scenario.model) if primary.name in scenario.given
    }
    return [
        (setting.title, shown(setting, scenario.given[setting.name]))
        for setting in scenario.model.settings
        if setting.name in scenario.given and setting.name not in twice
    ]


def source_line(model: Model, result: Result) -> str:
    return f"Source: Friction Lab {result.version}, solving the model of {model.paper}."


def footer(scenario: Scenario, result: Result) -> list[str]:
    """Return the lines that let a picture stand alone."""
    settings = "; ".join(f"{label}: {value}" for label, value in changed_settings(scenario))
    trust = scenario.model.trust
    return [
        f"Scenario: {result.summary}" + (f" Settings: {settings}." if settings else ""),
        " ".join([f"{trust.label}. {trust.text}", *result.warnings]),
        source_line(scenario.model, result),
    ]
