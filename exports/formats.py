"""The formats of a whole report. The page and the command both write through this table."""

from collections.abc import Callable, Mapping

from frictionlab.charts import text
from frictionlab.exports import brief, drawings, plain, view, word, workbook
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import Report

UNDRAWN: dict[str, Callable[[Report], bytes]] = {
    "xlsx": workbook.workbook,
    "csv": plain.report_csv,
    "json": plain.json,
    "html": plain.html,
}
# These need their charts drawn by a browser first.
DRAWN: dict[str, Callable[[Report, list[Drawing]], bytes]] = {
    "png": view.png,
    "svg": view.svg,
    "pdf": brief.pdf,
    "docx": word.document,
}


def write(report: Report, extension: str, svgs: Mapping[str, str]) -> bytes:
    if extension in UNDRAWN:
        return UNDRAWN[extension](report)
    return DRAWN[extension](report, drawings.accept(report, svgs))


def font_warning(report: Report, extension: str) -> str:
    """Say so if the user's words have letters that a PDF or a PNG will show as boxes."""
    lacking = text.lacking(" ".join([report.title, report.note, *report.details]))
    if lacking and extension in ("pdf", "png"):
        return f"Our font lacks {lacking[:12]}, shown as boxes. The Word brief keeps every letter."
    return ""
