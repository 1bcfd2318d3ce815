"""What pages do: read the scenario, ask the queue for its result, and draw."""

from dash import Dash

from frictionlab.callbacks import channel, check, export, home, routing, scenario


def register(app: Dash) -> None:
    routing.register(app)
    scenario.register(app)
    channel.serve(app, "check", check.Request, check.respond)
    channel.serve(app, "export", export.Request, export.respond)
    channel.serve(app, "home", home.Request, home.respond)
