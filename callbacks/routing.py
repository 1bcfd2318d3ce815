"""Chooses the page for an address."""

from dash import ClientsideFunction, Dash, Input, Output
from dash.development.base_component import Component

from frictionlab.layouts.home import home
from frictionlab.layouts.methods import methods
from frictionlab.layouts.model_page import model_page
from frictionlab.layouts.shell import not_found
from frictionlab.solvers.core.links import from_query, restore
from frictionlab.solvers.registry import MODELS

PAGES = {"": home, "methods": methods}


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("frictionlab", "address"), Output("address", "data"), Input("page", "id")
    )
    app.callback(Output("page", "children"), Input("address", "data"))(_route)
    # Dash runs a callback for a newly inserted page only if it has an output there.
    app.clientside_callback(
        ClientsideFunction("frictionlab", "open"), Output("toast", "lang"), Input("opened", "data")
    )


def _route(address: dict[str, str]) -> Component:
    name = address["page"]
    if name in MODELS:
        return model_page(*restore(MODELS[name], from_query(address["query"])))
    return PAGES[name]() if name in PAGES else not_found(name)
