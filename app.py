"""Builds the Dash app. `server` is what gunicorn serves, and `python app.py` starts it all."""

import re
import sys
from pathlib import Path
from typing import Any

from dash import Dash
from flask import Response, abort, redirect, request
from werkzeug.wrappers import Response as Redirect

from frictionlab import callbacks
from frictionlab.api import metrics, routes, security
from frictionlab.callbacks.routing import PAGES
from frictionlab.cli import main
from frictionlab.layouts import shell
from frictionlab.solvers.registry import MODELS


class _Dashboard(Dash):
    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        """Make every address relative, so that the site works under any path prefix."""
        page = super().interpolate_index(*arguments, **parts)
        # Dash's polyfills are for Internet Explorer, and replace native functions with slow ones.
        page = re.sub(r'<script src="[^"]*/deps/polyfill[^"]*"></script>', "", page)
        page = re.sub(r'\b(src|href)="/', r'\1="./', page)
        page = re.sub(r'("requests_pathname_prefix": ?)"[^"]*"', r'\1"./"', page)
        return page.replace("<html>", '<html lang="en-GB">')


app = _Dashboard(
    __name__,
    title=shell.NAME,
    update_title="",
    assets_folder=str(Path(__file__).with_name("assets")),
    assets_path_ignore=["maps", "vendor"],  # assets/plots.js loads plotly when it is needed
    compress=True,
    suppress_callback_exceptions=True,  # a page's components exist only while it is open
)
app.layout = shell.root()
callbacks.register(app)
security.protect(app)

server = app.server
server.register_blueprint(routes.routes)
server.register_blueprint(metrics.routes)


def _wants_a_page() -> bool:
    return request.url_rule is not None and request.url_rule.rule == "/<path:path>"


@server.before_request
def _keep_pages_one_level_deep() -> Redirect | None:
    """Relative addresses rely on it."""
    name, slash, rest = request.path[1:].partition("/")
    if not (_wants_a_page() and slash):
        return None
    if rest or name not in {*MODELS, *PAGES}:
        abort(404)
    return redirect(f"../{name}?{request.query_string.decode('latin-1')}".removesuffix("?"))


@server.after_request
def _mark_missing_pages(response: Response) -> Response:
    """Dash answers every unknown path with its index page, and calls that a success."""
    if (
        _wants_a_page()
        and response.status_code == 200
        and request.path[1:] not in {*MODELS, *PAGES}
    ):
        response.status_code = 404
    return response


if __name__ == "__main__":
    sys.exit(main(["serve", *sys.argv[1:]]))
