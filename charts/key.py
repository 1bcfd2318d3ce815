"""A key above a chart, for marks that cannot be labelled where they are."""

from collections.abc import Sequence
from dataclasses import dataclass

from frictionlab.charts import text, theme
from frictionlab.charts.theme import SIZE, Json

_ROW = 19


@dataclass(frozen=True)
class Entry:
    label: str
    colour: str
    glyph: str = "■"


def lay_out(entries: Sequence[Entry], width: float, left: float) -> tuple[list[Json], float]:
    """Return the key's annotations and its height. `left` is the figure's left margin."""
    placed = []
    x, y, row_height = 0.0, 0.0, 0.0
    for entry in entries:
        lines = text.wrap(entry.label, SIZE, width - 20)
        room = text.widest([lines], SIZE) + 32
        if x and x + room - 16 > width:
            x, y, row_height = 0.0, y + row_height, 0.0
        placed.append((entry, lines, x, y))
        x, row_height = x + room, max(row_height, _ROW * len(lines))
    height = y + row_height + 4 if entries else 0.0
    corner = {"xref": "paper", "yref": "paper", "yanchor": "top"}
    return [
        theme.label(markup, 0, 1, colour, xshift=x + shift - left, yshift=height - y, **corner)
        for entry, lines, x, y in placed
        for markup, colour, shift in (
            (entry.glyph, entry.colour, 0),
            (text.markup(lines), theme.INK, 15),
        )
    ], height
