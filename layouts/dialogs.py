"""The dialogs for exporting and saving. The browser places them, with `setProps`."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from frictionlab.exports.image import SIZES
from frictionlab.layouts import parts
from frictionlab.layouts.shell import Props, attributes

_FILES = {
    "pdf": "PDF brief",
    "docx": "Word brief",
    "xlsx": "Excel workbook",
    "png": "Whole view as PNG",
    "html": "Web page",
    "csv": "CSV",
    "json": "JSON",
}
_CHART_FILES = {"png": "PNG", "svg": "SVG", "copy": "Copy picture", "csv": "Data as CSV"}
_REPRODUCE = {"link": "Link", "python": "Python", "command": "Command line"}


def holders() -> list[Component]:
    return [html.Div(id="dialogs")]


def header_buttons(*more: Component) -> Component:
    return html.Div(
        [
            parts.button("Copy link", "copyLink"),
            *more,
            parts.button("Export", "openExport"),
            parts.button("PDF brief", "saveReport", "button primary", data_format="pdf"),
        ],
        className="buttons",
    )


def props() -> Props:
    bar = html.Div(parts.progress("export", cancel=True), className="floating")
    return {"dialogs": {"children": [_report(), _chart(), _save(), bar]}}


def _dialog(name: str, title: str, *body: Any) -> Component:
    head = html.Div(
        [html.H2(title, id=f"{name}-heading"), parts.button("Close", "closeDialog", "quiet")],
        className="card-head",
    )
    status = html.P(className="dialog-status", role="status")
    return html.Dialog(
        [head, *body, status], id=name, **attributes(aria_labelledby=f"{name}-heading")
    )


def _report() -> Component:
    files = [
        parts.button(
            label, "saveReport", "button primary" if kind == "pdf" else "button", data_format=kind
        )
        for kind, label in _FILES.items()
    ]
    reproduce = [
        html.Div(
            [
                html.Span(label),
                html.Code(id=f"reproduce-{kind}"),
                parts.button(
                    "Copy",
                    "copyCode",
                    "quiet",
                    data_code=f"reproduce-{kind}",
                    aria_label=f"Copy the {label.lower()}",
                ),
            ],
            className="reproduce",
        )
        for kind, label in _REPRODUCE.items()
    ]
    return _dialog(
        "export-dialog",
        "Export",
        parts.field("Title (optional)", parts.box(id="export-title")),
        parts.field("Your note (optional)", html.Textarea(id="export-note", rows=3)),
        html.Div(id="export-explored"),
        html.Div(files, className="buttons"),
        html.H3("Reproduce this"),
        *reproduce,
    )


def _chart() -> Component:
    sizes = {name: f"For a {name}: {2 * w} × {2 * h} pixels" for name, (w, h) in SIZES.items()}
    files = [
        parts.button(label, "saveChart", data_format=kind) for kind, label in _CHART_FILES.items()
    ]
    return _dialog(
        "chart-dialog",
        "Save this chart",
        parts.field("Size", html.Select(parts.options(sizes), id="chart-size")),
        html.Div(files, className="buttons"),
    )


def _save() -> Component:
    return _dialog(
        "save-dialog",
        "Save this scenario",
        parts.field("Name", parts.box(id="save-name", autofocus=True)),
        html.P(
            [
                "It is kept in this browser, and listed under ",
                html.A("Compare", href="./compare"),
                ".",
            ],
            className="explanation",
        ),
        parts.button("Save scenario", "saveScenario", "button primary"),
    )
