"""The `frictionlab` command. It exits 2 on bad input, and 1 when there is no answer."""

import io
import os
import sys
from collections.abc import Sequence

from frictionlab.cli import (
    export,
    measure,
    models,
    replicate,
    seek,
    sensitivity,
    serve,
    solve,
    sweep,
    worker,
)
from frictionlab.cli.arguments import Parser
from frictionlab.cli.process import collect_less_often
from frictionlab.solvers.core.errors import FrictionLabError, SettingError
from frictionlab.solvers.core.version import VERSION

COMMANDS = {
    module.__name__.rpartition(".")[2]: module
    for module in (
        serve,
        solve,
        export,
        sweep,
        seek,
        sensitivity,
        measure,
        replicate,
        models,
        worker,
    )
}


def main(argv: Sequence[str] | None = None) -> int:
    collect_less_often()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        _dispatch(list(sys.argv[1:] if argv is None else argv))
        sys.stdout.flush()
    except FrictionLabError as error:
        print(f"frictionlab: {error}", file=sys.stderr)
        return 2 if isinstance(error, SettingError) else 1
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # as after `| head`
        return 141
    return 0


def _dispatch(argv: list[str]) -> None:
    parser = Parser(prog="frictionlab", description="What do frictions cost an economy?")
    parser.add_argument("--version", action="version", version=VERSION)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        summary = (module.__doc__ or "").splitlines()[0]
        module.declare(commands.add_parser(name, help=summary, description=summary))
    if argv and argv[0] in COMMANDS:
        # Only a command's own parser lets flags stand between its settings.
        COMMANDS[argv[0]].run(commands.choices[argv[0]].parse_intermixed_args(argv[1:]))
    else:
        parser.parse_args(argv or ["--help"])
