"""What surrounds every page: the theme, the menu and the footer."""

from typing import Any

import dash_mantine_components as dmc
from dash import dcc, html
from dash.development.base_component import Component

from frictionlab.charts.text import FAMILY
from frictionlab.charts.theme import PALETTE
from frictionlab.exports.report import DISCLAIMER
from frictionlab.solvers.core.version import VERSION
from frictionlab.solvers.registry import MODELS

NAME = "Friction Lab"
# Changes to components, as {id: {property: value}}.
Props = dict[str, dict[str, Any]]

_OTHER_PAGES = {
    "countries": "Countries",
    "your-data": "Your data",
    "compare": "Compare",
    "methods": "Methods",
}
_BLUES = ["#eef4fa", "#d9e7f3", "#b0cde6", "#84b2d9", "#609acd", "#3a80bd", PALETTE[0]]
_THEME = {
    "fontFamily": f"'{FAMILY}', system-ui, sans-serif",
    "colors": {"brand": [*_BLUES, "#09548d", "#074676", "#05375d"]},
    "primaryColor": "brand",
    "defaultRadius": 4,
    "respectReducedMotion": True,
}


def attributes(**named: Any) -> dict[str, Any]:
    """Spell HTML attributes that have hyphens: `aria_label` becomes `aria-label`."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def root() -> Component:
    return dmc.MantineProvider(
        [dcc.Store(id="address"), html.Div(id="page")], theme=_THEME, forceColorScheme="light"
    )


def page(path: str, title: str, content: Component, script: str = "", **data: Any) -> Component:
    """Frame a page. `script` names the function in `FrictionLab.pages` that starts with `data`.

    Before that, the browser applies `data["props"]`: plain HTML that Dash need not keep track of.
    """
    links = {model.id: model.title for model in MODELS.values()}
    return html.Div(
        [
            html.A("Skip to the content", href="#content", className="skip"),
            html.Header(
                [
                    html.A(NAME, href="./", className="brand"),
                    _menu("Models", links, path),
                    _menu("More", _OTHER_PAGES, path),
                ],
                className="masthead",
            ),
            html.Main(content, id="content"),
            html.Footer(f"{NAME} {VERSION}. {DISCLAIMER}", className="colophon"),
            html.Div(id="toast", role="status"),
            dcc.Store(
                id="opened",
                data={"title": f"{title} · {NAME}" if path else NAME, "script": script, **data},
            ),
        ]
    )


def _menu(label: str, links: dict[str, str], current: str) -> Component:
    return html.Nav(
        [
            html.A(text, href=f"./{path}", **attributes(aria_current=str(path == current).lower()))
            for path, text in links.items()
        ],
        **attributes(aria_label=label),
    )


def not_found(path: str) -> Component:
    content = html.Div(
        [
            html.H1("There is no such page"),
            html.P(f"Nothing is at “{path[:80]}”. Choose a model from the menu above."),
        ],
        className="prose",
    )
    return page("missing", "No such page", content)
