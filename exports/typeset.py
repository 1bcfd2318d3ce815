"""Runs typst, which can read only the source that it is given and our fonts."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from frictionlab.charts.text import FONTS
from frictionlab.solvers.core.errors import SettingError

TEMPLATES = Path(__file__).with_name("templates")
_PICTURE = b"""#set page(width: auto, height: auto, margin: 0pt, fill: white)
#image(bytes(sys.inputs.svg), format: "svg", width: int(sys.inputs.width) * 1pt)"""


def compiler(source: Any, **inputs: str) -> Any:
    """`source` is a template's path, or its bytes if it will be compiled only once."""
    import typst

    return typst.Compiler(source, root=TEMPLATES, font_paths=_fonts(), sys_inputs=inputs)


def last_page(document: Any) -> int:
    return int(json.loads(_run(document.query, "<last-page>", field="value", one=True)))


def pdf(document: Any) -> bytes:
    return bytes(_run(document.compile, format="pdf"))


def png(svg: str, width: int) -> bytes:
    """Render an SVG at twice its size."""
    picture = compiler(_PICTURE, svg=svg, width=str(width))
    return bytes(_run(picture.compile, format="png", ppi=144))


def _run(step: Any, *arguments: Any, **options: Any) -> Any:
    try:
        return step(*arguments, **options)
    except RuntimeError as error:
        reason = str(error).splitlines()[0]
        raise SettingError("charts", f"The document could not be typeset: {reason}") from None


@cache
def _fonts() -> Any:
    import typst

    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[FONTS])
