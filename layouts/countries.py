"""The Countries page: a map and a table for each model that has country figures."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from frictionlab.layouts import cards, dialogs, parts, shell
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.registry import MODELS

MAPPED = [model for model in MODELS.values() if model.atlas]


def countries(ceilings: Mapping[str, float], problems: list[str]) -> Component:
    content = html.Div(
        [
            html.H1("Countries"),
            html.P(
                [
                    "What each country would gain from the same reform. Choose a country to open "
                    "its scenario. Is yours missing, or are your figures newer? ",
                    html.A("Use your own data", href="./your-data"),
                    ".",
                ],
                className="lead",
            ),
            *parts.link_problems(problems),
            *(_section(model, ceilings[model.id]) for model in MAPPED),
            *dialogs.holders(),
        ],
        className="front",
    )
    return shell.page(
        "countries",
        "Countries",
        content,
        script="countries",
        props=dialogs.props(),
        ceilings=ceilings,
    )


def _section(model: Model, ceiling: float) -> Component:
    assert model.atlas is not None
    lever, name = model.lever, f"countries-{model.id}"
    slider = parts.slider(
        f"ceiling-{model.id}",
        f"Cap on the {lever.label.lower()}",
        min=lever.low,
        max=lever.high,
        step=lever.step,
        value=ceiling,
    )
    reform = html.P(
        [
            f"Reform: {lever.label.lower()} capped at ",
            html.Strong(id=f"shown-{model.id}"),
            f" {lever.unit}",
        ]
    )
    return parts.region(
        name,
        [
            html.H2(f"{model.title}: {len(model.atlas.years)} countries"),
            html.P([html.Strong(f"{model.trust.label}. "), model.trust.text], className="trust"),
            html.Div(
                [
                    html.Div([reform, slider], className="control"),
                    parts.progress(name, cancel=True),
                ],
                className="reform",
            ),
            parts.message(name),
            html.Div(
                [
                    html.Div(id=f"map-{model.id}"),
                    html.Div(
                        [
                            cards.export_buttons(f"{model.id}--table", "table"),
                            html.Div(id=f"table-{model.id}"),
                        ],
                        className="ranking",
                    ),
                ],
                className="atlas figures fades",
            ),
        ],
        "country-section",
    )
