"""Checks that stand between a solver and its user. A failure is never a result."""

import math
from typing import Any

import msgspec

from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.result import Result

# Identities hold to rounding error; this leaves room for sums of large, offsetting parts.
_IDENTITY = 1e-7


def require_small(gap: float, tolerance: float, what: str) -> None:
    """Raise `SolveError` unless |gap| ≤ tolerance. `what` reads like "the labour market"."""
    if not abs(gap) <= tolerance:
        size = f"by {abs(gap):.1e}" if math.isfinite(gap) else "without limit"
        raise SolveError(
            f"No reliable solution was found for these settings: {what} is off {size}, "
            f"and at most {tolerance:.0e} is accepted. Try less extreme settings."
        )


def checked(result: Result) -> Result:
    """Return the result in plain Python types, once its figures are finite and add up."""
    document = msgspec.to_builtins(result, enc_hook=lambda scalar: scalar.item())
    _require_finite(document, "the result")
    for shares in result.shares.values():
        for column in (shares.baseline, shares.reform):
            require_small(sum(column) - 100, _IDENTITY, f"the sum of shares of {shares.label}")
            require_small(min(0, *column), _IDENTITY, f"the lowest share of {shares.label}")
    for split in result.decompositions.values():
        gap = sum(part.value for part in split.parts.values()) - split.total
        require_small(gap, _IDENTITY, f"the decomposition of {split.label}")
    for series in result.paths.series.values():
        require_small(len(series.values) - len(result.paths.time), 0, f"{series.label}'s length")
    return msgspec.convert(document, Result)


def _require_finite(node: Any, where: str) -> None:
    if isinstance(node, float) and not math.isfinite(node):
        raise SolveError(
            f"No reliable solution was found for these settings: {where} is not a finite number."
        )
    if isinstance(node, dict):
        for child in node.values():
            _require_finite(child, node.get("label", where))
    elif isinstance(node, list | tuple):
        for child in node:
            if type(child) is not float or not math.isfinite(child):
                _require_finite(child, where)
