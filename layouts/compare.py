"""The Compare page: up to four scenarios side by side, and the saved ones."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from frictionlab.exports import comparison, describe
from frictionlab.exports.report import Report
from frictionlab.layouts import cards, dialogs, parts, shell
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core.links import as_text
from frictionlab.solvers.core.saved import Named
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS


def member(one: Named) -> dict[str, object]:
    """Return a scenario as the browser holds it."""
    return {"name": one.name, "model": one.scenario.model.id, "given": as_text(one.scenario.given)}


def compare(members: list[Named], problems: list[str]) -> Component:
    content = html.Div(
        [
            html.Div([html.H1("Compare scenarios"), dialogs.header_buttons()], className="kicker"),
            *parts.link_problems(problems),
            parts.region(
                "results",
                [
                    html.P(id="summary", className="fades", **attributes(aria_live="polite")),
                    html.Div(id="members", className="members"),
                    html.Div(id="adder", className="fields"),
                    parts.progress("results", cancel=True),
                    cards.ruler(),
                    html.Div(
                        [
                            html.Ul(id="warnings", className="warnings"),
                            html.Div(id="cards", className="grid"),
                            html.Div(id="tables"),
                            html.Div(id="terms"),
                        ],
                        className="figures fades",
                    ),
                ],
            ),
            html.Section(
                [
                    html.H2("Saved scenarios"),
                    html.Div(id="saved-tools"),
                    parts.message("saved"),
                    html.Div(id="saved-list"),
                ],
                className="saved",
            ),
            *dialogs.holders(),
        ],
        className="front",
    )
    presets = [
        [member(Named(preset.label, resolve(model, preset.settings))) for preset in model.presets]
        for model in MODELS.values()
    ]
    groups = [
        html.Optgroup(
            parts.options({f"{i}.{j}": preset.label for j, preset in enumerate(model.presets)}),
            label=model.title,
        )
        for i, model in enumerate(MODELS.values())
    ]
    tools = [
        html.P(
            "They are kept in this browser. Download them to keep a copy, or to pass them on.",
            className="explanation",
        ),
        html.Div(
            [
                parts.button("Download as a file", "downloadSaved"),
                parts.field(
                    "Open a file",
                    parts.box(type="file", id="saved-file", accept=".json"),
                    "field inline",
                ),
            ],
            className="fields",
        ),
    ]
    adder = [
        parts.field("Add a preset", html.Select(groups, id="preset")),
        parts.button("Add", "addPreset"),
    ]
    return shell.page(
        "compare",
        "Compare",
        content,
        script="compare",
        props={"adder": {"children": adder}, "saved-tools": {"children": tools}, **dialogs.props()},
        members=[member(one) for one in members],
        presets=presets,
        most=len(comparison.SLOTS),
    )


def member_props(members: Sequence[Named], sentences: Sequence[str]) -> Props:
    def card(i: int, one: Named, sentence: str) -> Component:
        name = parts.box(value=one.name, data_member=i, aria_label=f"Name of scenario {i + 1}")
        return html.Article(
            [
                html.P(one.scenario.model.title, className="topic"),
                name,
                html.P(sentence),
                html.P("; ".join(describe.changed_settings(one.scenario)), className="source"),
                html.Div(
                    [
                        html.A("Open", href=describe.link(one.scenario), className="quiet"),
                        parts.button("Remove", "removeMember", "quiet", data_index=i),
                    ],
                    className="buttons",
                ),
            ]
        )

    found = [card(i, *both) for i, both in enumerate(zip(members, sentences, strict=True))]
    return {"members": {"children": found}}


def report_props(report: Report | None) -> Props:
    empty = "Add a preset or a saved scenario here, or press Compare on a model's page."
    return {
        "summary": {"children": report.finding if report else empty},
        "warnings": {
            "children": parts.notices([*report.trust, *report.warnings] if report else [])
        },
        "tables": {
            "children": [parts.table(t.without_units()) for t in report.tables] if report else []
        },
        **parts.terms_props(report.terms if report else {}),
    }


def saved_props(scenarios: Sequence[Named]) -> Props:
    rows = [
        html.Li(
            [
                html.A(one.name, href=describe.link(one.scenario)),
                html.Span(one.scenario.model.title, className="source"),
                parts.button("Add to comparison", "addSaved", "quiet", data_index=i),
                parts.button("Delete", "deleteSaved", "quiet", data_index=i),
            ]
        )
        for i, one in enumerate(scenarios)
    ]
    none = html.P("None yet. Press Save on a model's page.")
    return {"saved-list": {"children": html.Ul(rows) if rows else none}}
