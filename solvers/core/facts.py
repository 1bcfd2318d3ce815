"""How a fact about today's economy is reported: beside its fit, or as out of reach."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.figures import Fitted
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.core.wording import exact, with_unit


def fitted(fact: Number, target: float, value: float) -> dict[str, Fitted]:
    """Return one entry of `Result.fit`."""
    return {fact.name: Fitted(fact.label, fact.unit, float(target), float(value))}


def out_of_reach(
    fact: Number, wanted: float, nearest: float, condition: str, advice: str
) -> SolveError:
    """Refuse a fact. `condition` reads like "with the other facts as given"."""
    asked, offered = (with_unit(exact(float(value)), fact.unit) for value in (wanted, nearest))
    return SolveError(
        f"The model cannot fit {fact.name} ({fact.label}) at {asked}: the nearest it can reach "
        f"is {offered}, {condition}. {advice}".strip()
    )


def rounded_away(edge: float, wanted: float) -> float:
    """Round the edge of what fits to three digits, away from `wanted`, so that it still fits."""
    digits = Context(prec=3, rounding=ROUND_CEILING if edge > wanted else ROUND_FLOOR)
    return float(digits.create_decimal(float(edge)))
