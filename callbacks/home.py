"""Answers the home page, one question at a time as their results arrive."""

from frictionlab.cache.jobs import Done, Failed, Job
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS


class Request(channel.Request, kw_only=True):
    width: Width


def respond(request: Request) -> Reply:
    reply = Reply()
    for model in MODELS.values():
        job = Job.solve(resolve(model, model.presets[0].settings))
        outcome = shared_queue().ask(job, f"{request.watcher}:{model.id}", wait=0.05)
        if isinstance(outcome, Done):
            result = outcome.read(Result)
            chart = next(result.charts[name] for name in model.charts if name in result.charts)
            reply.props[f"answer-{model.id}"] = {"children": result.summary}
            reply.props[f"subtitle-{model.id}"] = {"children": chart.subtitle}
            reply.figures[f"chart-{model.id}"] = draw(chart, Frame(request.width, 210))
        elif isinstance(outcome, Failed):
            reply.props[f"answer-{model.id}"] = {"children": outcome.reason}
        else:
            reply.state, reply.message, reply.pause = "solving", outcome.doing, 0.3
    return reply
