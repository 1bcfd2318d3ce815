"""Charts as a browser drew them. A browser is not trusted, so each is checked before use."""

import base64
import binascii
from collections.abc import Mapping
from dataclasses import dataclass
from xml.etree import ElementTree

from frictionlab.charts.draw import draw
from frictionlab.charts.theme import Frame, Json
from frictionlab.exports.report import Report
from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.errors import SettingError

MOST_BYTES = 400_000
_FRAME = Frame(460, 230)
_SVG = "http://www.w3.org/2000/svg"
_SHAPES = {
    "svg",
    "defs",
    "g",
    "clipPath",
    "rect",
    "path",
    "line",
    "circle",
    "text",
    "tspan",
    "image",
}
_SHAPES |= {"linearGradient", "stop"}
_PNG = "data:image/png;base64,"
_MOST_ELEMENTS, _DEEPEST, _MOST_PIXELS = 5000, 30, 4_000_000

ElementTree.register_namespace("", _SVG)
ElementTree.register_namespace("xlink", "http://www.w3.org/1999/xlink")


@dataclass(frozen=True)
class Drawing:
    chart: Chart
    svg: str
    width: int
    height: int


def figures_for(report: Report) -> dict[str, Json]:
    """Return the figures that a browser must draw for a brief or a whole view."""
    return {name: draw(chart, _FRAME) for name, chart in report.charts.items()}


def accept(report: Report, svgs: Mapping[str, str]) -> list[Drawing]:
    """Pair each chart with its picture. Sizes, titles and every other figure are the server's."""
    drawings = []
    for name, figure in figures_for(report).items():
        size = figure["layout"]["width"], figure["layout"]["height"]
        drawings.append(Drawing(report.charts[name], _checked(svgs.get(name, ""), *size), *size))
    return drawings


def _checked(svg: str, width: int, height: int) -> str:
    if len(svg) > MOST_BYTES:
        raise _refusal(f"is larger than {MOST_BYTES // 1000} kB")
    try:
        if "<!" in svg:
            raise ElementTree.ParseError  # no entities, which can expand without limit
        root = ElementTree.fromstring(svg)
    except (ElementTree.ParseError, ValueError):
        raise _refusal("is missing, or is not plain SVG") from None
    level, depth, count = [root], 0, 0
    while level:
        depth, count = depth + 1, count + len(level)
        if depth > _DEEPEST or count > _MOST_ELEMENTS or root.tag != f"{{{_SVG}}}svg":
            raise _refusal("is not a chart")
        for element in level:
            _require_plain(element)
        level = [child for element in level for child in element]
    root.attrib = {"width": str(width), "height": str(height), "viewBox": f"0 0 {width} {height}"}
    return ElementTree.tostring(root, encoding="unicode")


def _require_plain(element: ElementTree.Element) -> None:
    if element.tag.removeprefix(f"{{{_SVG}}}") not in _SHAPES:
        raise _refusal("holds more than shapes and text")
    for name, value in element.attrib.items():
        if name.startswith("on") or (name.endswith("href") and not _is_small_png(value)):
            raise _refusal("refers to something outside itself")


def _is_small_png(address: str) -> bool:
    """A heat map's cells come as an embedded PNG. Its header gives its size."""
    try:
        header = base64.b64decode(address.removeprefix(_PNG)[:32])
    except (binascii.Error, ValueError):
        return False
    pixels = int.from_bytes(header[16:20]) * int.from_bytes(header[20:24])
    return address.startswith(_PNG) and header.startswith(b"\x89PNG") and pixels <= _MOST_PIXELS


def _refusal(problem: str) -> SettingError:
    return SettingError("charts", f"A chart sent by the browser {problem}.")
