"""The check against a paper, as a table for each experiment."""

import math
from dataclasses import dataclass

from frictionlab.charts.tables import Cell, Table, word
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.replication import Check, Replication

RULE = (
    "A figure is reproduced if ours lies within the tolerance, and a claim if ours lies within "
    "its bounds. A match that depends on tuning is not evidence for the model."
)


@dataclass(frozen=True)
class Section:
    table: Table
    notes: list[str]  # what is known about its misses, numbered as in the verdicts


def sections(replication: Replication) -> list[Section]:
    found = []
    for title in dict.fromkeys(check.section for check in replication.checks):
        checks = [check for check in replication.checks if check.section == title]
        notes = list(dict.fromkeys(check.note for check in checks if check.note))
        header = ["Figure", "Where", "Published", "Ours", "Tolerance", "Verdict"]
        found.append(Section(Table(title, header, [_row(check, notes) for check in checks]), notes))
    return found


def _row(check: Check, notes: list[str]) -> list[Cell]:
    def written(value: float, form: str = "g") -> str:
        return wording.with_unit(f"{value + 0.0:{form}}".replace("-", "−"), check.unit)

    if check.published is None or check.tolerance is None:
        bounds = {"above": check.above, "below": check.below}
        limit = ", ".join(f"{side} {written(at)}" for side, at in bounds.items() if at is not None)
        published, ours = word(check.claim or ""), written(float(f"{check.ours:.3g}"))
    else:
        # Enough digits to see on which side of the tolerance ours falls.
        decimals = max(2, 1 - math.floor(math.log10(check.tolerance or 0.01)))
        limit = f"±{check.tolerance:g}"
        published = Cell(check.published, written(check.published))
        ours = written(round(check.ours, decimals), f".{decimals}f")
    verdict = wording.capitalised(check.verdict)
    return [
        word(check.label),
        word(check.where),
        published,
        Cell(check.ours, ours),
        Cell(check.tolerance or 0, limit),
        Cell(
            check.verdict, f"{verdict} [{notes.index(check.note) + 1}]" if check.note else verdict
        ),
    ]
