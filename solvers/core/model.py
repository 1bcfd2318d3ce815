"""What a model declares. Every page, command and export is generated from this."""

import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from frictionlab.solvers.core.glossary import TERMS
from frictionlab.solvers.core.published import Published
from frictionlab.solvers.core.result import Result, Trust
from frictionlab.solvers.core.settings import Number, Setting, Values

if TYPE_CHECKING:
    from frictionlab.solvers.core.scenario import Scenario


Concept = Literal["long_run_output", "long_run_consumption", "welfare"]


@dataclass(frozen=True)
class Preset:
    name: str  # for `--preset`: lower case, with hyphens
    label: str  # a few words, for a button
    settings: Values


@dataclass(frozen=True, kw_only=True)
class Atlas:
    """Puts a model on the Countries page. Its `country` choice must have ISO 3166 alpha-3 values.

    The page's reform brings the main policy slider down to a ceiling, in every country above it.
    """

    ceiling: float  # where the page's slider starts
    context: tuple[str, ...] = ()  # keys of `Result.context` to show beside the main headline
    source: str
    years: Mapping[str, str]  # of each country's figure, by its code; this also lists the countries
    flags: Mapping[str, str]  # why a figure needs care


@dataclass(frozen=True, kw_only=True)
class Model:
    """A model's declarations. Importing them loads neither NumPy, SciPy nor numba."""

    id: str
    title: str  # for the menu
    question: str  # the adviser's
    paper: str  # short, as "Meier (2020)"
    citation: str
    trust: Trust
    caveats: tuple[str, ...]
    settings: tuple[Setting, ...]  # in the page's order
    presets: tuple[Preset, ...]  # the page opens with the first
    tiles: tuple[str, ...]  # up to four `headline` keys, the main one first
    charts: tuple[str, ...]  # keys of `Result.charts`, in the page's order; a result may omit some
    published: tuple[Published, ...]
    folder: Path  # its code and data, whose hash names cached results, and its `method.md`
    solve: Callable[["Scenario"], Result]
    measure: Callable[[], Mapping[str, float]]  # ours, for each published figure
    # Headline keys that mean the same in other models, so that a comparison can pair them.
    comparable: Mapping[Concept, str] = field(default_factory=dict)
    atlas: Atlas | None = None
    terms: Mapping[str, str] = field(default_factory=dict)  # its own additions to the glossary
    path_note: str = ""  # what any chart of its paths must say
    warm_up: tuple[Values, ...] = ()  # scenarios that reach kernels which the first preset does not
    # Raises `SettingError`, naming a given setting, if values that are each in range clash.
    validate: Callable[["Scenario"], None] | None = None

    @cached_property
    def glossary(self) -> Mapping[str, str]:
        return {**TERMS, **self.terms}

    @property
    def lever(self) -> Number:
        """The main policy slider."""
        return next(s for s in self.settings if isinstance(s, Number) and s.group == "policy")

    @property
    def method(self) -> str:
        """The model explained, in Markdown."""
        return (self.folder / "method.md").read_text(encoding="utf-8")

    @cached_property
    def by_name(self) -> Mapping[str, Setting]:
        return {setting.name: setting for setting in self.settings}


@dataclass(frozen=True)
class Deferred:
    """The function at "package.module:name", imported when it is first needed."""

    path: str

    def load(self) -> Any:
        return pkgutil.resolve_name(self.path)

    def __call__(self, *arguments: Any) -> Any:
        return self.load()(*arguments)
