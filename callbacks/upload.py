"""Measures an uploaded file in this process's memory. Only summary figures reach the queue.

The file comes as a plain request body, since a form upload would be spooled to disk. Its first
line is JSON that describes the files which follow.
"""

import threading

import msgspec
from flask import Blueprint, Response, abort, request, send_file
from msgspec.structs import replace
from plotly.io.json import to_json_plotly

from frictionlab.analysis.measuring import (
    KINDS,
    MAX_BYTES,
    Measurement,
    Question,
    measure,
    with_model,
)
from frictionlab.analysis.measuring.measurement import Preview
from frictionlab.cache.jobs import Job
from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply, Width
from frictionlab.layouts import your_data
from frictionlab.solvers.core.errors import FrictionLabError, SettingError, SolveError
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import resolve
from frictionlab.solvers.registry import find_model

routes = Blueprint("upload", __name__)

_LONGEST_HEADER = 100_000
# The largest file takes most of a gigabyte to measure, so uploads take turns.
_turn = threading.Lock()


class _Header(msgspec.Struct):
    files: list[tuple[str, int]]  # name and size
    options: dict[str, str]


class Request(channel.Request, kw_only=True):
    measurement: Measurement
    width: Width


@routes.get("/measure/<kind>/example.csv")
def example(kind: str) -> Response:
    if kind not in KINDS:
        abort(404)
    return send_file(KINDS[kind].example, as_attachment=True)


@routes.post("/measure/<kind>")
def upload(kind: str) -> Response:
    if kind not in KINDS:
        abort(404)
    request.max_content_length = MAX_BYTES + _LONGEST_HEADER
    line, _, body = request.get_data(cache=False).partition(b"\n")
    try:
        header = msgspec.json.decode(line, type=_Header)
    except (msgspec.MsgspecError, UnicodeError):
        abort(400)
    if not header.files:
        abort(400)
    with _turn:
        answer = _measure(kind, header, body)
    return Response(
        to_json_plotly(answer), mimetype="application/json", headers={"Cache-Control": "no-store"}
    )


def _measure(kind: str, header: _Header, body: bytes) -> dict[str, object]:
    files, start = [], 0
    for name, size in header.files:
        files.append((body[start : start + size], name))
        start += size
    try:
        found = measure(kind, *files[0], header.options, files[1:])
    except FrictionLabError as error:
        props = your_data.question_props(
            KINDS[kind], error if isinstance(error, Question) else None
        )
        return {
            "error": str(error),
            "props": props | your_data.choice_props(KINDS[kind], header.options, None),
        }
    if files[0][0] == KINDS[kind].example.read_bytes():
        found = replace(
            found,
            warnings=["This example is generated. It describes nothing real.", *found.warnings],
        )
    props = your_data.question_props(KINDS[kind], None) | your_data.reading_props(found)
    return {
        "props": props | your_data.choice_props(KINDS[kind], header.options, found),
        "measurement": msgspec.to_builtins(replace(found, preview=Preview([], []))),
    }


def respond(request: Request) -> Reply:
    """Add what the model makes of the summary figures."""
    found = request.measurement
    if found.kind not in KINDS:
        raise SettingError("kind", "Unknown kind of file.")
    if found.scenario is not None:
        try:
            job = Job.solve(resolve(find_model(found.model), found.scenario))
            found = with_model(found, channel.outcome_of(job, request.watcher, Result))
        except (SettingError, SolveError) as error:
            found = with_model(found, str(error))
    reply = Reply(props=your_data.finding_props(found))
    reply.show("cards", found.charts, request.width, exports=False)
    return reply
