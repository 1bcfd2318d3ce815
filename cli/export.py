"""Write a scenario to a file: pdf, docx, xlsx, csv, json, html, png or svg."""

import argparse
import os
import secrets
import sys
from pathlib import Path

from frictionlab.cli import arguments, terminal
from frictionlab.solvers.core.errors import FrictionLabError, SettingError, quoted
from frictionlab.solvers.core.links import site_address
from frictionlab.solvers.core.run import run as solve


def declare(parser: argparse.ArgumentParser) -> None:
    arguments.add_scenario(parser)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="FILE",
        help="its extension picks the format",
    )
    parser.add_argument("--title", default="", help="default: the model's question")
    parser.add_argument("--note", default="", help="your own words, under the finding")
    parser.add_argument(
        "--site",
        default="http://127.0.0.1:8050/",
        metavar="URL",
        help="the dashboard that the file links to; default: %(default)s",
    )


def run(given: argparse.Namespace) -> None:
    from frictionlab.exports import drawings, formats, headless
    from frictionlab.exports.scenario import scenario_report

    scenario, site = arguments.read_scenario(given), site_address(given.site)
    extension = given.output.suffix.lower().removeprefix(".")
    if extension not in (known := [*formats.UNDRAWN, *formats.DRAWN]):
        got = f"got {quoted(extension)}" if extension else "it has none"
        raise SettingError(
            "output", f"The file's extension must be one of {', '.join(known)}; {got}."
        )
    with terminal.showing_progress():
        report = scenario_report(scenario, solve(scenario), site).worded(given.title, given.note)
    svgs = headless.draw_svgs(drawings.figures_for(report)) if extension in formats.DRAWN else {}
    _replace(given.output, formats.write(report, extension, svgs))
    if warning := formats.font_warning(report, extension):
        print(f"frictionlab: {warning}", file=sys.stderr)
    print(f"Wrote {given.output}")


def _replace(path: Path, content: bytes) -> None:
    """Write the file whole or not at all."""
    target = path.resolve()
    draft = target.with_name(f".frictionlab-{secrets.token_hex(4)}")
    try:
        try:
            draft.write_bytes(content)
            if target.is_file():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        reason = os.strerror(error.errno) if error.errno else error
        raise FrictionLabError(f"Cannot write {path}: {reason}.") from None
