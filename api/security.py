"""Who may ask, how much they may send, and what a page may load."""

import hmac
import logging
import os

from dash import Dash
from flask import Response, request
from werkzeug.exceptions import HTTPException
from werkzeug.middleware.proxy_fix import ProxyFix

from frictionlab.api.routes import json_response
from frictionlab.cache.config import proxies
from frictionlab.cache.queue import client

log = logging.getLogger("frictionlab")

MOST_REQUEST_BYTES = 8_000_000
_OPEN = ("/healthz", "/readyz")


def protect(app: Dash) -> None:
    """Call this once every callback is registered: the policy lists their scripts."""
    server = app.server
    password = os.environ.get("FRICTIONLAB_PASSWORD", "").encode()
    server.config["MAX_CONTENT_LENGTH"] = MOST_REQUEST_BYTES
    if count := proxies():
        server.wsgi_app = ProxyFix(server.wsgi_app, x_for=count, x_proto=0)
    policy = {
        "default-src": "'self'",
        "script-src": " ".join(["'self'", *app.csp_hashes()]),
        "style-src": "'self' 'unsafe-inline'",  # Mantine and plotly style elements directly
        "img-src": "'self' data: blob:",
        "font-src": "'self' data:",
        "object-src": "'none'",
        "base-uri": "'none'",
        "form-action": "'self'",
        "frame-ancestors": "'none'",
    }
    headers = {
        "Content-Security-Policy": "; ".join(map(" ".join, policy.items())),
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "DENY",
        "Referrer-Policy": "same-origin",
        "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
        "Cross-Origin-Opener-Policy": "same-origin",
    }

    def admit() -> Response | None:
        client.set(request.remote_addr or "")
        if not password or request.path in _OPEN:
            return None
        given = request.authorization
        offered = (given.password or given.token or "") if given else ""
        if hmac.compare_digest(offered.encode(), password):
            return None
        refusal = json_response(401, {"error": "This dashboard needs its password."})
        refusal.headers["WWW-Authenticate"] = 'Basic realm="Friction Lab", charset="UTF-8"'
        return refusal

    def add_headers(response: Response) -> Response:
        response.headers.update(headers)
        if password and response.cache_control.max_age:
            response.cache_control.public, response.cache_control.private = False, True
        return response

    server.before_request_funcs.setdefault(None, []).insert(0, admit)
    server.after_request(add_headers)
    server.register_error_handler(Exception, _explain)


def _explain(error: Exception) -> Response:
    if not isinstance(error, HTTPException):
        log.error("An unexpected error at %s", request.path, exc_info=error)
        return json_response(500, {"error": "The server met an unexpected error, and logged it."})
    if error.code == 413:
        limit = (request.max_content_length or 0) // 10**6
        return json_response(413, {"error": f"The request is larger than {limit} MB."})
    return json_response(error.code or 400, {"error": f"{error.name}."})
