"""Answers the tab that checks a model against its paper."""

from frictionlab.cache.jobs import Done, Job
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply
from frictionlab.layouts import check
from frictionlab.solvers.core.replication import Replication
from frictionlab.solvers.registry import find_model


class Request(channel.Request, kw_only=True):
    model: str


def respond(request: Request) -> Reply:
    outcome = shared_queue().ask(Job.replicate(find_model(request.model)), request.watcher)
    if isinstance(outcome, Done):
        return Reply(props=check.props(outcome.read(Replication)))
    reply = channel.unfinished(outcome)
    if reply.state == "error":
        reply.props = {"check-summary": {"children": reply.message}}
    return reply
