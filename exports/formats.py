"""The formats of a whole report. The page and the command both write through this table.

The libraries for Word, Excel and typst are slow to import, so each waits for its first export.
"""

from collections.abc import Callable, Mapping

from frictionlab.charts import text
from frictionlab.exports import brief, drawings, plain, view
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import Report
from frictionlab.solvers.core.model import Deferred

UNDRAWN: dict[str, Callable[[Report], bytes]] = {
    "xlsx": Deferred("frictionlab.exports.workbook:workbook"),
    "csv": plain.report_csv,
    "json": plain.json,
    "html": plain.html,
}
# These need their charts drawn by a browser first.
DRAWN: dict[str, Callable[[Report, list[Drawing]], bytes]] = {
    "png": view.png,
    "svg": view.svg,
    "pdf": brief.pdf,
    "docx": Deferred("frictionlab.exports.word:document"),
}


def write(report: Report, extension: str, svgs: Mapping[str, str]) -> bytes:
    if extension in UNDRAWN:
        return UNDRAWN[extension](report)
    return DRAWN[extension](report, drawings.accept(report, svgs))


def font_warning(report: Report, extension: str) -> str:
    """Say so if the user's words have letters that this format will show as boxes."""
    names = " ".join(report.details)  # of compared scenarios, which label the charts
    if extension == "docx" and (lacking := text.lacking(names)):
        return f"Our font lacks {lacking[:12]}, shown as boxes inside the charts."
    if extension in ("pdf", "png") and (
        lacking := text.lacking(report.title + report.note + names)
    ):
        return f"Our font lacks {lacking[:12]}, shown as boxes. A Word brief's text keeps them."
    return ""
