"""The Explore tab: three questions, each with a small form that the link remembers."""

from collections.abc import Mapping
from typing import Any

from dash import html
from dash.development.base_component import Component

from frictionlab.analysis.sensitivity import DRAWS, uncertain
from frictionlab.layouts import parts
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.core.wording import exact

QUESTIONS = {
    "sweep": "What if we did more, or less?",
    "seek": "What would it take?",
    "sensitivity": "How sure is that?",
}


def panel() -> Component:
    return html.Div(
        [_question(kind, title) for kind, title in QUESTIONS.items()], className="explore grid"
    )


def _question(kind: str, title: str) -> Component:
    return parts.region(
        kind,
        [
            html.H2(title),
            html.Div(id=f"form-{kind}"),
            parts.progress(kind, cancel=True),
            parts.message(kind),
            html.Div(
                [
                    html.Div(id=f"answer-{kind}", className="answer", role="status"),
                    html.Div(id=f"cards-{kind}", className="grid"),
                ],
                className="figures fades",
            ),
        ],
        state="idle",
    )


def form_props(model: Model, state: Mapping[str, str]) -> Props:
    numbers = {s.name: s.label for s in model.settings if isinstance(s, Number)}

    def select(label: str, key: str, choices: Mapping[str, str]) -> Component:
        options = parts.options(choices, state.get(key, ""))
        return parts.field(label, html.Select(options, id=key, **attributes(data_explore=key)))

    def row(*controls: Any) -> Component:
        return html.Div(list(controls), className="fields")

    lever_first = {model.lever.name: model.lever.label} | numbers
    target = parts.box(
        data_explore="seek.target",
        value=state.get("seek.target", ""),
        placeholder="such as 0.3",
        size=10,
    )
    forms = {
        "sweep": row(
            select("Figure", "sweep.headline", {}),
            select("Against", "sweep.vary", lever_first),
            select("And against", "sweep.and", {"": "Nothing else"} | numbers),
        ),
        "seek": row(
            select("Figure to reach", "seek.headline", {}),
            parts.field("Target", target),
            select("By moving", "seek.vary", lever_first),
            parts.button("Find it", "seek", "button primary"),
        ),
        "sensitivity": [
            row(
                select("Figure", "sensitivity.headline", {}),
                parts.field(
                    f"Vary all assumptions together ({DRAWS} solves)",
                    parts.box(
                        type="checkbox",
                        data_explore="sensitivity.together",
                        checked=state.get("sensitivity.together") == "true",
                    ),
                    "tick",
                ),
            ),
            _ranges(model, state),
        ],
    }
    return {f"form-{kind}": {"children": form} for kind, form in forms.items()}


def _ranges(model: Model, state: Mapping[str, str]) -> Component:
    rows = []
    for name, span in uncertain(model).items():
        setting, key = model.by_name[name], f"range.{name}"
        low, _, high = state.get(key, f"{exact(span.low)}:{exact(span.high)}").partition(":")
        boxes = [
            html.Td(
                parts.box(
                    data_explore=key, value=value, size=7, aria_label=f"{setting.label}: {end}"
                )
            )
            for end, value in (("from", low), ("to", high))
        ]
        rows.append(html.Tr([html.Th(setting.label, scope="row"), *boxes, html.Td(span.source)]))
    head = html.Tr(
        [html.Th(name, scope="col") for name in ("Assumption", "From", "To", "Source of our range")]
    )
    return html.Details(
        [
            html.Summary("Edit the ranges"),
            html.Div(html.Table([html.Thead(head), html.Tbody(rows)]), className="scroller"),
        ],
        open=any(key.startswith("range.") for key in state),
    )


def headline_props(model: Model, result: Result, state: Mapping[str, str]) -> Props:
    """Offer this result's headlines, the main one first."""
    figures = {key: result.headline[key] for key in (*model.tiles[:1], *result.headline)}
    choices = {key: f"{f.label} ({f.unit})" if f.unit else f.label for key, f in figures.items()}
    keys = (f"{kind}.headline" for kind in QUESTIONS)
    props: Props = {}
    for key in keys:
        chosen = state.get(key, model.tiles[0])
        gone = {} if chosen in choices else {chosen: f"{chosen} (not available here)"}
        props[key] = {"children": parts.options(choices | gone, chosen)}
    return props
