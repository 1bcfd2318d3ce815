"""Chooses the page for an address."""

from collections.abc import Callable

from dash import ClientsideFunction, Dash, Input, Output
from dash.development.base_component import Component

from frictionlab.callbacks import compare, countries, explore
from frictionlab.layouts.compare import compare as compare_page
from frictionlab.layouts.countries import countries as countries_page
from frictionlab.layouts.home import home
from frictionlab.layouts.methods import methods
from frictionlab.layouts.model_page import model_page
from frictionlab.layouts.shell import not_found
from frictionlab.layouts.your_data import your_data
from frictionlab.solvers.core.links import from_query, restore
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.registry import MODELS

Pairs = list[tuple[str, str]]

PAGES: dict[str, Callable[[Pairs], Component]] = {
    "": lambda _: home(),
    "compare": lambda pairs: compare_page(*compare.restore(pairs)),
    "countries": lambda pairs: countries_page(*countries.restore(pairs)),
    "your-data": lambda _: your_data(),
    "methods": lambda _: methods(),
}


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
    name, pairs = address["page"], from_query(address["query"])
    if name in MODELS:
        return _model(MODELS[name], pairs)
    return PAGES[name](pairs) if name in PAGES else not_found(name)


def _model(model: Model, pairs: Pairs) -> Component:
    """Names with a dot belong to the Explore tab."""
    settings = [pair for pair in pairs if "." not in pair[0]]
    scenario, problems = restore(model, settings, fallback=model.presets[0].settings)
    state, more = explore.restore(model, (pair for pair in pairs if "." in pair[0]))
    return model_page(scenario, state, [*problems, *more])
