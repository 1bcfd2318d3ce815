"""Every part of a result as a table, for the page, the terminal and exports."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from frictionlab.solvers.core import charts, wording
from frictionlab.solvers.core.figures import Decomposition, Figure, Fitted, Paths, Shares

ORIGINS = {"computed": "", "tuned": "Tuned", "published": "Published"}


@dataclass(frozen=True)
class Cell:
    """A value, and how it reads."""

    value: float | str | None
    text: str
    unit: str = ""
    signed: bool = False  # a change, and not a level
    exact: bool = False  # a setting or a published figure, which a spreadsheet does not round


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    rows: list[list[Cell]]
    note: str = ""  # what its numbers measure, and their limits

    @property
    def text(self) -> list[list[str]]:
        return [[cell.text for cell in row] for row in self.rows]

    def without_units(self) -> "Table":
        """Drop a last column of units. Spreadsheets need it, but a cell's text has its own."""
        if self.header[-1] != "Unit":
            return self
        return replace(self, header=self.header[:-1], rows=[row[:-1] for row in self.rows])

    @property
    def numeric(self) -> list[bool]:
        """Say which columns hold numbers."""
        return [
            any(isinstance(row[i].value, int | float) for row in self.rows)
            for i in range(len(self.header))
        ]


def word(text: str) -> Cell:
    return Cell(text, text)


def number(value: float | None, unit: str, signed: bool) -> Cell:
    return Cell(value, wording.written(value, unit, signed), unit, signed)


def reading(figure: Figure) -> Cell:
    published = figure.origin == "published"
    return Cell(figure.value, figure.text, figure.unit, figure.signed, exact=published)


def headed(label: str, unit: str) -> str:
    return f"{label} ({unit})" if unit else label


def marked(unit: str, signed: bool) -> str:
    """Tell a change in percent from a share in percent, where no sign or subtitle does."""
    return "% change" if signed and unit == "%" else unit


def of_figures(title: str, figures: Iterable[Figure]) -> Table:
    rows = [[word(figure.label), reading(figure), word(remark(figure))] for figure in figures]
    return Table(title, ["Measure", "Value", "Note"], rows)


def remark(figure: Figure) -> str:
    """Return a figure's note, led by its origin unless we computed it or the note says it."""
    origin = ORIGINS[figure.origin]
    if origin.lower() in figure.note.lower():
        return figure.note
    return f"{origin}: {figure.note}" if figure.note else origin


def of_fit(facts: Iterable[Fitted]) -> Table:
    rows = [
        [
            word(f.label),
            number(f.target, f.unit, False),
            number(f.value, f.unit, False),
            word(f.unit),
        ]
        for f in facts
    ]
    return Table("Today's economy: target and fit", ["Fact", "Target", "Fit", "Unit"], rows)


def of_paths(paths: Paths) -> Table:
    series = paths.series.values()
    return Table(
        "Over time",
        [
            wording.capitalised(paths.time_unit),
            *(headed(s.label, marked(s.unit, s.signed)) for s in series),
        ],
        [
            [Cell(time, str(time)), *(number(s.values[i], s.unit, s.signed) for s in series)]
            for i, time in enumerate(paths.time)
        ],
    )


def of_shares(title: str, panels: Sequence[Shares]) -> Table:
    first = panels[0]
    return Table(
        title,
        [
            "Share of",
            "Group",
            f"{first.baseline_label} (%)",
            f"{first.reform_label} (%)",
            "Change (pp)",
        ],
        [
            [
                word(panel.label),
                word(group),
                number(before, "%", False),
                number(after, "%", False),
                number(after - before, "pp", True),
            ]
            for panel in panels
            for group, before, after in zip(panel.groups, panel.baseline, panel.reform, strict=True)
        ],
    )


def of_decomposition(split: Decomposition, title: str = "") -> Table:
    parts = [*((part.label, part.value) for part in split.parts.values()), ("Total", split.total)]
    return Table(
        title or f"{split.label}: where the change comes from",
        ["Part", headed("Contribution", split.unit)],
        [[word(label), number(value, split.unit, True)] for label, value in parts],
    )


def of_chart(chart: charts.Chart) -> Table:
    """Return the numbers that a chart draws."""
    return replace(_numbers(chart), note=f"{chart.subtitle}. {chart.note}".strip())


def _numbers(chart: charts.Chart) -> Table:
    match chart:
        case charts.LineChart():
            return _of_lines(chart)
        case charts.BarChart():
            return _of_traces(chart, "Group", map(word, chart.groups), chart.bars)
        case charts.SharesChart():
            return of_shares(chart.title, chart.panels)
        case charts.Waterfall():
            return of_decomposition(chart.decomposition, chart.title)
        case charts.HeatMap():
            return Table(
                chart.title,
                [
                    f"{chart.y_label} / {chart.x_label}",
                    *(headed(c, chart.unit) for c in chart.columns),
                ],
                [
                    [word(name), *(number(value, chart.unit, False) for value in row)]
                    for name, row in zip(chart.rows, chart.values, strict=True)
                ],
            )
        case charts.Surface():
            return Table(
                chart.title,
                [f"{chart.y_label} / {chart.x_label}", *map(wording.brief, chart.x)],
                [
                    [_position(y), *(number(value, chart.unit, chart.signed) for value in row)]
                    for y, row in zip(chart.y, chart.values, strict=True)
                ],
            )
        case charts.WorldMap():
            return Table(
                chart.title,
                ["Country", "Code", headed("Change", chart.unit)],
                [
                    [word(name), word(code), number(value, chart.unit, True)]
                    for name, code, value in zip(
                        chart.names, chart.codes, chart.values, strict=True
                    )
                ],
            )
        case charts.Scatter():
            axes = [headed(chart.x_label, chart.x_unit), headed(chart.y_label, chart.y_unit)]
            return Table(
                chart.title,
                ["Point", "Group", *axes],
                [
                    [
                        word(point.label),
                        word(point.group),
                        number(point.x, chart.x_unit, False),
                        number(point.y, chart.y_unit, False),
                    ]
                    for point in chart.points
                ],
            )


def _of_lines(chart: charts.LineChart) -> Table:
    """Give each marked point a column of its own, and a row if it falls between the others."""
    xs = sorted({*chart.x, *(point.x for point in chart.points)})
    columns = [(line, dict(zip(chart.x, line.values, strict=True))) for line in chart.lines]
    if band := chart.band:
        for end, values in (("lowest", band.low), ("highest", band.high)):
            edge = charts.Trace(f"{band.label}, {end}", values)
            columns.append((edge, dict(zip(chart.x, values, strict=True))))
    columns += [(charts.Trace(p.label, [], p.role), {p.x: p.y}) for p in chart.points]
    traces = [charts.Trace(t.label, [at.get(x) for x in xs], t.role) for t, at in columns]
    return _of_traces(chart, chart.x_label, map(_position, xs), traces)


def _position(x: float) -> Cell:
    return Cell(x, wording.brief(x) if abs(x) < 1000 else f"{x:g}", exact=True)


def _of_traces(
    chart: charts.LineChart | charts.BarChart,
    first: str,
    names: Iterable[Cell],
    traces: Sequence[charts.Trace],
) -> Table:
    def cell(value: float | None) -> Cell:
        return Cell(None, "") if value is None else number(value, chart.unit, chart.signed)

    return Table(
        chart.title,
        [first, *(headed(trace.label, chart.unit) for trace in traces)],
        [[name, *(cell(trace.values[i]) for trace in traces)] for i, name in enumerate(names)],
    )
