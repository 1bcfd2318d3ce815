"""The JSON routes. Every failure is a JSON object whose `error` is one plain line."""

import msgspec
from flask import Blueprint, Response, request

from frictionlab.cache.jobs import Done, Failed, Job
from frictionlab.cache.queue import shared_queue
from frictionlab.solvers.core.catalogue import describe
from frictionlab.solvers.core.errors import SettingError, Unavailable
from frictionlab.solvers.core.links import once_each
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import MODELS, find_model

routes = Blueprint("api", __name__)


@routes.get("/api/v1/solve/<model_id>")
def solve(model_id: str) -> Response:
    scenario = resolve(find_model(model_id), once_each(request.args.items(multi=True)))
    outcome = shared_queue().ask(Job.solve(scenario))
    if isinstance(outcome, Done):
        return json_response(200, outcome.json)
    if isinstance(outcome, Failed):
        return json_response(422, {"error": outcome.reason})
    body = {"status": "pending", "message": outcome.doing, "progress": outcome.fraction}
    return json_response(202, body, retry_after=1)


@routes.get("/api/v1/models")
def models() -> Response:
    return json_response(200, {"models": [describe(model) for model in MODELS.values()]})


@routes.get("/api/<path:_>")
def unknown(_: str) -> Response:
    return json_response(
        404, {"error": "No such route. Try /api/v1/models or /api/v1/solve/MODEL."}
    )


@routes.get("/healthz")
def healthz() -> Response:
    return json_response(200, {"status": "alive"})


@routes.get("/readyz")
def readyz() -> Response:
    if not any(worker.ready for worker in shared_queue().ledger.workers()):
        raise Unavailable("No worker is ready yet.")
    return json_response(200, {"status": "ready"})


@routes.app_errorhandler(SettingError)
def _bad_input(error: SettingError) -> Response:
    return json_response(400, {"error": str(error), "setting": error.setting})


@routes.app_errorhandler(Unavailable)
def _unavailable(error: Unavailable) -> Response:
    return json_response(503, {"error": str(error)}, retry_after=2)


def json_response(status: int, body: object, retry_after: int | None = None) -> Response:
    encoded = body if isinstance(body, bytes) else msgspec.json.encode(body)
    response = Response(encoded, status, mimetype="application/json")
    response.headers["Cache-Control"] = "no-store"
    if retry_after is not None:
        response.headers["Retry-After"] = str(retry_after)
    return response
