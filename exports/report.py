"""What any export says, whatever its format. Scenarios and comparisons each build one."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from frictionlab.charts.tables import Table, of_chart, of_figures
from frictionlab.solvers.core import glossary
from frictionlab.solvers.core.charts import Chart
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.saved import clean_text
from frictionlab.solvers.core.version import VERSION
from frictionlab.solvers.core.wording import listed

LONGEST_TITLE, LONGEST_NOTE = 300, 1500
TRUST, REPRODUCE = "How far to trust this", "Reproduce this"
DISCLAIMER = (
    "These are model results, not forecasts. The papers' authors have not reviewed or endorsed "
    "this software."
)


class Line(NamedTuple):
    text: str
    lead: str = ""  # goes first, in bold


@dataclass(frozen=True)
class Section:
    heading: str
    lines: list[Line]
    bulleted: bool = False


@dataclass(frozen=True)
class Sheet:
    """A workbook's sheet: tables of numbers, each with the chart to draw beside it, if any."""

    name: str
    blocks: Sequence[tuple[Table, Chart | None]]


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
    meanings: Mapping[str, str]  # its models' glossary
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
        trust = " ".join([f"{TRUST}:", *self.trust, *self.warnings])
        return [*self.captions, trust, self.source]

    @property
    def terms(self) -> dict[str, str]:
        return glossary.used(self._words(), self.meanings)

    @property
    def closing(self) -> list[Section]:
        """The sections that end every document, under the same headings."""
        settings = self.settings or ["None: this is today's economy."]
        sections = [
            Section("Settings changed", [*map(Line, settings)], bulleted=True),
            Section("Caveats", [*map(Line, self.caveats)], bulleted=True),
            Section("Terms", [Line(meaning, f"{term}: ") for term, meaning in self.terms.items()]),
            Section("Source", [*map(Line, [*self.citations, DISCLAIMER])]),
        ]
        return [section for section in sections if section.lines]

    @property
    def summary(self) -> list[Section]:
        """All of its words, for the formats that are otherwise numbers."""
        opening = {
            "Title": [self.title],
            "Finding": [self.finding, *self.details],
            "Note": [line for line in self.note.split("\n") if line],
            TRUST: [*self.trust, *self.warnings],
        }
        *closing, source = self.closing
        return [
            *(Section(heading, [*map(Line, lines)]) for heading, lines in opening.items() if lines),
            *closing,
            replace(source, lines=[Line(self.source.removeprefix("Source: ")), *source.lines]),
            Section(REPRODUCE, [Line(self.link)]),
        ]

    def _words(self) -> Iterator[str]:
        """Yield what a reader sees, but for the user's own title and note."""
        yield self.finding
        yield from (*self.details, *self.trust, *self.warnings, *self.settings, *self.caveats)
        figures = of_figures("", [*self.tiles, *self.context])
        for table in (figures, *self.tables, *map(of_chart, self.charts.values())):
            yield from (table.title, table.note, *table.header)
            yield from (cell.text for row in table.rows for cell in row)


def trust_line(model: Model) -> str:
    return f"{model.trust.label}. {model.trust.text}"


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
