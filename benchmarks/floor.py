"""The dashboard with no queue, cache or solver: every answer is a result that is already made."""

import functools

from frictionlab.app import server
from frictionlab.callbacks import channel
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.registry import MODELS

__all__ = ["server"]


@functools.cache
def ready(model: str, values: tuple) -> object:
    return run(Scenario(MODELS[model], dict(values), dict(values)))


channel.outcome_of = lambda job, watcher, shape: ready(job.model, tuple(job.values.items()))
