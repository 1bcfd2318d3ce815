"""The kinds of figure that a result holds. Their field names are the result document's keys."""

import re
from typing import Literal

from msgspec import Struct

from frictionlab.solvers.core.wording import written

# Where a figure comes from. Pages and exports label all but the first.
Origin = Literal["computed", "tuned", "published"]


class Figure(Struct, frozen=True):
    """One number: a change from the baseline if `signed`, or else a level.

    `value` is None only where no number has a meaning; `note` then says why.
    """

    label: str
    unit: str
    value: float | None
    signed: bool = True
    note: str = ""  # a few words under the number, such as "in the long run"
    origin: Origin = "computed"

    @property
    def text(self) -> str:
        text = written(self.value, self.unit, self.signed)
        # Trailing zeros would claim digits that a paper does not print.
        return (
            re.sub(r"(\.\d*[1-9])0+\b|\.0+\b", r"\1", text, count=1)
            if self.origin == "published"
            else text
        )


class Fitted(Struct, frozen=True):
    """A fact about today's economy, beside what the refitted model gives for it."""

    label: str
    unit: str
    target: float
    value: float


class Series(Struct, frozen=True):
    """One variable over time: changes from the baseline if `signed`, or else levels."""

    label: str
    unit: str
    values: list[float]
    signed: bool = True


class Paths(Struct, frozen=True):
    """Series over whole periods. `time_unit` is singular, such as "year"."""

    time_unit: str
    time: list[int]
    series: dict[str, Series]


class Shares(Struct, frozen=True):
    """How a total splits across groups, in percent, before and after."""

    label: str
    groups: list[str]
    baseline: list[float]
    reform: list[float]
    baseline_label: str = "Today"
    reform_label: str = "Scenario"


class Part(Struct, frozen=True):
    label: str
    value: float


class Decomposition(Struct, frozen=True):
    """Parts that add up to a total."""

    label: str
    unit: str
    total: float
    parts: dict[str, Part]
