"""Answers the tab that checks a model against its paper."""

from frictionlab.cache.jobs import Job
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply
from frictionlab.layouts import check
from frictionlab.solvers.core.replication import Replication
from frictionlab.solvers.registry import find_model


class Request(channel.Request, kw_only=True):
    model: str


def respond(request: Request) -> Reply:
    job = Job.replicate(find_model(request.model))
    return Reply(props=check.props(channel.outcome_of(job, request.watcher, Replication)))
