"""The results of a model's page: the answer first, then its charts and tables."""

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from frictionlab.charts import tables
from frictionlab.exports.explored import CURVE_AFTER
from frictionlab.layouts import cards, check, dialogs, explore, parts
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core import glossary, wording
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.settings import Number


def answer(model: Model, problems: list[str]) -> list[Component]:
    """Return the frame of the sentence and the key figures."""
    buttons = dialogs.header_buttons(
        parts.button("Save", "openSave"), parts.button("Compare", "compare")
    )
    trust: list[Component | str] = [
        html.Strong(f"{model.trust.label}. "),
        f"{model.trust.text} ",
        html.A("See the check", href="#check"),
    ]
    return [
        html.Div([html.H1(model.question), buttons], className="kicker"),
        *parts.link_problems(problems),
        html.P(
            id="summary", className="fades", **attributes(aria_live="polite", aria_atomic="true")
        ),
        html.P(trust, className="trust"),
        html.Div(parts.progress("results", cancel=True), className="floating"),
        html.Div(id="figures", className="figures fades"),
        html.P(id="headline-range"),
    ]


def tabs(model: Model) -> Component:
    panels = {
        "results": (
            "Results",
            [html.Div(id="cards", className="grid figures fades")],
        ),
        "explore": ("Explore", html.Div(explore.panel(), className="figures fades")),
        "check": ("Check against the paper", check.panel(model)),
        "table": ("Table", html.Div(id="tables", className="figures fades")),
    }
    heads = dmc.TabsList([dmc.TabsTab(title, value=name) for name, (title, _) in panels.items()])
    bodies = [dmc.TabsPanel(panel, value=name) for name, (_, panel) in panels.items()]
    return html.Div(
        [
            cards.ruler(),
            dmc.Tabs([heads, *bodies], id="tabs", value="results"),
            html.Div(id="terms"),
        ],
        className="below",
    )


def empty_props(model: Model) -> Props:
    """Return a card for each of the model's charts, and a place for its main slider's curve."""
    own = [cards.card(name) for name in model.charts]
    curve = parts.region(
        "curve",
        [
            html.Div(id="cards-curve", className="figures fades"),
            parts.progress("curve", cancel=True),
            parts.message("curve"),
        ],
        state="idle",
    )
    return {"cards": {"children": [*own[:CURVE_AFTER], curve, *own[CURVE_AFTER:]]}}


def answer_props(model: Model, result: Result) -> Props:
    tiles = [result.headline[name] for name in model.tiles if name in result.headline]
    figures = [
        html.Div([_tile(model, one) for one in tiles], id="tiles", className="tiles"),
        html.Div(
            [_tile(model, one) for one in result.context.values()],
            id="context",
            className="context",
        ),
        html.Ul(parts.notices(result.warnings), id="warnings", className="warnings"),
    ]
    props: Props = {"summary": {"children": result.summary}, "figures": {"children": figures}}
    beside = [model.trust.label, model.trust.text, *(s.label for s in model.settings)]
    props |= parts.terms_props(glossary.used([*result.words(), *beside], model.glossary))
    for setting in model.settings:
        if isinstance(setting, Number):
            fit = result.fit.get(setting.name)
            shown = (
                [wording.level(value, fit.unit) for value in (fit.target, fit.value)] if fit else []
            )
            props[f"fit-{setting.name}"] = {
                "children": "Target {}; the model gives {}".format(*shown) if fit else ""
            }
    return props


def table_props(result: Result) -> Props:
    found = [
        tables.of_figures("Key figures", (result.headline | result.context).values()),
        *([tables.of_fit(result.fit.values()).without_units()] if result.fit else []),
        *map(tables.of_chart, result.charts.values()),
    ]
    return {"tables": {"children": [parts.table(table) for table in found]}}


def _tile(model: Model, figure: Figure) -> Component:
    return html.Div(
        [
            html.Span(parts.explained(figure.label, model.glossary), className="label"),
            html.Span(figure.text, className="value wordy" if len(figure.text) > 12 else "value"),
            html.Span(parts.explained(tables.remark(figure), model.glossary), className="note"),
        ],
        className=f"tile {figure.origin}",
    )
