"""A model's controls, and what they show for a scenario."""

import re
from collections.abc import Mapping
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from frictionlab.layouts import parts
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.settings import Choice, Number, Setting, Switch, Values
from frictionlab.solvers.core.wording import brief, exact

_FOLDED = {"today": "Today's economy", "assumptions": "Assumptions"}
# About the share of a slider's length that one letter of a mark's label takes.
_LETTER = 0.024


def inputs(setting: Setting) -> tuple[str, str]:
    """Return the id and the property that change when the user moves this control."""
    if isinstance(setting, Number):
        return f"slider-{setting.name}", "value"
    return f"setting-{setting.name}", "checked" if isinstance(setting, Switch) else "value"


def sidebar(scenario: Scenario) -> Component:
    model = scenario.model
    props = control_props(model, scenario.given, scenario.values)
    pinned = [s for s in model.settings if isinstance(s, Choice) and s.pinned]

    def group(name: str) -> list[Setting]:
        return [s for s in model.settings if s.group == name and s not in pinned]

    presets = [
        parts.button(preset.label, "preset", "chip", data_preset=preset.name)
        for preset in model.presets
    ]
    folded = [
        html.Details(
            [html.Summary(title), *(_control(setting, props) for setting in group(name))],
            open=any(setting.name in scenario.given for setting in group(name)),
        )
        for name, title in _FOLDED.items()
        if group(name)
    ]
    return html.Aside(
        [
            html.H2("Presets"),
            html.Div(presets, className="chips"),
            *(_control(setting, props) for setting in pinned),
            html.H2("Policy"),
            *(_control(setting, props) for setting in group("policy")),
            *folded,
            html.Div(
                [parts.button("Undo", "undo"), parts.button("Reset", "reset")],
                className="buttons",
            ),
        ],
        className="controls",
        **attributes(aria_label="Settings"),
    )


def box_props(scenario: Scenario) -> Props:
    """Return the typed boxes. They take text: a number input would drop a decimal comma."""
    props = control_props(scenario.model, scenario.given, scenario.values)
    return {
        f"box-{s.name}": {
            "children": parts.box(
                id=f"setting-{s.name}",
                value=props[f"setting-{s.name}"]["value"],
                spellcheck="false",
                aria_describedby=f"help-{s.name} error-{s.name}",
            )
        }
        for s in scenario.model.settings
        if isinstance(s, Number)
    }


def control_props(model: Model, given: Values, values: Values) -> Props:
    """Return what every control shows. A value that the solver has yet to infer is left blank."""
    props: Props = {}
    for setting in model.settings:
        name, value = setting.name, values[setting.name]
        control, prop = inputs(setting)
        if not isinstance(setting, Number):
            props[control] = {prop: value}
            continue
        text = "" if value is None else exact(value)
        if name not in given and isinstance(value, float) and len(text) > 6:
            text = brief(value).replace("−", "-")
        props[f"setting-{name}"] = {"value": text}
        props[control] = _slider_props(model, setting, values)
        if setting.readout:
            props[f"readout-{name}"] = {"children": _subscripted(setting.readout(values))}
    return props


def _slider_props(model: Model, setting: Number, values: Values) -> dict[str, Any]:
    low, high = setting.low, setting.high
    today = values.get(setting.follows)
    if setting.link:
        primary = model.by_name[setting.link.to]
        assert isinstance(primary, Number)
        low, high = setting.limits(primary, values)
        if isinstance(today := values.get(primary.follows), float):
            today = setting.link.from_primary(today, values)
    marks = [(today, "today")] if isinstance(today, int | float) else []
    marks += [(mark.value, mark.label) for mark in setting.marks]
    value = values[setting.name]
    if setting.word:
        # The word has a notch of its own, past the top of the range.
        high += setting.step * max(1, round(0.1 * (high - low) / setting.step))
        marks.append((high, setting.word))
        value = high if value == setting.word else value
    props = {"min": low, "max": high, "marks": _marks(marks, low, high)}
    return props if value is None else {**props, "value": value}


def _marks(marks: list[tuple[float, str]], low: float, high: float) -> list[dict[str, Any]]:
    """Merge marks that coincide, and drop the label of one that would run into an earlier one."""
    kept: list[dict[str, Any]] = []

    def extent(value: float, label: str) -> tuple[float, float]:
        # As the style sheet aligns them: centred, but flush with the slider at its ends.
        at, size = (value - low) / (high - low), _LETTER * len(label)
        return at * (1 - size), at * (1 - size) + size

    for value, label in (mark for mark in marks if low <= mark[0] <= high):
        same = [mark for mark in kept if abs(mark["value"] - value) < 1e-9]
        if same:
            same[0]["label"] += f", {label}"
            continue
        start, end = extent(value, label)
        others = [extent(mark["value"], mark["label"]) for mark in kept]
        clear = all(end <= other[0] or other[1] <= start for other in others)
        kept.append({"value": value, "label": label if clear else ""})
    return kept


def _control(setting: Setting, props: Props) -> Component:
    name = setting.name
    box = f"setting-{name}"
    title = setting.title
    if isinstance(setting, Number) and setting.word:
        title += f", in {setting.unit}"  # beside the box, the unit would follow the word
    label = html.Label(_subscripted(title), htmlFor=box, id=f"label-{name}")
    body: list[Component]
    if isinstance(setting, Number):
        body = _number(setting, label, props)
    elif isinstance(setting, Switch):
        body = [dmc.Switch(id=box, label=setting.title, **props[box])]
    else:
        body = [label, _choice(setting, props[box])]
    return html.Div(
        [
            *body,
            html.P(id=f"error-{name}", className="control-error", role="alert"),
            html.P(setting.help, id=f"help-{name}", className="help", title=setting.source),
        ],
        className="control",
        **attributes(data_setting=name),
    )


def _subscripted(text: str) -> list[Component | str]:
    """Set the d of η_d low, and keep a symbol on the line of the word before it."""
    pieces = re.split(r"(?<=[α-ω])_(\w)", re.sub(r" (?=\([α-ω])", "\u00a0", text))
    return [html.Sub(piece) if i % 2 else piece for i, piece in enumerate(pieces)]


def _number(setting: Number, label: Component, props: Props) -> list[Component]:
    name = setting.name
    box = html.Span(id=f"box-{name}", className="box wide" if setting.word else "box")
    spoken = f"{setting.title}, in {setting.unit}" if setting.unit else setting.title
    slider = parts.slider(f"slider-{name}", spoken, step=setting.step, **props[f"slider-{name}"])
    unit = [html.Span(setting.unit, className="unit")] if setting.unit and not setting.word else []
    return [
        html.Div([label, box, *unit], className="control-head"),
        slider,
        html.P(id=f"fit-{name}", className="readout"),
        *([html.P(id=f"readout-{name}", className="readout")] if setting.readout else []),
    ]


def _choice(setting: Choice, props: Mapping[str, Any]) -> Component:
    options = [{"value": option.value, "label": option.label} for option in setting.options]
    shared = {"id": f"setting-{setting.name}", "data": options, "size": "sm", **props}
    if len(options) <= 3 and sum(len(option.label) for option in setting.options) <= 32:
        labelled = attributes(aria_labelledby=f"label-{setting.name}")
        return dmc.SegmentedControl(fullWidth=True, **shared, **labelled)
    return dmc.Select(
        searchable=len(options) > 8,
        allowDeselect=False,
        selectFirstOptionOnChange=True,
        nothingFoundMessage="No match",
        **shared,
    )
