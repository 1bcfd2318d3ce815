"""Changes the saved scenarios. The browser keeps them, and stores only what comes back whole."""

from frictionlab.callbacks import channel
from frictionlab.callbacks.channel import Reply
from frictionlab.callbacks.compare import Member
from frictionlab.layouts import compare
from frictionlab.solvers.core import saved
from frictionlab.solvers.core.errors import SettingError
from frictionlab.solvers.registry import MODELS


class Request(channel.Request, kw_only=True):
    stored: str | None
    add: Member | None = None
    file: bytes | None = None
    remove: str | None = None


def respond(request: Request) -> Reply:
    try:
        kept = saved.read(request.stored.encode(), MODELS) if request.stored else []
    except SettingError as error:
        problem = f"What this browser has saved cannot be read, and was left as it is. {error}"
        raise SettingError("stored", problem) from None
    added = [request.add.named()] if request.add else []
    if request.file is not None:
        added += saved.read(request.file, MODELS)
    scenarios = [one for one in saved.merged(kept, added) if one.name != request.remove]
    stored = saved.write(scenarios)
    if len(stored.encode()) > saved.MOST_BYTES:
        raise SettingError("stored", "There is no room for more. Download and delete some first.")
    saved.read(stored.encode(), MODELS)  # never hand back what could not be opened again
    data = {
        "stored": stored,
        "scenarios": list(map(compare.member, scenarios)),
        "added": [one.name for one in scenarios[len(kept) :]],
        "props": compare.saved_props(scenarios),
    }
    return Reply(data=data)
