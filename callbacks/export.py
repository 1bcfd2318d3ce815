"""Prepares a chart for the browser to save as a picture."""

from frictionlab.cache.jobs import Done, Job
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply
from frictionlab.exports.image import standalone
from frictionlab.exports.provenance import footer
from frictionlab.solvers.core.result import Result


class Request(channel.ScenarioRequest, kw_only=True):
    chart: str


def respond(request: Request) -> Reply:
    scenario = request.scenario()
    outcome = shared_queue().ask(Job.solve(scenario), request.watcher)
    if not isinstance(outcome, Done):
        return channel.unfinished(outcome)
    result = outcome.read(Result)
    if request.chart not in result.charts:
        return Reply("error", "This scenario has no such chart.")
    figure = standalone(result.charts[request.chart], footer(scenario, result), "slide")
    return Reply(data={"figure": figure, "name": f"{result.model}-{request.chart}.png"})
