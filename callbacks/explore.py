"""Answers the Explore tab's three questions, and the curve on the Results tab."""

from collections.abc import Iterable, Mapping
from typing import Literal

from dash import html

from frictionlab.analysis.batch import Polled, Waiting, numeric, solve_changes
from frictionlab.analysis.findings import Findings
from frictionlab.analysis.seek import Seek, seek
from frictionlab.analysis.sensitivity import DRAWS, Sensitivity, sensitivity
from frictionlab.analysis.sweep import Sweep, sweep
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.exports.explored import chart_names
from frictionlab.layouts import parts
from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import Scenario
from frictionlab.solvers.core.wording import exact

Kind = Literal["curve", "sweep", "seek", "sensitivity"]
# What a link holds of the Explore tab, beside `range.SETTING=LOW:HIGH`.
_SETTINGS = ("sweep.vary", "sweep.and", "seek.vary")
_OTHERS = (
    "sweep.headline",
    "seek.headline",
    "seek.target",
    "sensitivity.headline",
    "sensitivity.together",
)


class Request(channel.ScenarioRequest, kw_only=True):
    kind: Kind
    explore: dict[str, str]
    width: Width
    moved: str = ""  # the slider that was moved last


def restore(model: Model, pairs: Iterable[tuple[str, str]]) -> tuple[dict[str, str], list[str]]:
    """Keep the parts of a link that the Explore tab can use, and say why any other is dropped."""
    state, problems = {}, []
    for key, value in pairs:
        try:
            if key in _SETTINGS or key.startswith("range."):
                numeric(model, value if key in _SETTINGS else key.removeprefix("range."))
            elif key not in _OTHERS:
                raise SettingError(key, f"Unknown setting {quoted(key)}.")
            state[key] = value
        except SettingError as error:
            problems.append(str(error))
    return state, problems


def analyse(kind: Kind, scenario: Scenario, state: Mapping[str, str], watcher: str) -> Findings:
    """Take one turn at an analysis. A sweep may come back with some of its points."""
    batch, lever = Polled(shared_queue(), watcher), scenario.model.lever.name
    headline = state.get(f"{kind}.headline")
    if kind == "sensitivity":
        ranges = {
            k.removeprefix("range."): v.split(":")
            for k, v in state.items()
            if k.startswith("range.")
        }
        draws = DRAWS if state.get("sensitivity.together") == "true" else 0
        return sensitivity(batch, scenario, headline, ranges, draws)
    vary = state.get(f"{kind}.vary", lever)
    if kind == "seek":
        return seek(batch, scenario, vary, headline, state.get("seek.target", ""))
    return sweep(batch, scenario, list(filter(None, [vary, state.get(f"{kind}.and")])), headline)


def require_finished(found: Findings) -> Findings:
    if isinstance(found, Sweep) and (done := len(found.points)) < found.planned:
        raise Waiting(f"Solved {done} of {found.planned}", done / found.planned)
    return found


def respond(request: Request) -> Reply:
    kind, scenario = request.kind, request.scenario()
    if kind == "curve" and request.moved:
        _solve_ahead(scenario, request.moved, f"{request.watcher}:ahead")
    found = analyse(kind, scenario, request.explore, request.watcher)
    reply = Reply(data={"vary": found.vary} if isinstance(found, Sweep) else {})
    reply.show(f"cards-{kind}", chart_names(kind, found), request.width)
    if kind != "curve":
        reply.props[f"answer-{kind}"] = {"children": _answer(found)}
    if isinstance(found, Sensitivity):
        reply.props["headline-range"] = {"children": found.range.summary if found.range else ""}
    try:
        require_finished(found)
    except Waiting as waiting:
        reply.state, reply.message, reply.fraction = "solving", str(waiting), waiting.fraction
    return reply


def _solve_ahead(scenario: Scenario, name: str, watcher: str) -> None:
    """Queue the slider's next step each way, behind any slider's own job."""
    setting, value = numeric(scenario.model, name), scenario.values[name]
    if isinstance(value, int | float):
        steps = [{name: round(value + side * setting.step, 10)} for side in (-1, 1)]
        solve_changes(
            Polled(shared_queue(), watcher, seconds=0), scenario, steps, lambda done: done
        )


def _answer(found: Findings) -> list[object]:
    if isinstance(found, Sweep):
        return [html.P("Click a point to move the sliders there.", className="explanation")]
    if not isinstance(found, Seek):
        return [html.P(found.summary)]
    label = "Apply it" if found.reached else "Apply the nearest"
    apply = parts.button(label, "apply", data_name=found.vary, data_value=exact(found.value))
    return [html.P(found.summary), apply]
