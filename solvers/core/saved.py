"""Named scenarios, in the one format that files and the browser's storage share.

A saved scenario holds every setting, so a later change of defaults cannot alter it. Files of
every released format must keep opening: tests/fixtures holds one of each.
"""

import json
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

import msgspec

from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.scenario import Scenario, linked_pairs, resolve
from frictionlab.solvers.core.settings import Value
from frictionlab.solvers.core.version import VERSION

FORMAT = 1
MOST_BYTES = 2_000_000
LONGEST_NAME = 120
_KIND = "frictionlab-scenarios"


@dataclass(frozen=True)
class Named:
    name: str
    scenario: Scenario


class _Entry(msgspec.Struct):
    name: str
    model: str
    settings: dict[str, Value]  # null for what the solver infers
    chosen: list[str] = []  # those that the user set


def clean_text(text: str, what: str, longest: int) -> str:
    """Return a user's words without the control characters that documents cannot hold."""
    kept = "".join(
        " " if c != "\n" and (unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff") else c
        for c in unicodedata.normalize("NFC", text.replace("\r\n", "\n"))
    ).strip()
    if len(kept) > longest:
        raise SettingError(
            what, f"The {what} has {len(kept):,} characters, and at most {longest:,} fit."
        )
    return kept


def clean_name(name: str) -> str:
    if not (cleaned := " ".join(clean_text(name, "name", LONGEST_NAME).split())):
        raise SettingError("name", "A scenario needs a name.")
    return cleaned


def write(scenarios: Iterable[Named]) -> str:
    entries = [
        _Entry(one.name, one.scenario.model.id, dict(one.scenario.values), list(one.scenario.given))
        for one in scenarios
    ]
    document = {"kind": _KIND, "format": FORMAT, "version": VERSION, "scenarios": entries}
    return msgspec.json.format(msgspec.json.encode(document)).decode()


def read(data: bytes, models: dict[str, Model]) -> list[Named]:
    """Read all of a file's scenarios, or raise `SettingError` and read none."""
    return [_restore(entry, models) for entry in _entries(data)]


def merged(kept: list[Named], added: Iterable[Named]) -> list[Named]:
    """Add scenarios. One that is there already is skipped, and none is ever replaced."""
    found = {one.name: one for one in kept}
    for one in added:
        name, copies = one.name, 1
        while name in found and not _same(found[name].scenario, one.scenario):
            copies += 1
            name = f"{one.name[: LONGEST_NAME - 8]} ({copies})"
        found.setdefault(name, Named(name, one.scenario))
    return list(found.values())


def _same(a: Scenario, b: Scenario) -> bool:
    return (a.model.id, a.values) == (b.model.id, b.values)


def _entries(data: bytes) -> list[_Entry]:
    if len(data) > MOST_BYTES:
        raise _refusal(f"is over {MOST_BYTES // 10**6} MB, far larger than a scenario file")
    try:
        document = json.loads(data)  # which, unlike msgspec, reads UTF-16 and a byte-order mark
    except UnicodeDecodeError:
        raise _refusal("is not UTF-8 text. Save it as UTF-8, and try again") from None
    except (ValueError, RecursionError) as error:
        where = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise _refusal(f"is damaged: it is not valid JSON{where}") from None
    if not isinstance(document, dict) or document.get("kind") != _KIND:
        raise _refusal("is not a Friction Lab scenario file")
    version = document.get("format")
    if type(version) is int and version > FORMAT:
        raise _refusal(
            f"comes from a newer Friction Lab (format {version}; this one reads up to {FORMAT})"
        )
    if type(version) is not int or version < 1:
        raise _refusal("is damaged: it has no format version")
    try:
        return msgspec.convert(document.get("scenarios"), list[_Entry])
    except msgspec.ValidationError as error:
        raise _refusal(f"is damaged: {error}") from None


def _refusal(problem: str) -> SettingError:
    return SettingError("file", f"The file {problem}.")


def _restore(entry: _Entry, models: dict[str, Model]) -> Named:
    try:
        if entry.model not in models:
            raise SettingError("model", f"Unknown model {quoted(entry.model)}.")
        return Named(clean_name(entry.name), _pinned(models[entry.model], entry))
    except SettingError as error:
        raise SettingError(
            "file", f"Scenario {quoted(entry.name)} cannot be opened. {error}"
        ) from None


def _pinned(model: Model, entry: _Entry) -> Scenario:
    """State what the user chose, and each other setting whose default is not the stored value."""
    stored = {name: value for name, value in entry.settings.items() if value is not None}
    whole = resolve(model, stored)
    given = {name: whole.values[name] for name in entry.chosen if name in stored}
    derived = {alias.name for alias, primary in linked_pairs(model) if primary.name in stored}
    # Today's economy first: the reform then follows it without being stated.
    for setting in sorted(model.settings, key=lambda setting: setting.group == "policy"):
        name = setting.name
        if name in stored.keys() - derived and not _gives(model, given, name, whole.values[name]):
            given[name] = whole.values[name]
    return resolve(model, given)


def _gives(model: Model, given: dict[str, Value], name: str, value: Value) -> bool:
    try:
        return resolve(model, given).values[name] == value
    except SettingError:  # a chosen value can be in range only once another is stated
        return False
