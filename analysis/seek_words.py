"""The sentences of a goal seek, each without its full stop. The first is also a chart's title."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from frictionlab.analysis import words
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.settings import Number


@dataclass(frozen=True)
class Answer:
    """With the lever at `value`, the figure is `achieved`, where `goal` was wanted."""

    lever: Number
    figure: Figure
    goal: float
    value: float
    achieved: float
    misses: list[tuple[float, float]]  # each value tried, in order, and the figure less the goal

    def reached(self, others: list[float]) -> list[str]:
        size = self._size(self.goal, in_full=words.is_tiny(self.goal))
        subject = wording.capitalised(words.subject(self.figure))
        found = f"{subject} {words.outcome(self.figure, self.goal, size)}"
        if self._lever_is_idle():
            return [f"{found}, whatever the value of “{self.lever.label}”"]
        sentences = [f"{found} with “{self.lever.label}” at {self._amount(self.value)}"]
        if others:
            also = wording.listed([self._amount(other) for other in others])
            sentences.append(f"That is nearest to today's value, but {also} would also do")
        return sentences

    def against(self, today: float) -> list[str]:
        """Say how far the value is from today's."""
        if self._amount(self.value) == self._amount(today):
            return []
        if today > 0 and self.value >= 1.1 * today:
            return [f"That is {self.value / today:.1f} times today's {self._amount(today)}"]
        return [f"Today's value is {self._amount(today)}"]

    def out_of_reach(self) -> list[str]:
        subject = words.subject(self.figure)
        near_miss = wording.level(self.achieved) == wording.level(self.goal)
        wanted = self._noun(self.goal, in_full=near_miss or words.is_tiny(self.goal))
        if not self.figure.signed:
            aim = f"bring {subject} to {wanted}"
        elif words.sign(self.goal):
            aim = f"deliver {wanted} in {subject}"
        else:
            aim = f"leave {subject} unchanged"
        refusal = f"“{self.lever.label}” alone cannot {aim}"
        if self._lever_is_idle():
            same = words.outcome(self.figure, self.achieved, self._size(self.achieved, near_miss))
            return [refusal, f"Whatever its value, {subject} {same}"]
        tried = words.stretch(self.lever, self.misses[0][0], self.misses[-1][0])
        nearest = f"{self._noun(self.achieved, near_miss)}, at {self._amount(self.value)}"
        return [refusal, f"From {tried}, the nearest it gets is {nearest}", *self._skips()[:1]]

    def _lever_is_idle(self) -> bool:
        misses = [miss for _, miss in self.misses]
        return len(misses) > 1 and max(misses) - min(misses) < wording.NOTHING

    def _skips(self) -> list[str]:
        """Say where the figure passes the target without meeting it."""
        sentences = []
        for (left, before), (right, after) in pairwise(self.misses):
            if before * after < 0:
                a, b = self._amount(left), self._amount(right)
                where = f"near {a}" if a == b else f"between {a} and {b}"
                ends = " to ".join(self._noun(self.goal + miss) for miss in (before, after))
                sentences.append(f"It skips the target {where}, going from {ends}")
        return sentences

    def _amount(self, value: float) -> str:
        return words.amount(self.lever, value)

    def _noun(self, value: float, in_full: bool = False) -> str:
        """Write "a rise of 0.41%", "no change" or, of a level, "6.61 periods"."""
        if not self.figure.signed:
            return self._size(value, in_full)
        if not words.sign(value):
            return "no change"
        return f"a {'rise' if value > 0 else 'fall'} of {self._size(value, in_full)}"

    def _size(self, value: float, in_full: bool) -> str:
        """Give more digits `in_full`, where the usual ones would hide a goal or a near miss."""
        size = abs(value) if self.figure.signed else value
        if not in_full:
            return wording.level(size, self.figure.unit)
        digits = 7 if wording.brief(self.achieved) == wording.brief(self.goal) else 4
        return wording.with_unit(
            f"{Decimal(f'{size:.{digits}g}'):f}".replace("-", "−"), self.figure.unit
        )
