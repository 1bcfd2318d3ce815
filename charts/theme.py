"""The one chart template, for the page and for exports.

Figures are plain dictionaries: plotly's own classes take longer to validate one than a model
takes to solve. The tests validate them.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from frictionlab.charts.text import FAMILY
from frictionlab.solvers.core.charts import Role

Json = dict[str, Any]
Range = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom

INK, MUTED, GRID, GREY = "#1d2025", "#5c636e", "#e6e4de", "#a9aeb6"
# After Okabe and Ito, darkened so that labels in these colours can be read on white.
PALETTE = ("#0b62a4", "#c25100", "#00795a", "#9c4a86")
DASHES = ("solid", "solid", "dash", "dashdot")
SIZE = 13


@dataclass(frozen=True)
class Frame:
    """The room that a chart has, in pixels. A chart of many rows takes more height.

    `held` is the value axis's last range. It is kept while the data suit it, so that the chart
    moves and the axis does not.
    """

    width: float = 500
    height: float = 260
    held: Range | None = None


@dataclass(frozen=True)
class Axes:
    """A plot's ranges and its size in pixels, for finding room for labels."""

    xs: Range
    ys: Range
    width: float
    height: float

    def pixel(self, x: float, y: float) -> tuple[float, float]:
        """Return the distance from the top left corner."""
        return (
            self.width * (x - self.xs[0]) / (self.xs[1] - self.xs[0] or 1),
            self.height * (self.ys[1] - y) / (self.ys[1] - self.ys[0]),
        )

    def clutter(self, box: Box, marks: Iterable[tuple[float, float]]) -> float:
        """Count the marks that a label would cover. Leaving the plot is far worse."""
        x0, y0, x1, y1 = box
        outside = x0 < 0 or y0 < 0 or x1 > self.width or y1 > self.height
        return 1000 * outside + sum(x0 - 4 < x < x1 + 4 and y0 - 3 < y < y1 + 3 for x, y in marks)


def colours(roles: Iterable[Role]) -> list[str]:
    found: list[str] = []
    mains = 0
    for role in roles:
        found.append({"reference": GREY, "published": INK}.get(role, PALETTE[mains % len(PALETTE)]))
        mains += role == "main"
    return found


def readable(colour: str) -> str:
    """Return the colour for a mark's label."""
    return MUTED if colour == GREY else colour


def value_range(values: Iterable[float | None], held: Range | None, zero: bool = True) -> Range:
    known = [value for value in values if value is not None] + ([0.0] if zero else [])
    low, high = min(known, default=0.0), max(known, default=0.0)
    if held and held[0] <= low and high <= held[1] and high - low >= 0.3 * (held[1] - held[0]):
        return held
    if high - low < 1e-7:
        return held if held and held[0] <= low <= held[1] else (low - 1, high + 1)
    step = tick_step(high - low, ticks=8)
    return step * math.floor(low / step + 1e-6), step * math.ceil(high / step - 1e-6)


def padded(limits: Range) -> Range:
    pad = 0.035 * (limits[1] - limits[0])
    return limits[0] - pad, limits[1] + pad


def tick_step(span: float, ticks: int = 6) -> float:
    power = 10.0 ** math.floor(math.log10(span / ticks))
    return next(power * m for m in (1, 2, 5, 10) if power * m * ticks >= span * (1 - 1e-9))


def ticks(limits: Range, unit: str, signed: bool, step: float = 0) -> tuple[list[float], list[str]]:
    """Return an axis's ticks and their text. Percent is short enough to go on each."""
    step = step or tick_step(limits[1] - limits[0])
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    counts = range(math.ceil(limits[0] / step - 1e-6), math.floor(limits[1] / step + 1e-6) + 1)
    suffix = "%" if unit == "%" else ""
    form = f"{'+' if signed else ''},.{decimals}f"
    texts = [f"{n * step:{form}}{suffix}".replace("-", "−") if n else "0" for n in counts]
    return [n * step for n in counts], texts


def axis(**changes: Any) -> Json:
    return {
        "fixedrange": True,
        "showgrid": False,
        "zeroline": False,
        "showline": False,
        "ticks": "",
        "tickangle": 0,
        "type": "linear",
        "gridcolor": GRID,
        "zerolinecolor": INK,
        "zerolinewidth": 1,
        "tickcolor": GREY,
        "tickfont": {"color": MUTED, "size": SIZE - 1},
        **changes,
    }


def axis_title(markup: str) -> Json:
    return {"text": markup, "font": {"color": MUTED, "size": SIZE - 1}, "standoff": 6}


def label(markup: str, x: float, y: float, colour: str = INK, **changes: Any) -> Json:
    return {
        "text": markup,
        "x": x,
        "y": y,
        "showarrow": False,
        "xanchor": "left",
        "yanchor": "middle",
        "align": "left",
        "borderpad": 0,
        "font": {"color": colour, "size": SIZE},
        **changes,
    }


def figure(data: Sequence[Json], height: float, margin: Sequence[float], **layout: Any) -> Json:
    """Assemble a figure. `margin` is left, right, top and bottom.

    In `meta`, "held" is the range to offer the next `Frame`, and "sketch" says that the figure
    uses only what `assets/sketch.js` can draw.
    """
    return {
        "data": list(data),
        "layout": {
            "height": round(height),
            "margin": {**dict(zip("lrtb", map(round, margin), strict=True)), "autoexpand": False},
            "font": {"family": f"'{FAMILY}', sans-serif", "size": SIZE, "color": INK},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "showlegend": False,
            "dragmode": False,
            "hovermode": "closest",
            "hoverlabel": {"bgcolor": "white", "bordercolor": GREY, "font": {"color": INK}},
            **layout,
        },
    }
