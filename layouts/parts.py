"""Pieces that several pages use."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest

from dash import html
from dash.development.base_component import Component

from frictionlab.charts.tables import Table
from frictionlab.layouts.shell import attributes


def button(text: str, action: str, kind: str = "button", **more: object) -> Component:
    """Return a button that runs `FrictionLab.actions[action]` in the browser."""
    return html.Button(
        text, className=kind, type="button", **attributes(data_action=action, **more)
    )


def progress(name: str, cancel: bool = False) -> Component:
    """Return the bar that the browser fills and shows when a channel is slow."""
    return html.Div(
        [
            html.Span(className="progress-text", role="status"),
            html.Progress(max="1", **attributes(aria_label="Progress")),
            *([button("Cancel", "cancel", data_channel=name)] if cancel else []),
        ],
        id=f"progress-{name}",
        className="progress",
    )


def region(name: str, children: list[Component], kind: str = "") -> Component:
    """Return the part of a page that the channel `name` fills."""
    return html.Div(
        children, id=name, className=f"region {kind}", **attributes(data_state="solving")
    )


def notices(texts: Iterable[str]) -> list[Component]:
    return [html.Li(text) for text in texts]


def table(data: Table, marks: Sequence[str] = ()) -> Component:
    """Lay out a table. `marks` gives each row a `data-mark`, for the style sheet."""
    kinds = ["number" if numeric else None for numeric in data.numeric]
    head = [html.Th(t, className=k, scope="col") for t, k in zip(data.header, kinds, strict=True)]
    body = [
        html.Tr(
            [
                html.Th(row[0], scope="row", className=kinds[0]),
                *(html.Td(t, className=k) for t, k in zip(row[1:], kinds[1:], strict=True)),
            ],
            **(attributes(data_mark=mark) if mark else {}),
        )
        for row, mark in zip_longest(data.text, marks)
    ]
    return html.Section(
        [
            html.H3(data.title),
            html.Div(
                html.Table([html.Thead(html.Tr(head)), html.Tbody(body)]),
                className="scroller",
                tabIndex=0,
                role="group",
                **attributes(aria_label=data.title),
            ),
        ],
        className="data-table",
    )
