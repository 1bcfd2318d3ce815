"""The tab that checks a model against its paper."""

from dash import html
from dash.development.base_component import Component

from frictionlab.charts import checks
from frictionlab.layouts import parts, shell
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.replication import Replication


def panel(model: Model) -> Component:
    return parts.region(
        "check",
        [
            html.H2(id="check-summary"),
            html.P(
                [
                    "These are the paper's own experiments, solved here. They do not follow the "
                    f"sliders. {checks.RULE} ",
                    html.A("How the model works", href=f"./methods#{model.id}"),
                ],
                className="explanation",
            ),
            html.P(model.citation, className="source"),
            parts.progress("check", cancel=True),
            parts.message("check"),
            html.Div(id="check-tables"),
        ],
        state="idle",
    )


def props(replication: Replication) -> shell.Props:
    tables = [
        html.Div(
            [
                parts.table(section.table, [str(row[-1].value) for row in section.table.rows]),
                html.Ul(
                    parts.notices(f"[{n}] {note}" for n, note in enumerate(section.notes, 1)),
                    className="footnotes",
                ),
            ]
        )
        for section in checks.sections(replication)
    ]
    return {
        "check-summary": {"children": replication.summary},
        "check-tables": {"children": tables},
    }
