"""A unit of work, the key that names its result, and what can become of it."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeVar

import msgspec

from frictionlab.solvers.core.fingerprint import CORE, fingerprint
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.replication import replicate
from frictionlab.solvers.core.run import run
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.settings import Values
from frictionlab.solvers.registry import MODELS

T = TypeVar("T")


def code_version() -> str:
    """Hash every solver. Web servers and workers share a queue only if theirs agree."""
    return hashlib.sha256("".join(map(_model_version, MODELS.values())).encode()).hexdigest()[:16]


def _model_version(model: Model) -> str:
    return fingerprint(CORE, model.folder)


@dataclass(frozen=True)
class Job:
    kind: Literal["solve", "replicate"]
    model: str
    values: Values

    @classmethod
    def solve(cls, scenario: Scenario) -> "Job":
        return cls("solve", scenario.model.id, scenario.values)

    @classmethod
    def replicate(cls, model: Model) -> "Job":
        return cls("replicate", model.id, {})

    @cached_property
    def key(self) -> str:
        """Name the result. The name changes with the model's code and data."""
        identity = [self.kind, self.model, _model_version(MODELS[self.model]), self.values]
        return hashlib.sha256(msgspec.json.encode(identity, order="sorted")).hexdigest()[:32]

    def compute(self) -> bytes:
        """Do the work, and return it as JSON. Only workers call this."""
        model = MODELS[self.model]
        if self.kind == "replicate":
            return msgspec.json.encode(replicate(model))
        return msgspec.json.encode(run(Scenario(model, self.values, self.values)))


@dataclass(frozen=True)
class Done:
    json: bytes

    def read(self, shape: type[T]) -> T:
        return msgspec.json.decode(self.json, type=shape)


@dataclass(frozen=True)
class Failed:
    reason: str


@dataclass(frozen=True)
class Pending:
    doing: str
    fraction: float | None = None


Outcome = Done | Failed | Pending
