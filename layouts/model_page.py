"""The page of any model."""

from dash import html
from dash.development.base_component import Component

from frictionlab.layouts import controls, dialogs, explore, parts, results, shell
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.scenario import Scenario, displaced_by, resolve
from frictionlab.solvers.core.settings import Number


def model_page(scenario: Scenario, explored: dict[str, str], problems: list[str]) -> Component:
    model = scenario.model
    content = html.Div(
        [
            parts.region("results", [*results.answer(model, problems), results.tabs(model)]),
            controls.sidebar(scenario),
            *dialogs.holders(),
        ],
        className="workbench",
    )
    return shell.page(
        model.id,
        model.title,
        content,
        script="model",
        props=controls.box_props(scenario)
        | results.empty_props(model)
        | explore.form_props(model, explored)
        | dialogs.props(),
        model=model.id,
        explore=explored,
        questions=explore.QUESTIONS,
        given=as_text(scenario.given),
        presets=[[p.name, as_text(resolve(model, p.settings).given)] for p in model.presets],
        displaces={name: displaced_by(model, name) for name in model.by_name},
        steps={s.name: s.step for s in model.settings if isinstance(s, Number)},
        words={
            s.name: {"above": s.high, "word": s.word}
            for s in model.settings
            if isinstance(s, Number) and s.word
        },
    )
