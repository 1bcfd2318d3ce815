"""Refits an economy to typed facts, or says which fact is out of reach and how near it gets."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares, root

from frictionlab.solvers.core import progress
from frictionlab.solvers.core.checks import require_small
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.facts import out_of_reach, rounded_away
from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.settings import Number
from frictionlab.solvers.core.wording import exact, listed

MAX_EVALUATIONS = 40  # for one stride
_TOLERANCE = 1e-9  # on each fact, relative to its target
_LEAST_SQUARES_STEPS = 40
# While one fact gives way: its weight, and how far the others may then miss.
_GIVING_WAY, _HELD = 0.02, 0.01
# The edge of what fits is only approached, so a value that we offer stands back from it.
_MARGINS = (0.002, 0.01, 0.03, 0.1, 0.3)
_HOPELESS = 50.0  # the log miss that stands for an economy without such firms


@dataclass(frozen=True, eq=False)
class Fittable:
    """An economy with one unknown for each fact. Unknowns are logs, and facts are positive."""

    measure: Callable[[Array], Array]  # the facts that these unknowns give
    guess: Array  # near the fit to the facts' defaults
    low: Array
    high: Array
    # As a share of the way from one set of facts to another. Kinks need short strides, but each
    # halving slows a refusal.
    shortest_stride: float

    def misses(self, unknowns: Array, wanted: Array) -> Array:
        with suppress(SolveError, np.linalg.LinAlgError), np.errstate(all="ignore"):
            logs = np.log(self.measure(unknowns.clip(self.low, self.high)) / wanted)
            return np.where(np.isfinite(logs), logs, -_HOPELESS)
        return np.full(len(wanted), -_HOPELESS)


class _Fit(NamedTuple):
    economy: Fittable
    unknowns: Array
    facts: Array  # that the unknowns give

    def miss(self, wanted: Array) -> Array:
        return np.log(self.facts / wanted)

    def meets(self, wanted: Array) -> bool:
        return bool(abs(self.miss(wanted)).max() < _TOLERANCE)


def refit(
    economies: Sequence[Fittable], facts: Sequence[Number], values: Sequence[float], advice: str
) -> list[Array]:
    """Return the unknowns at which each economy has these values of the facts.

    Every fit starts from the one to the facts' defaults, so none depends on an earlier call.
    If there is none, the `SolveError` names a fact and its nearest value, and ends with `advice`.
    """
    usual, wanted = np.array([fact.default for fact in facts]), np.array(values)
    anchors = [_anchor(economy, tuple(usual)) for economy in economies]
    fits = [_reach(anchor, wanted, 0.1) for anchor in anchors]
    if all(fit.meets(wanted) for fit in fits):
        return [fit.unknowns for fit in fits]
    raise _refusal(anchors, fits, facts, wanted, advice)


@lru_cache(maxsize=64)
def _anchor(economy: Fittable, usual: tuple[float, ...]) -> _Fit:
    fit = _reach(_at(economy, economy.guess), np.array(usual), 0.0)
    require_small(np.abs(fit.facts / usual - 1).max(), _TOLERANCE, "the fit to the paper's facts")
    return fit


def _at(economy: Fittable, unknowns: Array) -> _Fit:
    unknowns = unknowns.clip(economy.low, economy.high)
    return _Fit(economy, unknowns, np.exp(economy.misses(unknowns, np.ones(len(unknowns)))))


def _reach(start: _Fit, wanted: Array, done: float) -> _Fit:
    """Walk to the facts wanted. If that stalls, get as close to them as possible."""
    fit = _walk(start, wanted, done)
    return fit if fit.meets(wanted) else _closest(fit, wanted, np.ones(len(wanted)), done)


def _walk(start: _Fit, wanted: Array, done: float) -> _Fit:
    """Move the facts towards `wanted` in strides, fitting each from the last, as far as they go."""
    fit, covered, stride = start, 0.0, 1.0
    while stride >= fit.economy.shortest_stride and not fit.meets(wanted):
        progress.report(done, "Fitting the economy to today's facts")
        way = min(covered + stride, 1.0)
        goal = start.facts * (wanted / start.facts) ** way
        if (trial := _stride(fit, goal)).meets(goal):
            fit, covered, stride = trial, way, 1.5 * stride
        else:
            stride = (way - covered) / 2
    return fit


def _stride(fit: _Fit, goal: Array) -> _Fit:
    # A small `factor` keeps the first steps near the start, where every kind of firm exists.
    options = {"xtol": 1e-12, "maxfev": MAX_EVALUATIONS, "factor": 0.1}
    return _at(fit.economy, root(fit.economy.misses, fit.unknowns, (goal,), options=options).x)


def _closest(fit: _Fit, wanted: Array, weights: Array, done: float) -> _Fit:
    economy = fit.economy

    def misses(unknowns: Array) -> Array:
        progress.report(done, "Looking for the closest fit")
        return weights * economy.misses(unknowns, wanted)

    found = least_squares(
        misses,
        fit.unknowns,
        bounds=(economy.low, economy.high),
        ftol=1e-4,
        xtol=1e-13,
        gtol=1e-15,
        max_nfev=min(_LEAST_SQUARES_STEPS, MAX_EVALUATIONS),
    )
    return _at(economy, found.x)


def _refusal(
    anchors: list[_Fit], fits: list[_Fit], facts: Sequence[Number], wanted: Array, advice: str
) -> SolveError:
    """Blame one fact that the user typed, if moving it alone is enough, or else offer all anew.

    Whatever is offered has been fitted, just as it would be if the user typed it.
    """
    usual = np.array([fact.default for fact in facts])
    stuck = [
        (anchor, fit) for anchor, fit in zip(anchors, fits, strict=True) if not fit.meets(wanted)
    ]
    misses = max((fit.miss(wanted) for fit in fits), key=lambda miss: abs(miss).max())
    suspects = [int(i) for i in np.argsort(-abs(misses)) if wanted[i] != usual[i]]

    def first_to_fit(offers: Iterable[Array], done: float) -> Array | None:
        fitting = (x for x in offers if all(_reach(one, x, done).meets(x) for one in anchors))
        return next(fitting, None)

    for tried, i in enumerate(suspects):
        done = 0.2 + 0.6 * tried / len(suspects)
        if (near := first_to_fit(_moving_one(stuck, wanted, i, done), done)) is not None:
            condition = "with the other facts as given"
            return out_of_reach(facts[i], wanted[i], near[i], condition, advice)

    closest, i = wanted * np.exp(misses), suspects[0]
    retreats = (closest * (usual / closest) ** margin for margin in _MARGINS[2:])
    near = first_to_fit((np.vectorize(rounded_away)(x, wanted) for x in retreats), 0.8)
    near = usual if near is None else near
    others = [f"{fact.name}={exact(near[j])}" for j, fact in enumerate(facts) if j != i]
    return out_of_reach(facts[i], wanted[i], near[i], f"if also {listed(others)}", advice)


def _moving_one(
    stuck: list[tuple[_Fit, _Fit]], wanted: Array, i: int, done: float
) -> Iterator[Array]:
    """Yield the facts with only number `i` moved: to the edge of what fits, then further in."""
    edges = []
    for anchor, closest in stuck:
        weights = np.ones(len(wanted))
        weights[i] = _GIVING_WAY / math.sqrt(1 + abs(math.log(anchor.facts[i] / wanted[i])))
        # A search can stall at a kink, so it is made from both sides.
        found = (_closest(start, wanted, weights, done) for start in (anchor, closest))
        held = [fit for fit in found if np.delete(abs(fit.miss(wanted)), i).max() < _HELD]
        if not held:
            return
        best = min(held, key=lambda fit: abs(fit.miss(wanted)[i]))
        edges.append(_walk(best, wanted, done).miss(wanted)[i])
    edge = max(edges, key=abs)
    for margin in _MARGINS:
        offer = wanted.copy()
        offer[i] = rounded_away(wanted[i] * math.exp(edge + math.copysign(margin, edge)), wanted[i])
        yield offer
