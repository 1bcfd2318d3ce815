"""Serves plotly.js from the installed plotly package, so that no page asks another host for it."""

import gzip
from functools import cache
from importlib.metadata import version
from importlib.resources import files

from flask import Blueprint, Response, request

PATH = f"vendor/plotly-{version('plotly')}.min.js"

routes = Blueprint("plotly_js", __name__)


@routes.get(f"/{PATH}")
def script() -> Response:
    zipped = "gzip" in request.accept_encodings
    response = Response(_script(zipped), mimetype="text/javascript")
    response.headers["Cache-Control"] = "public, max-age=31536000, immutable"
    response.vary.add("Accept-Encoding")
    if zipped:
        response.content_encoding = "gzip"
    return response


@cache
def _script(zipped: bool) -> bytes:
    text = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return gzip.compress(text, compresslevel=6) if zipped else text
