"""Answers the Explore tab's three questions, and the curve on the Results tab."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Literal

from dash import html

from frictionlab.analysis.batch import Polled, Waiting, changed, numeric
from frictionlab.analysis.findings import Findings
from frictionlab.analysis.seek import Seek, seek
from frictionlab.analysis.sensitivity import DRAWS, Sensitivity, sensitivity
from frictionlab.analysis.sweep import Sweep, sweep
from frictionlab.cache.jobs import Job
from frictionlab.cache.queue import shared_queue
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.exports.explored import chart_names
from frictionlab.layouts import parts
from frictionlab.solvers.core.errors import SettingError, Unavailable, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import Scenario, resolve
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
        _solve_ahead(_neighbours(scenario, request.moved), request.watcher)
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
    if kind == "curve" and reply.state == "ready" and not request.moved:
        model = scenario.model
        _solve_ahead([resolve(model, preset.settings) for preset in model.presets], request.watcher)
    return reply


def _solve_ahead(likely: list[Scenario], watcher: str) -> None:
    """Queue what may be asked for next, behind any slider's own job."""
    jobs = [Job.solve(scenario) for scenario in likely]
    with suppress(Unavailable):
        shared_queue().ask_batch(jobs, f"{watcher}:ahead", wait=0)


def _neighbours(scenario: Scenario, name: str) -> list[Scenario]:
    """Return the slider's next step each way, where it has one."""
    setting, value = numeric(scenario.model, name), scenario.values[name]
    found = []
    if isinstance(value, int | float):
        for side in (-1, 1):
            with suppress(SettingError):
                found.append(changed(scenario, {name: round(value + side * setting.step, 10)}))
    return found


def _answer(found: Findings) -> list[object]:
    if isinstance(found, Sweep):
        return [html.P("Click a point to move the sliders there.", className="explanation")]
    if not isinstance(found, Seek):
        return [html.P(found.summary)]
    label = "Apply it" if found.reached else "Apply the nearest"
    apply = parts.button(label, "apply", data_name=found.vary, data_value=exact(found.value))
    return [html.P(found.summary), apply]
