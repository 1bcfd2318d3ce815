"""The brief: what goes on its two pages, and the PDF."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import msgspec

from frictionlab.charts import tables
from frictionlab.exports import typeset
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import REPRODUCE, TRUST, Report
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.core.figures import Figure

PAGES = 2
A4_HEIGHT = 297
_MOST_CHARTS, _MOST_ROWS = 8, 14
_LONG_TITLE = 110  # characters


@dataclass(frozen=True)
class Brief:
    """A report, cut to fit. `scale` shrinks its type."""

    report: Report
    drawings: list[Drawing]
    scale: float
    left_out: str  # a sentence that says what was cut, if anything was

    @property
    def has_long_title(self) -> bool:
        return len(self.report.title) > _LONG_TITLE


def pdf(report: Report, drawings: list[Drawing]) -> bytes:
    return typeset.pdf(fit(report, drawings, A4_HEIGHT)[1])


def fit(report: Report, drawings: list[Drawing], page_height: float) -> tuple[Brief, Any]:
    """Return the fullest brief that fits on two pages of this height in millimetres, typeset."""
    for brief in _from_fullest(report, drawings):
        document = typeset.compiler(
            typeset.TEMPLATES / "brief.typ", brief=_data(brief, page_height)
        )
        if typeset.last_page(document) <= PAGES:
            return brief, document
    raise SettingError(
        "note", f"The brief does not fit on {PAGES} pages. Shorten its note, title or names."
    )


def _from_fullest(report: Report, drawings: list[Drawing]) -> Iterator[Brief]:
    """Drop the last charts a row at a time, and only then shrink the type."""
    for count in dict.fromkeys(min(count, len(drawings)) for count in range(_MOST_CHARTS, 0, -2)):
        yield _cut(report, drawings[:count], None, 1.0)
    for scale in (0.9, 0.8, 0.7):
        yield _cut(report, drawings[:2], _MOST_ROWS, scale)


def _cut(report: Report, drawings: list[Drawing], rows: int | None, scale: float) -> Brief:
    """Keep the charts that are drawn, and the first `rows` of each table."""
    kept = replace(
        report,
        charts=dict(list(report.charts.items())[: len(drawings)]),
        tables=[replace(t, rows=t.rows[:rows]).without_units() for t in report.tables],
    )
    lost = {
        "chart": len(report.charts) - len(kept.charts),
        "table row": sum(len(t.rows) for t in report.tables)
        - sum(len(t.rows) for t in kept.tables),
    }
    more = wording.listed([wording.count(count, noun) for noun, count in lost.items() if count])
    return Brief(
        kept,
        drawings,
        scale,
        f"To fit, this brief leaves out {more}. The link has everything." if more else "",
    )


def _data(brief: Brief, page_height: float) -> str:
    report = brief.report

    def figure(one: Figure) -> dict[str, str]:
        return {
            "label": one.label,
            "text": one.text,
            "note": tables.remark(one),
            "origin": one.origin,
        }

    as_they_are = ("title", "note", "finding", "details", "warnings", "source", "link")
    data = {
        **{name: getattr(report, name) for name in as_they_are},
        "trust": {"heading": TRUST, "text": "\n".join(report.trust)},
        "long-title": brief.has_long_title,
        "scale": brief.scale,
        "height": page_height,
        "tiles": [figure(one) for one in report.tiles],
        "context": [figure(one) for one in report.context],
        "tables": [
            {"title": t.title, "header": t.header, "rows": t.text, "numeric": t.numeric}
            for t in report.tables
        ],
        "charts": [
            {
                "title": d.chart.title,
                "subtitle": d.chart.subtitle,
                "note": d.chart.note,
                "svg": d.svg,
            }
            for d in brief.drawings
        ],
        "closing": report.closing,
        "reproduce": REPRODUCE,
        "left-out": brief.left_out,
    }
    return msgspec.json.encode(data).decode()
