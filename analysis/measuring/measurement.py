"""What measuring a file gives. Only `preview` holds anything of the records."""

from collections.abc import Mapping
from typing import Any

import msgspec
from msgspec import Struct

from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.core.version import VERSION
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
    headings: list[str]  # of every column in the file
    columns: dict[str, str]  # the heading of each role's column
    rows: Rows
    notes: list[str]  # how the file was read
    warnings: list[str]
    charts: dict[str, Chart]
    history: History | None = None
    preview: Preview

    def to_dict(self) -> dict[str, Any]:
        """Return the document that `--json` prints, with each figure also as a plain number."""
        document = msgspec.json.decode(msgspec.json.encode(self))
        for private in ("preview", "scenario", "history", "headings"):
            del document[private]
        values = {key: figure.value for key, figure in self.figures.items()}
        return {"format": 1, "version": VERSION} | values | document

    def words(self) -> list[str]:
        """Return our own text, in which a glossary can look for its terms."""
        texts = [self.summary, *self.warnings, *self.notes, *self.rows.dropped]
        texts += [f"{figure.label}; {figure.note}" for figure in self.figures.values()]
        return texts + [f"{c.title}; {c.subtitle}; {c.note}" for c in self.charts.values()]


def figure_text(figure: Figure) -> str:
    """Write a figure, and a count without decimals."""
    if figure.unit in _COUNTS and figure.value is not None:
        return counted(int(figure.value), figure.unit.removesuffix("s"))
    return figure.text


def counted(number: int, noun: str) -> str:
    """Write "1 firm" or "12,345 firms"."""
    return f"{number:,} {noun}{'s' * (number != 1)}"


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
