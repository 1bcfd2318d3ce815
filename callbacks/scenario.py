"""Answers a model's page: the controls' values, and the result once it is solved."""

from dash import Dash

from frictionlab.analysis.batch import Waiting
from frictionlab.cache.jobs import Job
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame, Range
from frictionlab.layouts import cards, controls, explore, results
from frictionlab.solvers.core.errors import SolveError, Unavailable
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.registry import MODELS


class Request(channel.ScenarioRequest, kw_only=True):
    tab: str
    width: Width
    held: dict[str, Range]  # each chart's present axis, by the id of its element
    explore: dict[str, str]


def register(app: Dash) -> None:
    channel.serve(app, "results", Request, respond)
    channel.in_browser(app, "tabs", "tabs", "value")
    settings = [setting for model in MODELS.values() for setting in model.settings]
    every_input = {controls.inputs(s) for s in settings if not isinstance(s, Number)}
    for component, prop in sorted(every_input):
        channel.in_browser(app, "control", component, prop)


def respond(request: Request) -> Reply:
    scenario = request.scenario()
    try:
        result = channel.outcome_of(Job.solve(scenario), request.watcher, Result)
    except (Waiting, SolveError, Unavailable) as error:
        reply, values = channel.explained(error), dict(scenario.values)
    else:
        reply, values = _show(scenario.model, result, request), result.settings
    reply.data = {
        "given": as_text(scenario.given),
        "controls": controls.control_props(scenario.model, scenario.given, values),
    }
    return reply


def _show(model: Model, result: Result, request: Request) -> Reply:
    reply = Reply(props=results.answer_props(model, result))
    if request.tab == "table":
        reply.props |= results.table_props(result)
    if request.tab == "explore":
        reply.props |= explore.headline_props(model, result, request.explore)
    if request.tab == "results":
        for name in model.charts:
            reply.props |= cards.card_props(name, result.charts.get(name))
        for name, chart in result.charts.items():
            element = f"chart-{name}"
            frame = Frame(request.width, held=request.held.get(element))
            reply.figures[element] = draw(chart, frame)
    return reply
