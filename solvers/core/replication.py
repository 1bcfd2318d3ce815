"""Our figures beside a paper's, each with the verdict that its rule gives."""

import math
from typing import Literal

from msgspec import Struct

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.model import Model
from frictionlab.solvers.core.published import Near, Published
from frictionlab.solvers.core.result import Trust
from frictionlab.solvers.core.run import on_one_thread
from frictionlab.solvers.core.version import VERSION

Verdict = Literal["reproduced", "matched by tuning", "not reproduced"]


class Check(Struct, frozen=True, kw_only=True):
    """One published figure with its tolerance, or one `claim` with its bounds."""

    key: str
    section: str
    label: str
    where: str
    unit: str
    published: float | None = None
    tolerance: float | None = None
    claim: str | None = None
    above: float | None = None
    below: float | None = None
    ours: float
    verdict: Verdict
    note: str  # what is known about a miss


class Replication(Struct, frozen=True, kw_only=True):
    format: int = 1
    model: str
    version: str = VERSION
    citation: str
    trust: Trust
    summary: str
    checks: list[Check]


def replicate(model: Model) -> Replication:
    ours = on_one_thread(model.measure)
    checks = [judge(figure, float(ours[figure.key])) for figure in model.published]
    return Replication(
        model=model.id,
        citation=model.citation,
        trust=model.trust,
        summary=_summary([check.verdict for check in checks]),
        checks=checks,
    )


def judge(figure: Published, ours: float) -> Check:
    if not math.isfinite(ours):
        raise SolveError(f"Our figure for “{figure.label}” is not a finite number.")
    rule, holds = figure.rule, figure.rule.holds(ours)
    match: Verdict = "matched by tuning" if figure.tuned else "reproduced"
    near, claim = (rule, None) if isinstance(rule, Near) else (None, rule)
    return Check(
        key=figure.key,
        section=figure.section,
        label=figure.label,
        where=figure.where,
        unit=figure.unit,
        published=near.value if near else None,
        tolerance=near.tolerance if near else None,
        claim=claim.text if claim else None,
        above=claim.above if claim else None,
        below=claim.below if claim else None,
        ours=ours,
        verdict=match if holds else "not reproduced",
        note="" if holds else figure.miss or "We could not reproduce this, and do not know why.",
    )


def _summary(verdicts: list[Verdict]) -> str:
    tuned = verdicts.count("matched by tuning")
    by_tuning = f", match {tuned} that depend on tuning," if tuned else ""
    return (
        f"Of {len(verdicts)} checks against the paper, we reproduce {verdicts.count('reproduced')}"
        f"{by_tuning} and could not reproduce {verdicts.count('not reproduced')}."
    )
