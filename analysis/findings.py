"""What every analysis returns."""

from typing import Any

import msgspec

from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.result import Result, Trust
from frictionlab.solvers.core.settings import Value
from frictionlab.solvers.core.version import VERSION


class Findings(msgspec.Struct, frozen=True, kw_only=True):
    """`settings` are those of the scenario that it started from, and `headline` is a key."""

    format: int = 1
    model: str
    version: str = VERSION
    settings: dict[str, Value]
    headline: str
    label: str
    unit: str
    summary: str
    trust: Trust | None
    charts: dict[str, Chart]

    @staticmethod
    def about(result: Result, key: str) -> dict[str, Any]:
        figure = result.headline[key]
        shared = {name: getattr(result, name) for name in ("model", "settings", "trust")}
        return {**shared, "headline": key, "label": figure.label, "unit": figure.unit}

    def to_dict(self) -> dict[str, Any]:
        """Return the document that `--json` prints."""
        document: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(self))
        return document
