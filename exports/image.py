"""One chart as a picture that stands alone: its finding, scenario, source and trust line."""

from dataclasses import dataclass

from frictionlab.charts import text, theme
from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame, Json
from frictionlab.solvers.core.charts import Chart

# Width and height in layout pixels. A PNG has twice as many.
SIZES = {"slide": (960, 540), "document": (640, 480)}
_PAD = 26
_LEAST_PLOT = 230


@dataclass(frozen=True)
class _Block:
    lines: tuple[str, ...]
    size: float
    colour: str
    bold: bool

    @property
    def height(self) -> float:
        return 1.3 * self.size * len(self.lines) + 4


def standalone(chart: Chart, footer: list[str], size: str) -> Json:
    """Draw the chart with its words inside the figure. It grows taller if they need the room."""
    width, height = SIZES[size]
    room = width - 2 * _PAD

    def block(words: str, size: float, colour: str = theme.MUTED, bold: bool = False) -> _Block:
        return _Block(text.wrap(words, size, room, bold), size, colour, bold)

    head = [
        block(chart.title, 24 if size == "slide" else 20, theme.INK, True),
        block(chart.subtitle, 15),
    ]
    foot = [block(words, 11.5) for words in (chart.note, *footer) if words]
    above = _PAD + sum(b.height for b in head) + 8
    below = _PAD + sum(b.height for b in foot)
    figure = draw(chart, Frame(room, max(height - above - below, _LEAST_PLOT)))

    layout = figure["layout"]
    margin = layout["margin"]
    plot_height = layout["height"] - margin["t"] - margin["b"]
    annotations = layout.setdefault("annotations", [])
    for blocks, shift in (
        (head, margin["t"] + above - _PAD),
        (foot, -plot_height - margin["b"] - 8),
    ):
        for one in blocks:
            annotations.append(_annotation(one, -margin["l"], shift))
            shift -= one.height
    for side, extra in zip("lrtb", (_PAD, _PAD, above, below), strict=True):
        margin[side] += extra
    layout |= {"width": width, "height": round(layout["height"] + above + below)}
    layout["paper_bgcolor"] = "white"
    return figure


def _annotation(block: _Block, right: float, up: float) -> Json:
    """Place words by their top left corner, in pixels from that of the plot."""
    markup = text.markup(block.lines)
    return {
        "text": f"<b>{markup}</b>" if block.bold else markup,
        "font": {"size": block.size, "color": block.colour},
        **{"xref": "paper", "x": 0, "xanchor": "left", "xshift": right},
        **{"yref": "paper", "y": 1, "yanchor": "top", "yshift": up},
        "align": "left",
        "borderpad": 0,
        "showarrow": False,
    }
