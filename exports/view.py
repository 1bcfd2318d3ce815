"""The whole view as one picture: sentence, tiles, charts and settings, without the controls."""

import base64
from collections.abc import Sequence
from functools import cache
from itertools import zip_longest

from frictionlab.charts import tables, text, theme
from frictionlab.exports import typeset
from frictionlab.exports.drawings import Drawing
from frictionlab.exports.report import DISCLAIMER, Report
from frictionlab.solvers.core.figures import Figure

WIDTH = 1040
_PAD, _GAP = 40, 40
_ROOM = WIDTH - 2 * _PAD
_BLUE, _ORANGE = theme.PALETTE[:2]


def png(report: Report, drawings: list[Drawing]) -> bytes:
    return typeset.png(_compose(report, drawings, style=""), WIDTH)


def svg(report: Report, drawings: list[Drawing]) -> bytes:
    return _compose(report, drawings, font_faces()).encode()


@cache
def font_faces() -> str:
    """Return CSS that carries our font inside a file."""
    return "".join(
        f'@font-face{{font-family:"{text.FAMILY}";font-weight:{weight};src:url(data:font/woff2;base64,'
        f"{base64.b64encode((text.FONTS / f'SourceSans3-{name}.woff2').read_bytes()).decode()})}}"
        for name, weight in (("Regular", "400"), ("Semibold", "600 700"))
    )


class _Column:
    """Writes downward from `y`, into a shared list of SVG elements."""

    def __init__(self, elements: list[str], x: float, y: float, width: float) -> None:
        self.elements, self.x, self.y, self.width = elements, x, y, width

    def write(
        self,
        words: str,
        size: float,
        colour: str = theme.INK,
        bold: bool = False,
        anchor: str = "start",
    ) -> None:
        x = self.x + self.width * (anchor == "end")
        for line in text.wrap(words, size, self.width, bold) if words else ():
            place = f'x="{x:.0f}" y="{self.y + size:.0f}" text-anchor="{anchor}"'
            font = f'font-size="{size}" font-weight="{600 if bold else 400}" fill="{colour}"'
            self.elements.append(f"<text {place} {font}>{text.plain(line)}</text>")
            self.y += 1.25 * size
        self.y += 4 * bool(words)

    def rule(self, colour: str = theme.GRID, space: float = 10) -> None:
        self.y += space
        self.elements.append(f'<path d="M{self.x} {self.y:.0f}h{self.width}" stroke="{colour}"/>')
        self.y += space

    def split(self, weights: Sequence[float], gap: float) -> list["_Column"]:
        unit = (self.width - gap * (len(weights) - 1)) / sum(weights)
        return [
            _Column(
                self.elements, self.x + unit * sum(weights[:i]) + gap * i, self.y, unit * weight
            )
            for i, weight in enumerate(weights)
        ]

    def join(self, columns: list["_Column"]) -> None:
        self.y = max(column.y for column in columns)


def _compose(report: Report, drawings: list[Drawing], style: str) -> str:
    page = _Column([], _PAD, _PAD - 8, _ROOM)
    page.write(report.title, 17, _BLUE, bold=True)
    page.write(report.finding, 27, bold=True)
    for line in (*report.note.split("\n"), *report.details):
        page.write(line, 15)
    for line in report.trust:
        page.write(line, 14, theme.MUTED)
    _figures(page, report.tiles, 32, theme.INK)
    _figures(page, report.context, 19, theme.GRID)
    page.y += 6
    for warning in report.warnings:
        page.write(f"Note: {warning}", 14)
    for table in report.tables:
        _table(page, table.without_units())
    for pair in zip_longest(drawings[::2], drawings[1::2]):
        page.rule()
        page.join([_chart(*both) for both in zip(page.split([1, 1], _GAP), pair, strict=True)])
    page.rule(theme.INK)
    page.write(f"Settings changed. {'; '.join(report.settings) or 'None'}.", 13.5)
    terms = " ".join(f"“{term}”: {meaning}" for term, meaning in report.terms.items())
    page.write(terms and f"Terms. {terms}", 12.5, theme.MUTED)
    page.write(f"{report.source} {DISCLAIMER} {report.link}", 12.5, theme.MUTED)
    height = round(page.y + _PAD - 12)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="\'{text.FAMILY}\', sans-serif">'
        f"<title>{text.plain(report.finding)}</title><style>{style}</style>"
        f'<rect width="100%" height="100%" fill="white"/>{"".join(page.elements)}</svg>'
    )


def _figures(page: _Column, figures: Sequence[Figure], size: float, rule: str) -> None:
    if not figures:
        return
    page.rule(rule, space=7)
    columns = page.split([1] * len(figures), 20)
    for column, figure in zip(columns, figures, strict=True):
        column.write(figure.label, 14.5)
        colour = _ORANGE if figure.origin == "tuned" else theme.INK
        column.write(figure.text, size if len(figure.text) <= 14 else 19, colour, bold=True)
        column.write(tables.remark(figure), 13, theme.MUTED)
    page.join(columns)


def _table(page: _Column, table: tables.Table) -> None:
    page.y += 8
    page.write(table.title, 17, bold=True)
    for row in (table.header, *table.text):
        columns = page.split([2, *[1] * len(row[1:])], 10)
        for column, words, numeric in zip(columns, row, table.numeric, strict=True):
            column.write(
                words, 13.5, bold=row is table.header, anchor="end" if numeric else "start"
            )
        page.join(columns)


def _chart(column: _Column, drawing: Drawing | None) -> _Column:
    if drawing:
        column.write(drawing.chart.title, 17, bold=True)
        column.write(drawing.chart.subtitle, 13.5, theme.MUTED)
        place = f"translate({column.x:.0f} {column.y:.0f})"
        column.elements.append(f'<g transform="{place}">{drawing.svg}</g>')
        column.y += drawing.height + 2
        column.write(drawing.chart.note, 12.5, theme.MUTED)
    return column
