"""Measures and wraps text in our font, so that a figure's margins need no browser to fit them."""

import html
from functools import cache, lru_cache
from pathlib import Path

from fontTools.ttLib import TTFont

FONTS = Path(__file__).parents[1] / "assets" / "fonts"
FAMILY = "Source Sans 3"


def plain(text: str) -> str:
    """Keep text as text: plotly would read tags in it."""
    return html.escape(text, quote=False)


@lru_cache(4096)  # a drag measures the same labels at every move
def width(text: str, size: float, bold: bool = False) -> float:
    advances = _advances(bold)
    return size * sum(advances.get(ord(character), 1.0) for character in text)


def wrap(text: str, size: float, room: float, bold: bool = False) -> tuple[str, ...]:
    """Break text into lines of at most `room` pixels. A longer word is broken too."""
    lines = [""]
    for word in text.split():
        if width(joined := f"{lines[-1]} {word}".lstrip(), size, bold) <= room:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for character in word:
            if lines[-1] and width(lines[-1] + character, size, bold) > room:
                lines.append("")
            lines[-1] += character
    return tuple(lines)


def lacking(text: str) -> str:
    """Return the characters that our font cannot draw."""
    known = _advances(False)
    return "".join(dict.fromkeys(c for c in text if ord(c) not in known and not c.isspace()))


def markup(lines: tuple[str, ...]) -> str:
    return "<br>".join(map(plain, lines))


def widest(blocks: list[tuple[str, ...]], size: float, bold: bool = False) -> float:
    return max((width(line, size, bold) for lines in blocks for line in lines), default=0.0)


@cache
def _advances(bold: bool) -> dict[int, float]:
    with TTFont(FONTS / f"SourceSans3-{'Semibold' if bold else 'Regular'}.ttf", lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
