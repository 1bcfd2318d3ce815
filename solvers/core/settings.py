"""How a model declares a setting. Controls, validation, links, help and docs derive from it."""

import math
import numbers
import re
import unicodedata
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from frictionlab.solvers.core.errors import SettingError, quoted
from frictionlab.solvers.core.wording import exact

# None stands for a value that only the solver can find, such as a country's inferred barrier.
Value = float | int | str | bool | None
Values = Mapping[str, Value]
Group = Literal["policy", "today", "assumptions"]

_DECIMAL = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class _Declared:
    name: str
    label: str  # plain words, without the symbol or the unit
    help: str  # one line
    source: str  # where the default and the range come from
    group: Group
    symbol: str = ""

    @property
    def title(self) -> str:
        return f"{self.label} ({self.symbol})" if self.symbol else self.label

    def _refuse(self, allowed: str, given: object) -> SettingError:
        got = (
            "it is empty"
            if isinstance(given, str) and not given.strip()
            else f"got {quoted(given)}"
        )
        return SettingError(self.name, f"{self.name} ({self.label}) must be {allowed}; {got}.")


@dataclass(frozen=True)
class Mark:
    """A labelled point on a slider. Keep the label to a word or two."""

    value: float
    label: str


@dataclass(frozen=True)
class Plausible:
    """The range over which an assumption is varied, to see how much the answer depends on it."""

    low: float
    high: float
    source: str = "Our judgement."


@dataclass(frozen=True)
class Link:
    """Makes a setting another scale for the setting `to`. Both maps are monotonic.

    Each map also receives the scenario's other values. `reads` names the primaries of other
    links among those that it uses, so that they are settled first.
    """

    to: str
    from_primary: Callable[[float, Values], float]
    to_primary: Callable[[float, Values], float]
    reads: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Number(_Declared):
    """A slider with a typed box. Left out, it takes `default`, or the value that it `follows`.

    A linked setting has neither. Its `low` and `high` hold at the default assumptions.
    One that `sets` others needs neither: left out, it is None and the solver reports its value.
    """

    low: float
    high: float
    step: float  # of the slider alone: any value in range can be typed
    unit: str = ""
    default: float | str | None = None
    follows: str = ""
    link: Link | None = None
    integer: bool = False
    word: str = ""  # a value beyond the top of the range, such as "permanent"
    marks: tuple[Mark, ...] = ()  # the page adds today's value by itself
    plausible: Plausible | None = None
    fact: bool = False  # the model is fitted to it, and may refuse a value that is in range
    # Once given, replaces the defaults of these settings, each with a function of its value.
    sets: Mapping[str, Callable[[float], Value]] = field(default_factory=dict)
    readout: Callable[[Values], str] | None = None  # derived figures, shown under the slider

    def limits(self, primary: "Number", values: Values) -> tuple[float, float]:
        """Return a linked setting's range: its primary's, rounded outward to a readable end."""
        assert self.link is not None
        ends = sorted(self.link.from_primary(end, values) for end in (primary.low, primary.high))
        scale = 10 ** -int(Decimal(repr(self.step)).as_tuple().exponent)
        return math.floor(ends[0] * scale + 1e-9) / scale, math.ceil(ends[1] * scale - 1e-9) / scale

    def allowed(self, limits: tuple[float, float] | None = None) -> str:
        low, high = limits or (self.low, self.high)
        kind = "a whole number" if self.integer else "a number"
        unit = self.unit if self.unit in ("", "%") else f" {self.unit}"
        word = f", or '{self.word}'" if self.word else ""
        return f"{kind} from {exact(low)} to {exact(high)}{unit}{word}"

    def read(self, given: object) -> float | str:
        """Convert input to a finite number, or the word. A decimal comma counts as a point."""
        number = math.nan
        if isinstance(given, str):
            text = given.strip().replace("−", "-")
            if self.word and text.lower() == self.word:
                return self.word
            text = text.removesuffix(self.unit).strip()
            if _DECIMAL.fullmatch(text):
                number = float(text.replace(",", "."))
        elif isinstance(given, numbers.Real | Decimal) and not isinstance(given, bool):
            with suppress(OverflowError):
                number = float(given)
        if not math.isfinite(number) or (self.integer and not number.is_integer()):
            raise self._refuse(self.allowed(), given)
        return int(number) if self.integer else number + 0.0

    def require_in_range(self, value: Value, limits: tuple[float, float] | None = None) -> None:
        low, high = limits or (self.low, self.high)
        if isinstance(value, int | float) and not low <= value <= high:
            whole = value % 1 == 0 and abs(value) < 1e15
            raise self._refuse(self.allowed(limits), int(value) if whole else value)


@dataclass(frozen=True)
class Option:
    """One choice. It is also recognised by its label, whatever the case or accents."""

    value: str
    label: str
    sets: Values = field(default_factory=dict)  # replaces those settings' defaults


@dataclass(frozen=True, kw_only=True)
class Choice(_Declared):
    """A pick from a list. A `pinned` one stands above the policy sliders."""

    options: tuple[Option, ...]
    default: str
    pinned: bool = False

    def allowed(self) -> str:
        return "one of " + ", ".join(option.value for option in self.options)

    def option(self, value: Value) -> Option:
        return next(option for option in self.options if option.value == value)

    def read(self, given: object) -> str:
        if isinstance(given, str):
            for option in self.options:
                if _folded(given) in (_folded(option.value), _folded(option.label)):
                    return option.value
        raise self._refuse(self.allowed(), given)


@dataclass(frozen=True, kw_only=True)
class Switch(_Declared):
    """On or off."""

    default: bool

    def allowed(self) -> str:
        return "true or false"

    def read(self, given: object) -> bool:
        text = str(given).strip().lower()
        if text in ("true", "yes", "on", "1"):
            return True
        if text in ("false", "no", "off", "0"):
            return False
        raise self._refuse(self.allowed(), given)


Setting = Number | Choice | Switch


def _folded(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text).casefold() if c.isalnum())
