"""Pieces that several pages use."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from frictionlab.charts.tables import Table
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core.glossary import pieces


def button(text: str, action: str, kind: str = "button", **more: object) -> Component:
    """Return a button that runs `FrictionLab.actions[action]` in the browser."""
    return html.Button(
        text, className=kind, type="button", **attributes(data_action=action, **more)
    )


def box(**named: object) -> Any:
    """Return an `<input>`, which `dash.html` lacks. Only the browser's `setProps` can place it."""
    return {
        "type": "input",
        "props": {"type": "text", "autocomplete": "off", **attributes(**named)},
    }


def slider(element: str, spoken: str, **props: Any) -> Component:
    """Return a slider. Our scripts follow its drag themselves, and Dash hears only of the end.

    Told of every step, Dash echoes each back late, which can pull the thumb from under the mouse.
    """
    look = {"label": None, "size": 5, "thumbSize": 17}
    return dmc.Slider(id=element, thumbLabel=spoken, updatemode="mouseup", **look, **props)


def options(choices: Mapping[str, str], chosen: str = "") -> list[Component]:
    return [
        html.Option(text, value=value, selected=value == chosen) for value, text in choices.items()
    ]


def field(label: str, control: Any, kind: str = "field") -> Component:
    return html.Label([html.Span(label), control], className=kind)


def progress(name: str, cancel: bool = False) -> Component:
    """Return the bar that the browser fills and shows when a channel is slow."""
    return html.Div(
        [
            html.Span(className="progress-text", role="status"),
            html.Progress(max="1", **attributes(aria_label="Progress")),
            *([button("Cancel", "cancel", data_channel=name)] if cancel else []),
            *([button("Resume", "resume", data_channel=name)] if cancel else []),
        ],
        id=f"progress-{name}",
        className="progress",
    )


def region(
    name: str, children: list[Component], kind: str = "", state: str = "solving"
) -> Component:
    """Return the part of a page that the channel `name` fills."""
    return html.Div(children, id=name, className=f"region {kind}", **attributes(data_state=state))


def message(name: str) -> Component:
    """Return the line in which the channel `name` explains a failure."""
    return html.P(id=f"message-{name}", className="message", role="alert")


def explained(text: str, glossary: Mapping[str, str]) -> list[Component | str]:
    """Mark each term of art, so that pointing at it gives its meaning."""
    return [
        html.Abbr(words, title=glossary[term]) if term else words
        for words, term in pieces(text, glossary)
    ]


def terms_props(meanings: Mapping[str, str]) -> Props:
    """Explain terms at the foot of a page."""
    items = [html.Li([html.Strong(f"{term}: "), meaning]) for term, meaning in meanings.items()]
    return {"terms": {"children": [html.H2("Terms on this page"), html.Ul(items)] if items else []}}


def notices(texts: Iterable[str]) -> list[Component]:
    return [html.Li(text) for text in texts]


def link_problems(problems: list[str]) -> list[Component]:
    lead = html.P("Part of this link could not be restored, and was left out:")
    notice = html.Div(
        [lead, html.Ul(notices(problems))], id="link-problems", className="notice", role="alert"
    )
    return [notice] if problems else []


def table(data: Table, marks: Sequence[str] = (), links: Sequence[str] = ()) -> Component:
    """Lay out a table. `marks` gives each row a `data-mark`, for the style sheet.

    With `links`, each row's name leads somewhere, and the columns can be sorted.
    """
    kinds = ["number" if numeric else None for numeric in data.numeric]
    head = [
        html.Th(button(name, "sort", "sorter") if links else name, className=kind, scope="col")
        for name, kind in zip(data.header, kinds, strict=True)
    ]
    body = []
    for i, (first, *others) in enumerate(data.rows):
        name = html.A(first.text, href=links[i]) if links else first.text
        cells = [
            html.Td(
                cell.text, className=kind, **(attributes(data_value=cell.value) if links else {})
            )
            for cell, kind in zip(others, kinds[1:], strict=True)
        ]
        mark = attributes(data_mark=marks[i]) if marks else {}
        body.append(html.Tr([html.Th(name, scope="row", className=kinds[0]), *cells], **mark))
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
