"""A paper's published figures, and the rules that judge ours against them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Near:
    """The paper prints `value`. Ours reproduces it within plus or minus `tolerance`."""

    value: float
    tolerance: float

    def holds(self, ours: float) -> bool:
        return abs(ours - self.value) <= self.tolerance


@dataclass(frozen=True)
class Claim:
    """The paper states a sign, an order or a range. Ours must be strictly inside the bounds."""

    text: str  # what the paper says, in a few of our own words
    above: float | None = None
    below: float | None = None

    def holds(self, ours: float) -> bool:
        return (self.above is None or ours > self.above) and (
            self.below is None or ours < self.below
        )


@dataclass(frozen=True, kw_only=True)
class Published:
    """One figure or claim. The model's `measure` computes ours under the same `key`."""

    key: str
    section: str  # the experiment; rows that share it are listed under one heading
    label: str
    where: str  # the table, figure or section of the paper
    unit: str
    rule: Near | Claim
    miss: str = ""  # one plain sentence on what is known, shown if the rule fails
    tuned: bool = False  # ours was fitted to this figure, so that a match proves nothing
