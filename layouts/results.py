"""The results of a model's page: the answer first, then its charts and tables."""

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from frictionlab.charts import tables
from frictionlab.layouts import check, parts
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result


def answer(model: Model, problems: list[str]) -> list[Component]:
    """Return the frame of the sentence and the key figures."""
    notice = html.Div(
        [
            html.P("Part of this link could not be restored, and was left out:"),
            html.Ul(parts.notices(problems)),
        ],
        id="link-problems",
        className="notice",
        role="alert",
    )
    see_check = html.A("See the check", href="#check")
    return [
        html.Div(
            [
                html.H1(model.question),
                html.Div([parts.button("Copy link", "copyLink")], className="buttons"),
            ],
            className="kicker",
        ),
        *([notice] if problems else []),
        html.P(
            id="summary", className="fades", **attributes(aria_live="polite", aria_atomic="true")
        ),
        html.P(
            [html.Strong(f"{model.trust.label}. "), model.trust.text, " ", see_check],
            className="trust",
        ),
        parts.progress("results", cancel=True),
        html.Div(
            [
                html.Div(id="tiles", className="tiles"),
                html.Div(id="context", className="context"),
                html.Ul(id="warnings", className="warnings"),
            ],
            className="figures fades",
        ),
    ]


def tabs(model: Model) -> Component:
    panels = {
        "results": (
            "Results",
            html.Div([chart_card(name) for name in model.charts], className="grid figures fades"),
        ),
        "check": ("Check against the paper", check.panel(model)),
        "table": ("Table", html.Div(id="tables", className="figures fades")),
    }
    return html.Div(
        [
            # As wide as a chart, and measurable whichever tab is open.
            html.Div(html.Div(id="chart-width"), className="grid"),
            dmc.Tabs(
                [
                    dmc.TabsList([dmc.TabsTab(t, value=name) for name, (t, _) in panels.items()]),
                    *(dmc.TabsPanel(panel, value=name) for name, (_, panel) in panels.items()),
                ],
                id="tabs",
                value="results",
            ),
        ],
        className="below",
    )


def chart_card(name: str) -> Component:
    return html.Figure(
        [
            html.Div(
                [
                    html.H2(id=f"title-{name}"),
                    parts.button("PNG", "saveChart", "quiet", data_chart=name),
                ],
                className="card-head",
            ),
            html.P(id=f"subtitle-{name}", className="subtitle"),
            html.Div(
                id=f"chart-{name}",
                className="plot",
                role="img",
                **attributes(aria_labelledby=f"title-{name} subtitle-{name}"),
            ),
            html.Figcaption(id=f"note-{name}"),
        ],
        id=f"card-{name}",
        className="card",
        hidden=True,
    )


def card_props(name: str, chart: Chart | None) -> Props:
    if chart is None:
        return {f"card-{name}": {"hidden": True}}
    return {
        f"card-{name}": {"hidden": False},
        f"title-{name}": {"children": chart.title},
        f"subtitle-{name}": {"children": chart.subtitle},
        f"note-{name}": {"children": chart.note},
    }


def answer_props(model: Model, result: Result) -> Props:
    tiles = [result.headline[name] for name in model.tiles if name in result.headline]
    return {
        "summary": {"children": result.summary},
        "tiles": {"children": [_figure(figure) for figure in tiles]},
        "context": {"children": [_figure(figure) for figure in result.context.values()]},
        "warnings": {"children": parts.notices(result.warnings)},
    }


def table_props(result: Result) -> Props:
    figures = [*result.headline.values(), *result.context.values()]
    found = [
        tables.of_figures("Key figures", figures),
        *map(tables.of_chart, result.charts.values()),
    ]
    return {"tables": {"children": [parts.table(table) for table in found]}}


def _figure(figure: Figure) -> Component:
    return html.Div(
        [
            html.Span(figure.label, className="label"),
            html.Span(figure.text, className="value wordy" if len(figure.text) > 12 else "value"),
            html.Span(tables.remark(figure), className="note"),
        ],
        className=f"tile {figure.origin}",
    )
