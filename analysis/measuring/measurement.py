"""What measuring a file gives. Only `preview` holds anything of the records."""

from collections.abc import Mapping
from typing import Any

import msgspec
from msgspec import Struct

from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.core.wording import brief, exact, with_unit
from frictionlab.solvers.registry import find_model

_COUNTS = ("firms", "quarters")


class Preview(Struct, frozen=True):
    """The top of the file, as text. It is for the user's eyes alone."""

    header: list[str]
    rows: list[list[str]]


class Rows(Struct, frozen=True):
    """`read` is `used` plus all that were `dropped`, which are counted by reason."""

    read: int
    used: int
    dropped: dict[str, int]


class Response(Struct, frozen=True):
    """A VAR's response by quarter, in percent, with its 90% band."""

    values: list[float]
    low: list[float]
    high: list[float]


class History(Struct, frozen=True):
    """What the model's account of an order book needs."""

    years: list[float]  # each quarter's start
    cycle: list[float]  # the log of the wait, less its trend
    responses: dict[str, Response]  # by role, and "wait"; empty without a VAR


class Measurement(Struct, frozen=True, kw_only=True):
    kind: str
    model: str
    summary: str
    figures: dict[str, Figure]
    settings: dict[str, float]  # of the model, for one click to apply
    scenario: dict[str, float] | None = None  # the settings whose result `with_model` awaits
    columns: list[str]
    used: dict[str, str]  # each role's column
    rows: Rows
    notes: list[str]  # how the file was read
    warnings: list[str]
    charts: dict[str, Chart]
    history: History | None = None
    preview: Preview

    def to_dict(self) -> dict[str, Any]:
        """Return the document: each figure as a plain number, then the rest without the preview."""
        document = msgspec.json.decode(msgspec.json.encode(self))
        for private in ("preview", "scenario", "history"):
            del document[private]
        return {key: figure.value for key, figure in self.figures.items()} | document


def figure_text(figure: Figure) -> str:
    """Write a figure, and a count without decimals."""
    whole = figure.unit in _COUNTS and figure.value is not None
    return f"{figure.value:,.0f} {figure.unit}" if whole else figure.text


def as_settings(model: str, facts: Mapping[str, float]) -> tuple[dict[str, float], list[str]]:
    """Return the facts that lie within their sliders, and a warning for each that does not."""
    settings, warnings = {}, []
    for name, measured in facts.items():
        setting = find_model(model).by_name[name]
        assert isinstance(setting, Number)
        value = float(f"{measured:.6g}")
        if setting.low <= value <= setting.high:
            settings[name] = value
        else:
            warnings.append(
                f"“{setting.label}” measures {with_unit(brief(value), setting.unit)}, outside the "
                f"model's range of {exact(setting.low)} to {exact(setting.high)}. It is not "
                "applied, so the model keeps its own value."
            )
    return settings, warnings
