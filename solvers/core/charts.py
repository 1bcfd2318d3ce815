"""What a model says about a chart: its finding and its data, with nothing about drawing."""

from collections.abc import Sequence
from typing import Literal

from msgspec import Struct

from frictionlab.solvers.core.figures import Decomposition, Shares

# "main" takes the palette's next colour, "reference" is grey, and "published" is the paper's.
Role = Literal["main", "reference", "published"]


class _Chart(Struct, frozen=True, kw_only=True, tag_field="kind"):
    title: str  # the finding, in under about 80 characters
    subtitle: str  # what is plotted, and its unit
    note: str = ""  # a limit or a definition, under the chart


class Trace(Struct, frozen=True):
    """One line, or one bar in each group. None leaves a gap. Keep the label to a few words."""

    label: str
    values: Sequence[float | None]
    role: Role = "main"


class Point(Struct, frozen=True):
    """One dot. Only `named` dots print their label; the rest show it on hover."""

    label: str
    x: float
    y: float
    role: Role = "main"
    group: str = ""  # a scatter gives each group a colour and a shape
    named: bool = True


class Band(Struct, frozen=True):
    """A shaded range around a chart's first line."""

    label: str
    low: Sequence[float]
    high: Sequence[float]


class LineChart(_Chart, frozen=True, kw_only=True, tag="lines"):
    """Up to four lines in one unit, which are changes around a zero line if `signed`."""

    x_label: str
    x: Sequence[float]
    unit: str
    lines: list[Trace]
    points: list[Point] = []
    band: Band | None = None
    dots: bool = False  # marks each value, where every one is a solve of its own
    signed: bool = True


class BarChart(_Chart, frozen=True, kw_only=True, tag="bars"):
    """Horizontal bars with their values printed: up to about twelve in all."""

    unit: str
    groups: list[str]
    bars: list[Trace]
    origin: float = 0.0  # where the bars start
    signed: bool = True


class SharesChart(_Chart, frozen=True, kw_only=True, tag="shares"):
    """One or two sets of shares over the same groups, each change printed in points."""

    panels: list[Shares]


class Waterfall(_Chart, frozen=True, kw_only=True, tag="waterfall"):
    decomposition: Decomposition


class HeatMap(_Chart, frozen=True, kw_only=True, tag="heatmap"):
    """Levels in a grid, as `values[row][column]`, with the first row at the top."""

    x_label: str
    y_label: str
    columns: list[str]
    rows: list[str]
    unit: str
    values: list[list[float]]


class Scatter(_Chart, frozen=True, kw_only=True, tag="scatter"):
    x_label: str
    x_unit: str
    y_label: str
    y_unit: str
    points: list[Point]


class Surface(_Chart, frozen=True, kw_only=True, tag="surface"):
    """A figure over two settings, as `values[y][x]`, with contours. None leaves a gap."""

    x_label: str
    y_label: str
    x: list[float]
    y: list[float]
    unit: str
    values: list[list[float | None]]
    points: list[Point] = []
    signed: bool = True


class WorldMap(_Chart, frozen=True, kw_only=True, tag="map"):
    """A change for each country. One with no value is drawn grey."""

    unit: str
    codes: list[str]  # ISO 3166 alpha-3
    names: list[str]
    values: list[float | None]


Chart = LineChart | BarChart | SharesChart | Waterfall | HeatMap | Scatter | Surface | WorldMap
