"""The result of one scenario, and its JSON document."""

from typing import TYPE_CHECKING, Any, Literal

import msgspec
from msgspec import Struct

from frictionlab.solvers.core.charts import Chart, LineChart
from frictionlab.solvers.core.figures import Decomposition, Figure, Fitted, Paths, Shares
from frictionlab.solvers.core.settings import Value
from frictionlab.solvers.core.version import VERSION

if TYPE_CHECKING:
    import pandas


class Trust(Struct, frozen=True):
    """How far the model matches its paper: a level, and one line that an adviser can quote."""

    level: Literal["reproduces", "partly", "reconstruction"]
    text: str

    @property
    def label(self) -> str:
        return {
            "reproduces": "Reproduces its paper",
            "partly": "Reproduces its paper in part",
            "reconstruction": "A reconstruction",
        }[self.level]


class Result(Struct, frozen=True, kw_only=True):
    """What a scenario does to the economy.

    A solver fills in its findings, and under `settings` any values that it inferred. `run`
    checks them, and adds what the model declares and the rest of the settings.
    """

    format: int = 1
    model: str = ""
    version: str = VERSION
    settings: dict[str, Value] = {}
    summary: str
    headline: dict[str, Figure]
    # Up to four figures that are always shown with the sentence, such as the paper's own.
    context: dict[str, Figure] = {}
    paths: Paths
    shares: dict[str, Shares]
    decompositions: dict[str, Decomposition]
    charts: dict[str, Chart]
    # By the name of the setting that states the fact.
    fit: dict[str, Fitted] = {}
    # About this scenario alone. What holds for every scenario is among the model's caveats.
    warnings: list[str] = []
    trust: Trust | None = None
    caveats: list[str] = []
    citation: str = ""
    # At least the largest equilibrium `residual` and the `iterations`; `run` adds `seconds`.
    diagnostics: dict[str, int | float]

    def to_dict(self) -> dict[str, Any]:
        """Return the result document, in plain JSON types."""
        document: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(self))
        return document

    def to_frame(self) -> "pandas.DataFrame":
        """Return the paths: a row per period, a column per series, and `attrs["units"]`."""
        import pandas

        series = self.paths.series
        frame = pandas.DataFrame(
            {key: one.values for key, one in series.items()},
            index=pandas.Index(self.paths.time, name=self.paths.time_unit),
        )
        frame.attrs["units"] = {key: one.unit for key, one in series.items()}
        return frame

    def words(self) -> list[str]:
        """Return what a reader sees, for finding the terms that need explaining."""
        figures = (*self.headline.values(), *self.context.values())
        return [
            self.summary,
            *self.warnings,
            *(f"{figure.label}; {figure.note}; {figure.unit}" for figure in figures),
            *(f"{chart.title}; {chart.subtitle}; {chart.note}" for chart in self.charts.values()),
            *(
                line.label
                for c in self.charts.values()
                if isinstance(c, LineChart)
                for line in c.lines
            ),
        ]

    def __repr__(self) -> str:
        return f"<Result {self.model}: {self.summary}>"
