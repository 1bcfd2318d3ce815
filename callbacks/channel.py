"""The server's end of a channel. `assets/channel.js` is the browser's.

A part of a page posts a request to its callback, and again for as long as the reply is "solving".
The callback's two ids only name it: no component has them. The server keeps nothing between
requests but the queue and its cache.
"""

import logging
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, TypeVar

import msgspec
from dash import ClientsideFunction, Dash, Input, Output
from dash.development.base_component import Component
from msgspec import Meta, Struct

from frictionlab.analysis.batch import Waiting
from frictionlab.cache.jobs import Done, Failed, Job
from frictionlab.cache.queue import shared_queue
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame, Json
from frictionlab.layouts import cards
from frictionlab.layouts.shell import Props
from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.errors import FrictionLabError, SolveError, Unavailable
from frictionlab.solvers.core.scenario import Scenario, resolve
from frictionlab.solvers.registry import find_model

log = logging.getLogger("frictionlab")

Width = Annotated[float, Meta(ge=100, le=4000)]
T = TypeVar("T")


class Request(Struct, kw_only=True):
    watcher: Annotated[str, Meta(max_length=64)]
    abandon: bool = False  # the watcher no longer waits for its last job
    stop: bool = False  # nor for any other


class ScenarioRequest(Request, kw_only=True):
    model: str
    given: dict[str, str]

    def scenario(self) -> Scenario:
        return resolve(find_model(self.model), self.given)


@dataclass
class Reply:
    state: Literal["ready", "solving", "error"] = "ready"
    message: str = ""
    fraction: float | None = None
    pause: float = 0  # seconds before asking again
    props: Props = field(default_factory=dict)
    figures: dict[str, Json] = field(default_factory=dict)  # by the id of their element
    data: dict[str, Any] = field(default_factory=dict)

    def show(
        self,
        container: str,
        charts: Mapping[str, Chart],
        width: float,
        height: float = 260,
        exports: bool = True,
    ) -> None:
        """Fill a container with a card for each chart."""
        self.props |= cards.filled(container, charts, exports)
        self.figures |= {
            f"chart-{name}": draw(c, Frame(width, height)) for name, c in charts.items()
        }


def explained(error: Waiting | FrictionLabError) -> Reply:
    if isinstance(error, Waiting):
        return Reply("solving", str(error), error.fraction)
    if isinstance(error, Unavailable):
        return Reply("solving", f"{error} This page will carry on by itself.", pause=1.5)
    setting = getattr(error, "setting", None)
    # A message names a setting as "name (Label)". Beside its control, the label is enough.
    message = re.sub(r"^\w+ \((.+?)\) must be", r"“\1” must be", str(error))
    return Reply("error", message, data={"setting": setting})


def outcome_of(job: Job, watcher: str, shape: type[T]) -> T:
    """Return a job's result. If there is none yet, the exception becomes the reply."""
    outcome = shared_queue().ask(job, watcher)
    if isinstance(outcome, Done):
        return outcome.read(shape)
    if isinstance(outcome, Failed):
        raise SolveError(outcome.reason)
    raise Waiting(outcome.doing, outcome.fraction)


R = TypeVar("R", bound=Request)


def serve(app: Dash, name: str, shape: type[R], respond: Callable[[R], Reply]) -> None:
    def callback(raw: dict[str, Any]) -> dict[str, Any]:
        # Given a component, Dash would walk the whole reply in Python to make it plain.
        reply = _reply(raw, shape, respond)
        plain: dict[str, Any] = msgspec.to_builtins(reply, enc_hook=Component.to_plotly_json)
        return plain

    app.callback(
        Output(f"reply-{name}", "data"), Input(f"ask-{name}", "data"), prevent_initial_call=True
    )(callback)


def in_browser(app: Dash, function: str, component: str, prop: str) -> None:
    """Call `dash_clientside.frictionlab[function]` whenever the property changes."""
    app.clientside_callback(
        ClientsideFunction("frictionlab", function),
        Input(component, prop),
        prevent_initial_call=True,
    )


def _reply(raw: dict[str, Any], shape: type[R], respond: Callable[[R], Reply]) -> Reply:
    try:
        request = msgspec.convert(raw, shape)
    except msgspec.ValidationError as error:
        return Reply("error", f"The server could not read this request ({error}). Reload the page.")
    try:
        if request.abandon:
            with suppress(Unavailable):
                shared_queue().forget(request.watcher)
        return Reply() if request.stop else respond(request)
    except (Waiting, FrictionLabError) as error:
        return explained(error)
    except Exception:
        log.exception("An unexpected error in %s", respond.__module__)
        return Reply("error", "The server met an unexpected error, and logged it.")
