"""Draws charts for the command line, which has no page to do it, with kaleido and Chromium."""

import asyncio
import os
import shutil
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

from frictionlab.charts.theme import Json
from frictionlab.exports.plain import PLOTLY
from frictionlab.solvers.core.errors import FrictionLabError

_BROWSERS = ("chromium", "chromium-browser")
_ALWAYS = "xlsx, csv, json and html need neither."
_GET_BROWSER = (
    "Install Chromium or Chrome (on Debian or Ubuntu: apt install chromium), or set BROWSER_PATH "
    "to where it is."
)


def draw_svgs(figures: Mapping[str, Json]) -> dict[str, str]:
    try:
        from choreographer.errors import (
            BrowserClosedError,
            BrowserDepsError,
            BrowserFailedError,
            ChromeNotFoundError,
        )
        from kaleido import Kaleido
    except ImportError:
        raise FrictionLabError(
            'This format needs the export extra. In the checkout, run: pip install ".[export]" '
            f"(or pip install kaleido). It also needs Chromium or Chrome. {_ALWAYS}"
        ) from None

    path = os.environ.get("BROWSER_PATH") or next(filter(None, map(shutil.which, _BROWSERS)), None)

    async def draw_all() -> dict[str, str]:
        async with Kaleido(plotlyjs=PLOTLY, mathjax=False, path=path) as browser:
            drawn = {}
            for name, figure in figures.items():
                size = {side: figure["layout"][side] for side in ("width", "height")}
                drawn[name] = (await browser.calc_fig(figure, {"format": "svg", **size})).decode()
            return drawn

    try:
        with ThreadPoolExecutor(1) as thread:  # the caller's thread may have its own event loop
            return thread.submit(asyncio.run, draw_all()).result()
    except (BrowserClosedError, BrowserDepsError, BrowserFailedError, ChromeNotFoundError, OSError):
        raise FrictionLabError(
            f"This format needs a browser, and none would start. {_GET_BROWSER}"
        ) from None
