"""The home page: each model's question, with its answer to the first preset."""

from dash import html
from dash.development.base_component import Component

from frictionlab.layouts import parts, shell
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.registry import MODELS

_ELSEWHERE = (
    ("countries", "See it by country", "one reform, on a map and in a table."),
    ("your-data", "Bring a file", "measure a friction from a census, a survey or order books."),
    ("compare", "Put scenarios side by side", "up to four, from any of the models."),
    ("methods", "Read how it works", "each model in plain words, and its limits."),
)


def home() -> Component:
    content = html.Div(
        [
            html.H1("What do frictions cost an economy?"),
            html.P(
                "Pick a question and move a slider. A published economic model is solved as you "
                "watch, and every answer says how far it can be trusted.",
                className="lead",
            ),
            parts.region(
                "home",
                [
                    parts.progress("home"),
                    html.Div([*map(_question, MODELS.values()), _more()], className="questions"),
                ],
            ),
        ],
        className="front",
    )
    return shell.page("", shell.NAME, content, script="home")


def _more() -> Component:
    items = [
        html.Li([html.A(name, href=f"./{path}"), f": {use}"]) for path, name, use in _ELSEWHERE
    ]
    return html.Aside([html.P("Go further", className="topic"), html.Ul(items)])


def _question(model: Model) -> Component:
    named = shell.attributes(aria_label=f"The numbers for {model.title}")
    numbers = html.A("The numbers", href=f"./{model.id}#table", **named)
    return html.Article(
        [
            html.P(model.title, className="topic"),
            html.H2(html.A(model.question, href=f"./{model.id}")),
            html.P(id=f"answer-{model.id}", className="answer"),
            html.P(id=f"subtitle-{model.id}", className="subtitle"),
            html.Div(
                id=f"chart-{model.id}",
                className="plot",
                role="img",
                **shell.attributes(aria_labelledby=f"answer-{model.id}"),
            ),
            html.P([f"{model.paper}. {model.trust.label}. ", numbers], className="source"),
        ]
    )
