"""Our charts as Excel's own, which redraw when their cells are edited."""

from dataclasses import dataclass
from itertools import cycle
from typing import Any

from frictionlab.charts import tables, theme
from frictionlab.charts.theme import Json
from frictionlab.solvers.core import charts

ROWS = 17  # that a chart covers
_SIZE = {"width": 640, "height": 20 * ROWS}
_DASHES = {"solid": "solid", "dash": "dash", "dashdot": "dash_dot"}
_SHAPES = ("diamond", "circle", "square", "triangle")


@dataclass(frozen=True)
class Place:
    """Where a chart's table is: the rows of its title and header, and how many follow."""

    sheet: str
    title: int
    header: int
    rows: int

    def series(self, names: tuple[int, int], column: int, style: Json) -> Json:
        """`names` are the first and last columns of the categories."""
        first, last = self.header + 1, self.header + self.rows
        return {
            "name": [self.sheet, self.header, column],
            "categories": [self.sheet, first, names[0], last, names[1]],
            "values": [self.sheet, first, column, last, column],
            **style,
        }


def chart(book: Any, place: Place, ours: charts.Chart) -> Any:
    """Draw a chart from its table. A grid or a map gives None, as its table shows it better."""
    match ours:
        case charts.LineChart():
            drawn = _lines(book, place, ours)
        case charts.Scatter():
            drawn = book.add_chart({"type": "scatter"})
            drawn.add_series(place.series((2, 2), 3, _dots(theme.PALETTE[0])))
            drawn.set_x_axis(_axis(tables.headed(ours.x_label, ours.x_unit), grid=False))
            drawn.set_y_axis(_axis(tables.headed(ours.y_label, ours.y_unit)))
        case charts.BarChart():
            drawn = _bars(book, place, ours, 0, theme.colours(bar.role for bar in ours.bars))
        case charts.SharesChart():
            drawn = _bars(book, place, ours, 1, [theme.GREY, theme.PALETTE[0]])
        case charts.Waterfall():
            drawn = _bars(book, place, ours, 0, [theme.PALETTE[0]])
        case _:
            return None
    # The title comes from its cell, where it is surely text.
    drawn.set_title({"name": [place.sheet, place.title, 0], "name_font": {"size": 12}})
    drawn.set_legend({"position": "bottom"} if drawn.series[1:] else {"none": True})
    drawn.set_size(_SIZE)
    return drawn


def _lines(book: Any, place: Place, ours: charts.LineChart) -> Any:
    """The table's columns are the lines, a band's two edges, and then the marked points."""
    colours = theme.colours(line.role for line in ours.lines)
    styles: list[Json] = [
        {"line": {"color": colour, "width": 2, "dash_type": _DASHES[dash]}}
        for colour, dash in zip(colours, cycle(theme.DASHES))
    ]
    if ours.band:
        styles += [{"line": {"color": theme.GREY, "width": 1, "dash_type": "round_dot"}}] * 2
    styles += [_dots(theme.INK, shape) for _, shape in zip(ours.points, cycle(_SHAPES))]
    drawn = book.add_chart({"type": "scatter", "subtype": "straight"})
    for column, style in enumerate(styles, 1):
        drawn.add_series(place.series((0, 0), column, style))
    if all(None not in line.values for line in ours.lines):
        drawn.show_blanks_as("span")  # the only blanks are in a marked point's row
    xs = [*ours.x, *(point.x for point in ours.points)]
    drawn.set_x_axis(_axis(ours.x_label, grid=False) | {"min": min(xs), "max": max(xs)})
    drawn.set_y_axis(_axis(ours.subtitle))
    return drawn


def _bars(book: Any, place: Place, ours: charts.Chart, last_name: int, colours: list[str]) -> Any:
    drawn = book.add_chart({"type": "bar"})
    for column, colour in enumerate(colours, last_name + 1):
        style = {"fill": {"color": colour}, "gap": 60}
        drawn.add_series(place.series((0, last_name), column, style))
    # Rows run downward, as in the table. That puts the foot of the chart at the "high" end.
    drawn.set_y_axis({"reverse": True, "label_position": "low"})
    drawn.set_x_axis(_axis(ours.subtitle) | {"label_position": "high"})
    return drawn


def _dots(colour: str, shape: str = "circle") -> Json:
    marker = {"type": shape, "size": 7, "fill": {"color": colour}, "border": {"color": colour}}
    return {"line": {"none": True}, "marker": marker}


def _axis(name: str, grid: bool = True) -> Json:
    return {
        "name": name,
        "name_font": {"bold": False, "size": 9},
        "num_format": "General",
        "num_format_linked": False,
        "label_position": "low",
        "major_gridlines": {"visible": grid, "line": {"color": theme.GRID}},
    }
