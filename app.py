"""Builds the Dash app. `server` is what gunicorn serves, and `python app.py` starts it all."""

import sys
from pathlib import Path

from dash import Dash
from flask import Response, request

from frictionlab import callbacks
from frictionlab.api import routes
from frictionlab.callbacks.routing import PAGES
from frictionlab.cli import main
from frictionlab.layouts import shell
from frictionlab.solvers.registry import MODELS

app = Dash(
    __name__,
    title=shell.NAME,
    update_title="",
    assets_folder=str(Path(__file__).with_name("assets")),
    compress=True,
    suppress_callback_exceptions=True,  # a page's components exist only while it is open
)
app.index_string = app.index_string.replace("<html>", '<html lang="en-GB">')
app.layout = shell.root()
callbacks.register(app)

server = app.server
server.register_blueprint(routes.routes)


@server.after_request
def _mark_missing_pages(response: Response) -> Response:
    """Dash answers every unknown path with its index page, and calls that a success."""
    catch_all = request.url_rule is not None and request.url_rule.rule == "/<path:path>"
    if catch_all and request.path.strip("/") not in {*MODELS, *PAGES}:
        response.status_code = 404
    return response


if __name__ == "__main__":
    sys.exit(main(["serve", *sys.argv[1:]]))
