"""What would it take? The value of a lever at which a headline meets a target."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from msgspec.structs import replace

from frictionlab.analysis import batch as batches
from frictionlab.analysis import words
from frictionlab.analysis.batch import Batch, Waiting
from frictionlab.analysis.findings import Findings
from frictionlab.analysis.seek_words import Answer
from frictionlab.analysis.sweep import CURVE_POINTS, positions, sweep
from frictionlab.solvers.core import wording
from frictionlab.solvers.core.charts import LineChart, Point, Trace
from frictionlab.solvers.core.errors import SolveError
from frictionlab.solvers.core.figures import Figure
from frictionlab.solvers.core.result import Result
from frictionlab.solvers.core.scenario import Scenario, linked_pairs
from frictionlab.solvers.core.settings import Number

# A target is met within this share of the headline's span over the lever's range.
_TOLERANCE = 1e-6
_MOST_STEPS, _MOST_TURNS, _MOST_ROOTS = 40, 3, 5
_READABLE_DIGITS = (4, 7)
# The headline less its target at a value of the lever, or None where there is no result.
Miss = Callable[[float], float | None]


class Seek(Findings, frozen=True, kw_only=True):
    """If the target is not `reached`, `value` is where the lever gets nearest."""

    vary: str
    target: float
    reached: bool
    value: float
    achieved: float
    other_values: list[float]
    result: Result


def seek(batch: Batch, scenario: Scenario, vary: str, headline: str | None, target: object) -> Seek:
    """Scan the whole range, then close in on every crossing. Raises `Waiting` on the way."""
    lever = batches.numeric(scenario.model, vary)
    start = batches.result_of(batch, scenario)
    key, figure = batches.headline(scenario.model, start, headline)
    goal = _goal(figure, target)
    today = _today(scenario, start, lever)
    grid = sorted({*positions(scenario, lever, CURVE_POINTS), today})
    scan = batches.complete(
        batches.readings(batch, scenario, [{vary: x} for x in grid], key, figure.unit)
    )
    misses = {
        x: None if one.value is None else one.value - goal
        for x, one in zip(grid, scan, strict=True)
    }
    known = [miss for miss in misses.values() if miss is not None]
    if not known:
        raise SolveError(f"No value of “{lever.label}” has a result. {scan[0].reason}")
    tolerance = _TOLERANCE * (max(known) - min(known)) + wording.NOTHING

    def miss(x: float) -> float | None:
        if x not in misses:
            (one,) = batches.readings(batch, scenario, [{vary: x}], key, figure.unit)
            if one is None:
                raise Waiting("Closing in on the target")
            misses[x] = None if one.value is None else one.value - goal
        return misses[x]

    if not lever.integer:
        _explore_between(miss, grid)
    roots = _roots(miss, sorted(misses), tolerance, today, refine=not lever.integer)
    known_misses = {x: gap for x, gap in misses.items() if gap is not None}
    sizes = {x: abs(gap) for x, gap in known_misses.items()}
    nearest = [x for x, size in sizes.items() if size <= min(sizes.values()) + wording.NOTHING]
    value, *others = roots or [min(nearest, key=lambda x: abs(x - today))]
    result = batches.result_of(batch, batches.changed(scenario, {vary: value}))
    achieved = result.headline[key].value or 0.0
    answer = Answer(lever, figure, goal, value, achieved, sorted(known_misses.items()))
    sentences = answer.reached(others) if roots else answer.out_of_reach()
    if roots and not others and lever.follows:
        sentences += answer.against(today)
    curve = sweep(batch, scenario, [vary], key).charts["sweep"]
    assert isinstance(curve, LineChart)
    chart = replace(
        curve,
        title=sentences[0],
        lines=[*curve.lines, Trace("Target", [goal] * len(curve.x), "reference")],
        points=[
            Point(words.amount(lever, x), x, goal + (misses[x] or 0)) for x in (value, *others)
        ],
    )
    return Seek(
        **Findings.about(start, key),
        summary=" ".join(f"{sentence}." for sentence in sentences),
        charts={"seek": chart},
        vary=vary,
        target=goal,
        reached=bool(roots),
        value=value,
        achieved=achieved,
        other_values=others,
        result=result,
    )


def _goal(figure: Figure, target: object) -> float:
    box = Number(
        name="target",
        label=figure.label,
        unit=figure.unit,
        low=-1e6,
        high=1e6,
        step=1,
        help="",
        source="",
        group="policy",
    )
    box.require_in_range(goal := box.read(target))
    return float(goal)


def _today(scenario: Scenario, result: Result, lever: Number) -> float:
    """Return the lever's value with no reform. For an assumption, that is its present value."""
    primary = next((p for alias, p in linked_pairs(scenario.model) if alias is lever), lever)
    value = result.settings[primary.follows or primary.name]
    if primary.group == "policy" and not primary.follows:
        value = primary.default
    low, high = batches.limits(scenario, lever)
    if not isinstance(value, int | float):
        return high  # a word lies beyond the top
    return min(
        max(lever.link.from_primary(value, result.settings) if lever.link else value, low), high
    )


def _explore_between(miss: Miss, grid: Sequence[float]) -> None:
    """Look where the scan could have stepped over the target: at turns, and beside gaps."""
    from scipy.optimize import minimize_scalar

    turns = []
    for left, middle, right in zip(grid, grid[1:], grid[2:], strict=False):
        a, b, c = miss(left), miss(middle), miss(right)
        if a and b and c and a * b > 0 < b * c and abs(b) + wording.NOTHING < min(abs(a), abs(c)):
            turns.append((abs(b), left, right, 1 if b > 0 else -1))
    for size, left, right, side in sorted(turns)[:_MOST_TURNS]:

        def distance(x: float, side: int = side, worst: float = 1e3 * size) -> float:
            found = miss(float(x))
            return worst if found is None else side * found

        options = {"xatol": 1e-3 * (right - left), "maxiter": _MOST_STEPS}
        minimize_scalar(distance, bounds=(left, right), method="bounded", options=options)
    edges = [(a, b) for a, b in pairwise(grid) if (miss(a) is None) != (miss(b) is None)]
    for a, b in edges[:_MOST_TURNS]:
        for _ in range(6):
            middle = (a + b) / 2
            a, b = (middle, b) if (miss(middle) is None) == (miss(a) is None) else (a, middle)


def _roots(
    miss: Miss, xs: Sequence[float], tolerance: float, today: float, refine: bool
) -> list[float]:
    """Return the values that meet the target, nearest to today's first."""

    def meets(x: float) -> bool:
        found = miss(x)
        return found is not None and abs(found) <= tolerance

    def distance(x: float) -> float:
        return abs(x - today)

    roots: list[float] = []
    crossings = []
    for previous, x in zip([None, *xs], xs, strict=False):
        if meets(x):
            # Of a stretch that is all on target, one value will do.
            stretch = previous is not None and meets(previous)
            roots.append(min(roots.pop(), x, key=distance) if stretch else x)
        elif (
            previous is not None
            and not meets(previous)
            and (miss(previous) or 0) * (miss(x) or 0) < 0
        ):
            crossings.append((previous, x))
    crossings.sort(key=lambda ends: min(map(distance, ends)))
    for a, b in crossings[:_MOST_ROOTS] if refine else []:
        root = _close_in(miss, a, b, tolerance)
        if meets(root):  # and not a jump across the target
            rounded = (float(f"{root:.{digits}g}") for digits in _READABLE_DIGITS)
            roots.append(next((x for x in rounded if a <= x <= b and meets(x)), root))
    return sorted(roots, key=distance)


def _close_in(miss: Miss, a: float, b: float, tolerance: float) -> float:
    from scipy.optimize import brentq

    def function(x: float) -> float:
        found = miss(float(x))
        # Zero stops the search: on target, or at a gap, which the caller then rejects.
        return 0.0 if found is None or abs(found) <= tolerance / 10 else found

    return float(brentq(function, a, b, xtol=1e-9 * (b - a), maxiter=_MOST_STEPS, disp=False))
