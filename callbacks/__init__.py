"""What pages do: read the scenario, ask the queue for its result, and draw."""

from typing import get_args

from dash import Dash

from frictionlab.callbacks import (
    channel,
    check,
    compare,
    countries,
    explore,
    export,
    home,
    routing,
    saved,
    scenario,
    upload,
)
from frictionlab.layouts.countries import MAPPED


def register(app: Dash) -> None:
    routing.register(app)
    scenario.register(app)
    for module in (check, compare, export, home, saved):
        channel.serve(app, module.__name__.rpartition(".")[2], module.Request, module.respond)
    channel.serve(app, "measured", upload.Request, upload.respond)
    app.server.register_blueprint(upload.routes)
    for kind in get_args(explore.Kind):
        channel.serve(app, kind, explore.Request, explore.respond)
    for model in MAPPED:
        channel.serve(app, f"countries-{model.id}", countries.Request, countries.respond)
