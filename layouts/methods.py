"""The Methods page: each model's `method.md`, with its equations folded away."""

import re

from dash import dcc, html
from dash.development.base_component import Component

from frictionlab.layouts import shell
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.registry import MODELS

_TECHNICAL = "## Equations"


def methods() -> Component:
    contents = [
        html.Li([html.A(model.title, href=f"#{model.id}"), f": {model.question}"])
        for model in MODELS.values()
    ]
    content = html.Div(
        [
            html.H1("Methods"),
            html.P(
                "Each model is a small artificial economy from a research paper. It shows how a "
                "mechanism works and roughly how much it matters. It does not forecast.",
                className="lead",
            ),
            html.Ul(contents),
            *map(_section, MODELS.values()),
        ],
        className="prose",
    )
    return shell.page("methods", "Methods", content, script="methods")


def _section(model: Model) -> Component:
    plain, heading, technical = model.method.partition(_TECHNICAL)
    links: list[Component | str] = [
        html.A("Open the model", href=f"./{model.id}"),
        " · ",
        html.A("Check it against the paper", href=f"./{model.id}#check"),
    ]
    details = html.Details(
        [
            html.Summary("Equations, departures from the paper and limits"),
            _text(heading + technical),
        ]
    )
    return html.Section(
        [
            html.H2(model.title),
            html.P(model.citation, className="source"),
            html.P([html.Strong(f"{model.trust.label}. "), *links]),
            _text(plain),
            *([details] if technical else []),
        ],
        id=model.id,
    )


def _text(markdown: str) -> Component:
    deeper = re.sub(r"^## ", "### ", markdown, flags=re.MULTILINE)
    return dcc.Markdown(deeper, mathjax="$" in markdown)
