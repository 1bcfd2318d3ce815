"""Turns what a user gave into a complete, valid scenario."""

import difflib
import math
from collections.abc import Mapping
from dataclasses import dataclass
from graphlib import TopologicalSorter

from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.settings import Choice, Number, Value, Values
from frictionlab.solvers.core.wording import brief, exact


@dataclass(frozen=True)
class Scenario:
    """A model with a value for every setting. `given` holds those that the user set."""

    model: Model
    given: Values
    values: Values

    def number(self, name: str) -> float:
        value = self.values[name]
        assert isinstance(value, int | float), f"{name} holds {value!r}"
        return float(value)

    def choice(self, name: str) -> str:
        return str(self.values[name])

    def switch(self, name: str) -> bool:
        return bool(self.values[name])


def resolve(model: Model, raw: Mapping[str, object]) -> Scenario:
    """Validate `raw`, and fill in what it leaves out. The key `preset` names a starting point.

    Raises `SettingError` for the first fault. Nothing is clamped or rounded.
    """
    given = _read(model, raw)
    values = _complete(model, given)
    scenario = Scenario(model, given, {name: values[name] for name in model.by_name})
    if model.validate:
        model.validate(scenario)
    return scenario


def displaced_by(model: Model, name: str) -> list[str]:
    """List the settings that give way when `name` is set.

    They are its other scale, what it picks or sets, and any number that would set it.
    """
    setting = model.by_name[name]
    names = {name}
    if isinstance(setting, Choice):
        names |= {picked for option in setting.options for picked in option.sets}
    for number in model.settings:
        if isinstance(number, Number) and name in (number.name, *number.sets):
            names |= set(number.sets) if number is setting else {number.name}
    for alias, primary in linked_pairs(model):
        if names & {alias.name, primary.name}:
            names |= {alias.name, primary.name}
    return sorted(names - {name})


def linked_pairs(model: Model) -> list[tuple[Number, Number]]:
    """List each linked setting with its primary, after the pairs that its link reads."""
    numbers = {s.name: s for s in model.settings if isinstance(s, Number)}
    links = {name: number.link for name, number in numbers.items() if number.link}
    needs = {
        name: [other for other in links if links[other].to in link.reads]
        for name, link in links.items()
    }
    order = TopologicalSorter(needs).static_order()
    return [(numbers[name], numbers[links[name].to]) for name in order]


def _read(model: Model, raw: Mapping[str, object]) -> dict[str, Value]:
    given: dict[str, Value] = {}
    for name, value in raw.items():
        if name == "preset":
            continue
        if name not in model.by_name:
            close = difflib.get_close_matches(name, model.by_name, n=1)
            hint = f" Did you mean {close[0]}?" if close else ""
            raise SettingError(
                name,
                f"Unknown setting {quoted(name)} for {model.id}.{hint} "
                f"Choose from: {', '.join(model.by_name)}.",
            )
        setting = model.by_name[name]
        # A result's settings hold None for such a number where it has no value.
        if not (value is None and isinstance(setting, Number) and setting.sets):
            given[name] = setting.read(value)
    if "preset" not in raw:
        return given
    displaced = {other for name in given for other in displaced_by(model, name)}
    preset = _read(model, _preset(model, raw["preset"]))
    return {name: value for name, value in preset.items() if name not in displaced} | given


def _preset(model: Model, name: object) -> Values:
    for preset in model.presets:
        if preset.name == name:
            return preset.settings
    names = ", ".join(preset.name for preset in model.presets)
    raise SettingError("preset", f"Unknown preset {quoted(name)}. Choose from: {names}.")


def _complete(model: Model, given: Values) -> dict[str, Value]:
    """Fill in defaults, then picked and set values, then linked scales, then the reform's twins."""
    values: dict[str, Value] = {s.name: s.default for s in model.settings}
    for setting in model.settings:
        if isinstance(setting, Choice):
            values |= setting.option(given.get(setting.name, setting.default)).sets
    pairs = linked_pairs(model)
    # A link's maps may read any other setting, so those must be in range first.
    linked = {setting.name for pair in pairs for setting in pair}
    for name, value in given.items():
        if isinstance(setting := model.by_name[name], Number):
            if name not in linked:
                setting.require_in_range(value)
            values |= {other: rule(_real(value)) for other, rule in setting.sets.items()}
    values |= given
    stated = set(given)
    for alias, primary in pairs:
        if alias.name in given or primary.name in given:
            _settle_link(alias, primary, given, values)
            stated.add(primary.name)
    for setting in model.settings:
        if isinstance(setting, Number) and setting.follows and setting.name not in stated:
            values[setting.name] = values[setting.follows]
    for alias, primary in pairs:
        if alias.link and alias.name not in given:
            values[alias.name] = alias.link.from_primary(_real(values[primary.name]), values) + 0.0
    return values


def _settle_link(alias: Number, primary: Number, given: Values, values: dict[str, Value]) -> None:
    """Check a pair of which one or both are given, and put the primary's value in `values`."""
    assert alias.link is not None
    if alias.name not in given:
        primary.require_in_range(given[primary.name])
        return
    # A value that was derived from the primary's own end can lie a rounding error beyond it.
    alias.require_in_range(round(_real(given[alias.name]), 9), alias.limits(primary, values))
    implied = alias.link.to_primary(_real(given[alias.name]), values) + 0.0
    value = values[primary.name] = _real(given.get(primary.name, implied))
    if not math.isclose(implied, value, rel_tol=1e-6, abs_tol=1e-9):
        primary.require_in_range(value)
        raise SettingError(
            alias.name,
            f"{alias.name}={exact(given[alias.name])} conflicts with "
            f"{primary.name}={exact(value)}: it means {primary.name}={brief(implied)}. "
            "They are one quantity, so give only one of them.",
        )


def _real(value: Value) -> float:
    assert isinstance(value, int | float)
    return float(value)
