"""What any export says, whatever its format. Scenarios and comparisons each build one."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from frictionlab.charts.tables import Table
from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.saved import clean_text
from frictionlab.solvers.core.version import VERSION
from frictionlab.solvers.core.wording import listed

LONGEST_TITLE, LONGEST_NOTE = 300, 1500
DISCLAIMER = "Model results, not forecasts. The papers' authors have not reviewed this software."


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet: tables of numbers, each with the chart to draw beside it, if any."""

    name: str
    blocks: list[tuple[Table, Chart | None]]


@dataclass(frozen=True, kw_only=True)
class Report:
    stem: str  # of its files' names
    title: str
    note: str = ""  # the user's own
    finding: str
    details: list[str] = field(default_factory=list)  # further findings
    trust: list[str]
    tiles: list[Figure] = field(default_factory=list)
    context: list[Figure] = field(default_factory=list)
    warnings: list[str]
    tables: list[Table] = field(default_factory=list)  # shown with the finding
    charts: dict[str, Chart]
    settings: list[str]  # those that were changed
    caveats: list[str]
    terms: list[str] = field(default_factory=list)  # each with its meaning
    citations: list[str]
    source: str
    link: str
    captions: list[str]  # what a lone chart must say about its scenario
    sheets: list[Sheet]
    document: Any  # for JSON

    def worded(self, title: str, note: str) -> "Report":
        """Add the user's title and note. A title also names the files."""
        title = " ".join(clean_text(title, "title", LONGEST_TITLE).split())
        return replace(
            self,
            title=title or self.title,
            note=clean_text(note, "note", LONGEST_NOTE),
            stem=_slug(title) or self.stem,
        )

    @property
    def footer(self) -> list[str]:
        """The lines that let a picture stand alone."""
        return [*self.captions, " ".join([*self.trust, *self.warnings]), self.source]


def source_line(models: Sequence[Model]) -> str:
    papers = listed([model.paper for model in models])
    return (
        f"Source: Friction Lab {VERSION}, solving the model{'s' * (len(models) > 1)} of {papers}."
    )


def _slug(title: str) -> str:
    """Return a name that is safe on any file system."""
    plain = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    slug = "-".join(re.findall(r"[a-z0-9]+", plain))[:60].strip("-")
    return "" if re.fullmatch(r"con|prn|aux|nul|com\d|lpt\d", slug) else slug
