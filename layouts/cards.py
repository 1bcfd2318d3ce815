"""A chart on a page: its finding, its picture, its note and its export buttons."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from frictionlab.charts import tables
from frictionlab.layouts import parts
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core.charts import Chart


def export_buttons(name: str, what: str = "chart") -> Component:
    return html.Div(
        [
            parts.button(
                "PNG", "saveChart", "quiet", data_chart=name, title=f"Save this {what} as a picture"
            ),
            parts.button(
                "More",
                "openChartExport",
                "quiet",
                data_chart=name,
                title=f"Other ways to save this {what}",
            ),
        ],
        className="buttons",
    )


def card(name: str, exports: bool = True) -> Component:
    """Return an empty card. Its figure's element has the id `chart-NAME`."""
    return html.Figure(
        [
            html.Div(
                [html.H2(id=f"title-{name}"), *([export_buttons(name)] if exports else [])],
                className="card-head",
            ),
            html.P(id=f"subtitle-{name}", className="subtitle"),
            html.Div(
                id=f"chart-{name}",
                className="plot",
                role="img",
                **attributes(aria_labelledby=f"title-{name} subtitle-{name}"),
            ),
            html.P(id=f"note-{name}", className="caption"),
            html.Div(id=f"numbers-{name}"),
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


def filled(container: str, charts: Mapping[str, Chart], exports: bool = True) -> Props:
    """Put a card for each chart in a container, with its numbers folded beneath it."""
    props: Props = {container: {"children": [card(name, exports) for name in charts]}}
    for name, chart in charts.items():
        numbers = html.Details([html.Summary("The numbers"), parts.table(tables.of_chart(chart))])
        props |= card_props(name, chart) | {f"numbers-{name}": {"children": numbers}}
    return props


def ruler() -> Component:
    """Return something as wide as a card, which can be measured whatever is hidden."""
    return html.Div(html.Div(id="chart-width"), className="grid")
