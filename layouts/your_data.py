"""The page on which a user's own file is measured."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from frictionlab.analysis.measuring import (
    KINDS,
    MAX_BYTES,
    PRIVACY,
    TERMS,
    Kind,
    Measurement,
    Question,
    figure_text,
)
from frictionlab.analysis.reading.columns import UNUSED, Role
from frictionlab.charts.tables import Cell, Table, word
from frictionlab.layouts import cards, parts, shell
from frictionlab.layouts.shell import Props, attributes
from frictionlab.solvers.core import glossary
from frictionlab.solvers.core.links import to_query
from frictionlab.solvers.registry import MODELS

_FILES = ".csv,.tsv,.txt,.xlsx,.xls,.dta,.zip"


def your_data() -> Component:
    content = html.Div(
        [
            html.H1("Your data"),
            html.P(
                "Measure a friction from your own file, and run a model on the result. If you "
                "already know the figures, type them under Today's economy on the model's page.",
                className="lead",
            ),
            html.Div(id="kinds", className="members kinds"),
            html.P([html.Strong("Confidential. "), PRIVACY], className="privacy"),
            parts.region(
                "measured",
                [
                    parts.progress("measured"),
                    parts.message("measured"),
                    html.Div(id="question"),
                    html.Div(
                        [
                            html.Div(id="findings"),
                            html.Div(id="cards", className="grid"),
                            html.Div(id="reading"),
                            html.Div(id="terms"),
                        ],
                        className="figures fades",
                    ),
                    html.Div(id="choices"),
                    cards.ruler(),
                ],
                state="idle",
            ),
        ],
        className="front",
    )
    kinds = {"kinds": {"children": [_kind(kind) for kind in KINDS.values()]}}
    return shell.page(
        "your-data", "Your data", content, script="yourData", props=kinds, mostBytes=MAX_BYTES
    )


def _kind(kind: Kind) -> Component:
    chooser = parts.box(
        type="file",
        id=f"file-{kind.name}",
        data_kind=kind.name,
        accept=_FILES,
        multiple=bool(kind.others),
    )
    example = [
        parts.button("Try a generated example", "example", "quiet", data_kind=kind.name),
        html.A("Download it", href=f"./measure/{kind.name}/example.csv", className="quiet"),
    ]
    return html.Article(
        [
            html.P(MODELS[kind.model].title, className="topic"),
            html.H2(kind.title),
            html.P(kind.help + (f" Further files may hold {kind.others}." if kind.others else "")),
            parts.field("CSV, Excel or Stata file", chooser),
            html.Div(example, className="buttons"),
        ]
    )


def _choice(label: str, name: str, choices: Mapping[str, str], chosen: str) -> Component:
    return parts.field(
        label, html.Select(parts.options(choices, chosen), **attributes(data_option=name))
    )


def _typed(label: str, name: str, options: Mapping[str, str]) -> Component:
    return parts.field(label, parts.box(data_option=name, value=options.get(name, "")))


def question_props(kind: Kind, question: Question | None) -> Props:
    if question is None:
        return {"question": {"children": []}}
    labels = next((o.choices for o in kind.options if o.name == question.setting), {})
    choices = {"": "Choose…"} | {choice: labels.get(choice, choice) for choice in question.choices}
    return {
        "question": {
            "children": html.Div(
                _choice(str(question), question.setting, choices, ""), className="fields"
            )
        }
    }


def choice_props(kind: Kind, options: Mapping[str, str], found: Measurement | None) -> Props:
    """Offer each column's role, and each way of reading the file."""
    fields = [_column_choice(role, options, found) for role in kind.roles]
    ways = [
        _choice(o.label, o.name, {"": "Automatic"} | o.choices, options.get(o.name, ""))
        if o.choices
        else _typed(o.label, o.name, options)
        for o in kind.options
    ]
    hint = f"To use another column, type its heading. To do without one, type “{UNUSED}”."
    return {
        "choices": {
            "children": [
                *([html.H2("Columns used")] if found else [html.H2("Columns"), html.P(hint)]),
                html.Div(fields, className="fields"),
                html.H2("How to read the file"),
                html.Div(ways, className="fields"),
            ]
        }
    }


def _column_choice(role: Role, options: Mapping[str, str], found: Measurement | None) -> Component:
    """List the file's headings. A file that was refused has none to list, so one can be typed."""
    if found is None:
        return _typed(role.label, role.option, options)
    columns = ({} if role.required else {UNUSED: "Not used"}) | {h: h for h in found.headings}
    return _choice(role.label, role.option, columns, found.columns.get(role.name, UNUSED))


def reading_props(found: Measurement) -> Props:
    counts = {"Read": found.rows.read, "Used": found.rows.used}
    counts |= {f"Dropped: {reason}": count for reason, count in found.rows.dropped.items()}
    rows = Table(
        "Rows", ["Rows", "Count"], [[word(name), Cell(n, f"{n:,}")] for name, n in counts.items()]
    )
    preview = Table(
        "The first rows", found.preview.header, [list(map(word, row)) for row in found.preview.rows]
    )
    return {
        "reading": {
            "children": [parts.table(rows), parts.table(preview), *map(html.P, found.notes)]
        }
    }


def finding_props(found: Measurement) -> Props:
    model = MODELS[found.model]
    figures = [
        [word(f.label), Cell(f.value, figure_text(f)), word(f.note)] for f in found.figures.values()
    ]
    link = f"./{model.id}?{to_query({**model.presets[0].settings, **found.settings})}"
    apply = html.A(
        f"Apply to the {model.title.lower()} model", href=link, className="button primary"
    )
    findings = [
        html.P(found.summary, id="summary", role="status"),
        html.Div([apply] if found.settings else [], className="buttons"),
        html.Ul(parts.notices(found.warnings), className="warnings"),
        parts.table(Table("Key figures", ["Measure", "Value", "Note"], figures)),
    ]
    terms = glossary.used(found.words(), {**model.glossary, **TERMS})
    return {"findings": {"children": findings}, **parts.terms_props(terms)}
