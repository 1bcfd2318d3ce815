"""Measures a friction from a user's file, in two steps. Importing this loads no NumPy or pandas.

`measure` reads the records in memory and solves nothing. If its answer names a `scenario`, solve
that anywhere, and give the result to `with_model`. Only summary figures pass between the two.
"""

import traceback
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path

from msgspec.structs import replace

from frictionlab.analysis.measuring.kinds import KINDS, PRIVACY, TERMS, Kind, find_kind
from frictionlab.analysis.measuring.measurement import Measurement, figure_text
from frictionlab.analysis.reading.errors import MAX_BYTES, FileError, Question, require_size
from frictionlab.solvers.core.errors import FrictionLabError
from frictionlab.solvers.core.result import Result

__all__ = [
    "KINDS",
    "MAX_BYTES",
    "PRIVACY",
    "TERMS",
    "Kind",
    "Measurement",
    "Question",
    "figure_text",
    "measure",
    "with_model",
]


def measure(
    kind: str,
    data: bytes,
    filename: str,
    options: Mapping[str, str] | None = None,
    others: Sequence[tuple[bytes, str]] = (),
) -> Measurement:
    """Measure one file. `others` are further files, each with its name, where the kind takes them.

    Raises:
        Question: the user must choose a column, or how to read the file.
        SettingError: the file or an option cannot be used.
    """
    found = find_kind(kind)
    chosen = found.read_options(options or {})
    if others and not found.others:
        raise FileError(f"A {kind} measurement takes one file.")
    files = [(data, filename), *others]
    require_size(sum(len(contents) for contents, _ in files))
    module = import_module(f"{__name__}.{found.name}")
    try:
        measurement: Measurement = module.measure(files, chosen)
        return measurement
    except FrictionLabError as error:
        failure = error
    except Exception as error:
        # A library's message may quote a cell, so only the fault's type and place go on.
        place = traceback.extract_tb(error.__traceback__)[-1]
        failure = FrictionLabError(
            "The file could not be measured, through a fault of ours "
            f"({type(error).__name__} at {Path(place.filename).name}:{place.lineno})."
        )
    # Earlier errors and their frames hold the records.
    failure.__context__ = None
    raise failure.with_traceback(None)


def with_model(measurement: Measurement, result: Result | str) -> Measurement:
    """Add what the model makes of the figures, given its `scenario`'s result or why it failed."""
    if measurement.scenario is None:
        return measurement
    done = replace(measurement, scenario=None)
    if isinstance(result, str):
        warning = f"The figures are measured, but the model could not use them. {result}"
        return replace(done, warnings=[*done.warnings, warning])
    extended: Measurement = import_module(f"{__name__}.{done.kind}").with_model(done, result)
    return extended
