"""Lists every name that programs and links may rely on, and adds new ones to the reference."""

import argparse
import inspect
import io
import json
import re
from contextlib import redirect_stdout
from pathlib import Path

import frictionlab
from frictionlab.analysis.measuring import KINDS
from frictionlab.analysis.sensitivity import Spread, Swing
from frictionlab.analysis.sweep import SweepPoint
from frictionlab.app import server
from frictionlab.callbacks.routing import PAGES
from frictionlab.cli import COMMANDS, main
from frictionlab.solvers.core.figures import Figure, Series
from frictionlab.solvers.core.replication import Check, Replication
from frictionlab.solvers.registry import MODELS

REFERENCE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
HEADING = "## Every public name"
_ROUTES = ("/api/v1/", "/healthz", "/readyz", "/metrics")
_PARTS = {
    "a sweep's point": SweepPoint,
    "a tornado's bar": Swing,
    "a range": Spread,
    "replicate": Replication,
    "a check": Check,
    "a figure": Figure,
    "a series": Series,
}


def offered() -> dict[str, list[str]]:
    names = {"Python": [f"frictionlab.{name}" for name in frictionlab.__all__]}
    for name in ("sweep", "seek", "sensitivity"):
        function = inspect.signature(getattr(frictionlab, name))
        arguments = function.parameters.values()
        names[f"Python: {name}"] = [a.name for a in arguments if a.kind is a.KEYWORD_ONLY]
        fields = function.return_annotation.__struct_fields__
        names[f"Keys: {name}"] = [field for field in fields if field != "charts"]
    for kind, shape in _PARTS.items():
        names[f"Keys: {kind}"] = list(shape.__struct_fields__)
    names["Python: Result"] = [
        name for name in ("to_dict", "to_frame") if hasattr(frictionlab.Result, name)
    ]
    names["Keys: result"] = [f for f in frictionlab.Result.__struct_fields__ if f != "charts"]
    for name, command in COMMANDS.items():
        command.declare(parser := argparse.ArgumentParser(name, add_help=False))
        names[f"Command: {name}"] = re.findall(r"(?<![\w-])--?[a-z][\w-]*", parser.format_usage())
    for kind in KINDS:
        names[f"Keys: measure {kind}"] = list(_measured(kind))
    rules = [rule.rule for rule in server.url_map.iter_rules() if rule.rule.startswith(_ROUTES)]
    names["Routes"] = sorted([*rules, *(f"/{page}" for page in (*PAGES, *MODELS))])
    for model in MODELS.values():
        names[f"{model.id}: settings"] = list(model.by_name)
        names[f"{model.id}: presets"] = [preset.name for preset in model.presets]
        for preset in model.presets:
            for kind, keys in _keys(frictionlab.solve(model.id, preset=preset.name)).items():
                known = names.setdefault(f"{model.id}: {kind}", [])
                known += [key for key in keys if key not in known]
    return {kind: found for kind, found in names.items() if found}


def _keys(result: frictionlab.Result) -> dict[str, list[str]]:
    splits = result.decompositions.items()
    return {
        "headline": list(result.headline),
        "context": list(result.context),
        "paths": list(result.paths.series),
        "shares": list(result.shares),
        "decompositions": [f"{key}.{part}" for key, split in splits for part in split.parts],
    }


def _measured(kind: str) -> dict[str, object]:
    with redirect_stdout(io.StringIO()) as printed:
        main(["measure", kind, str(KINDS[kind].example), "--json"])
    return {key: value for key, value in json.loads(printed.getvalue()).items() if key != "charts"}


def promised() -> dict[str, list[str]]:
    rows = re.findall(r"^\| (.+?) \| (`.*`) \|$", REFERENCE.read_text().partition(HEADING)[2], re.M)
    return {kind: re.findall(r"`(.+?)`", names) for kind, names in rows}


if __name__ == "__main__":
    # Names are only ever added, so that a test notices when one disappears.
    table = promised()
    for kind, names in offered().items():
        table[kind] = list(dict.fromkeys([*table.get(kind, []), *names]))
    rows = [
        f"| {kind} | {' '.join(f'`{name}`' for name in names)} |" for kind, names in table.items()
    ]
    start = REFERENCE.read_text().partition(HEADING)[0]
    REFERENCE.write_text(
        "\n".join([f"{start}{HEADING}", "", "| Kind | Names |", "|---|---|", *rows, ""])
    )
