"""The brief: what goes on its two pages, and the PDF."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import msgspec

from frictionlab.charts import tables
from frictionlab.charts.tables import Table
from frictionlab.exports import typeset
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import DISCLAIMER, Report
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.core.figures import Figure

PAGES = 2
A4_HEIGHT = 297
_MOST_CHARTS, _MOST_ROWS = 8, 14


@dataclass(frozen=True)
class Brief:
    """A report, cut to fit. `scale` shrinks its type."""

    report: Report
    drawings: list[Drawing]
    scale: float

    @property
    def settings(self) -> list[str]:
        return self.report.settings or ["None: this is today's economy."]

    @property
    def tables(self) -> list[Table]:
        return [table.without_units() for table in self.report.tables]

    @property
    def sources(self) -> list[str]:
        left_out = len(self.report.charts) - len(self.drawings)
        more = [f"The link below has {wording.count(left_out, 'more chart')}."] if left_out else []
        return [*self.report.citations, " ".join([DISCLAIMER, *more])]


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
    shorter = [replace(table, rows=table.rows[:_MOST_ROWS]) for table in report.tables]
    counts = dict.fromkeys(min(count, len(drawings)) for count in range(_MOST_CHARTS, 0, -2))
    for count in counts:
        yield Brief(report, drawings[:count], 1.0)
    for scale in (0.9, 0.8, 0.7):
        yield Brief(replace(report, tables=shorter), drawings[:2], scale)


def _data(brief: Brief, page_height: float) -> str:
    report = brief.report

    def figure(one: Figure) -> dict[str, str]:
        return {
            "label": one.label,
            "text": one.text,
            "note": tables.remark(one),
            "origin": one.origin,
        }

    as_they_are = (
        "title",
        "note",
        "finding",
        "details",
        "trust",
        "warnings",
        "caveats",
        "terms",
        "source",
        "link",
    )
    data = {
        **{name: getattr(report, name) for name in as_they_are},
        "scale": brief.scale,
        "height": page_height,
        "tiles": [figure(one) for one in report.tiles],
        "context": [figure(one) for one in report.context],
        "tables": [
            {"title": t.title, "header": t.header, "rows": t.text, "numeric": t.numeric}
            for t in brief.tables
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
        "settings": brief.settings,
        "sources": brief.sources,
    }
    return msgspec.json.encode(data).decode()
