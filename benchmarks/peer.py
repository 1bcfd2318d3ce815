"""The firm's problem in `entry-barriers`, solved by us and by QuantEcon's `DiscreteDP`.

Both sides have the same 180 states and first guess, and differ in the chance of innovating: ours
is continuous, and the peer's lies on an even grid, in sparse state-action form. Each side does
the least work that brings every state's value within a stated error of the peer's own solution
on a far finer grid, and the peer uses its fastest method. Times are the least CPU time of several
rounds on one thread, and leave out compilation and, unless stated, building the peer's matrices.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import partial
from unittest.mock import patch

import numpy as np
from quantecon.markov import DiscreteDP
from rows import Row, median_ms
from scipy import sparse

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.run import on_one_thread
from frictionlab.solvers.entry_barriers import steady
from frictionlab.solvers.entry_barriers.parameters import Parameters, Policy

# A looser error favours the peer. The middle one is 0.01%, the last digit of a result as shown.
ERRORS = (1e-3, 1e-4, 1e-5)
REFERENCE_CHANCES = 10_001  # its own error is about 0.5 ppm, and nothing smaller can be seen
# The fourth method, linear programming, does not take the sparse form.
METHODS = (
    ("policy iteration", {"method": "pi"}),
    ("value iteration", {"method": "vi"}),
    ("modified policy iteration, k = 20", {"method": "mpi", "k": 20}),
    ("modified policy iteration, k = 100", {"method": "mpi", "k": 100}),
)
_TODAY = Policy(distortion=0.2, barrier=2.0)
_MOST_ITERATIONS = 64  # a method that needs more is far behind policy iteration
_ROUNDS = 10

Solver = Callable[[], Array]


def measure() -> Iterator[Row]:
    problem = Problem()
    for error in ERRORS:
        yield from on_one_thread(_compare, problem, error)


class Problem:
    """Firms' values by rung, at the profit level at which entry breaks even."""

    def __init__(self) -> None:
        self.p = p = Parameters()
        economy = steady.steady_state(_TODAY, p)
        self.ladder, self.profit = economy.ladder, economy.firms.profit
        self.earnings = self.profit * self.ladder.a - p.f_c
        self.guess = np.append(np.maximum(self.earnings - self.ladder.upkeep, 0) / (1 - p.d), 0)
        self.reference = self.theirs(self.discretised(REFERENCE_CHANCES), method="pi")

    def error(self, values: Array) -> float:
        """Return the largest relative error. Values below one worker's wage count absolutely."""
        return float((np.abs(values - self.reference) / np.maximum(self.reference, 1)).max())

    def ours(self) -> Array:
        return steady.solve_firms(self.profit, self.ladder, self.p).V

    def theirs(self, ddp: DiscreteDP, max_iter: int = _MOST_ITERATIONS, **method: object) -> Array:
        return ddp.solve(v_init=self.guess, max_iter=max_iter, **method).v[:-1]

    def discretised(self, chances: int) -> DiscreteDP:
        """Each rung's last action is to close, which leads to one more state that is never left."""
        closed = self.p.rungs
        q = np.append(np.linspace(0, 1, chances), 0.0)
        rung, action = np.indices((closed, chances + 1)).reshape(2, -1)
        rung, action = np.append(rung, closed), np.append(action, chances)
        stays, up = action < chances, q[action]
        rewards = self.earnings[:, None] - np.outer(self.ladder.upkeep, np.exp(self.p.phi * q))
        landings = np.clip(rung[:, None] + [-1, 1], 0, closed - 1)
        landings[~stays] = closed
        moves = sparse.csr_matrix(
            (np.column_stack([1 - up, up]).ravel(), landings.ravel(), 2 * np.arange(len(up) + 1))
        )
        return DiscreteDP(stays * np.append(rewards, 0.0), moves, self.p.d, rung, action)


def _compare(problem: Problem, error: float) -> list[Row]:
    chances = _fewest_chances(problem, error)
    ddp = problem.discretised(chances)
    solvers = {name: _shortest(problem, ddp, error, method) for name, method in METHODS}
    times = {name: _least_ms(solve, rounds=3)[0] for name, solve in solvers.items() if solve}
    best = min(times, key=times.__getitem__)
    with patch.object(steady, "_VALUE_TOLERANCE", _loosest_tolerance(problem, error)):
        our_error = problem.error(problem.ours())
        building = partial(problem.discretised, chances)
        our_ms, their_ms, building_ms = _least_ms(problem.ours, solvers[best], building)
    at, ppm = f"Peer, within {1e6 * error:g} ppm:", 1e6
    return [
        Row(f"{at} our error", ppm * our_error, "ppm", ppm * error),
        Row(
            f"{at} `DiscreteDP`'s error, with {chances} chances",
            ppm * problem.error(solvers[best]()),
            "ppm",
            ppm * error,
        ),
        Row(f"{at} our time", our_ms, "ms"),
        Row(f"{at} `DiscreteDP`'s time, by {best}", their_ms, "ms"),
        Row(f"{at} its time over ours", their_ms / our_ms, "×", 20, at_least=True),
        Row(f"{at} the same, with building its matrices", (their_ms + building_ms) / our_ms, "×"),
    ]


def _loosest_tolerance(problem: Problem, error: float) -> float:
    """Return the loosest stopping rule of ours that is accurate enough."""
    for tolerance in np.logspace(-1, -11, 21):
        with patch.object(steady, "_VALUE_TOLERANCE", tolerance):
            if problem.error(problem.ours()) <= error:
                return tolerance
    raise RuntimeError(f"Our values are not within {error:g} of the reference.")


def _fewest_chances(problem: Problem, error: float) -> int:
    """Try grids in steps of 5%, as the error does not fall steadily."""
    chances = 20
    while problem.error(problem.theirs(problem.discretised(chances), method="pi")) > error:
        chances = round(1.05 * chances)
    return chances


def _shortest(problem: Problem, ddp: DiscreteDP, error: float, method: dict) -> Solver | None:
    """Return the method, cut off as soon as it is accurate enough, or None if it never is.

    The peer's own stopping rule is absolute, and would run on long after that.
    """
    solvers = [partial(problem.theirs, ddp, n, **method) for n in range(1, _MOST_ITERATIONS + 1)]
    first = bisect_left(solvers, True, key=lambda solve: problem.error(solve()) <= error)
    return solvers[first] if first < len(solvers) else None


def _least_ms(*works: Callable[[], object], rounds: int = _ROUNDS) -> Array:
    """Time the works in turn, so that a busy spell on the machine slows them alike."""
    times = [[median_ms(lambda run: run(), [work] * 3) for work in works] for _ in range(rounds)]
    return np.min(times, axis=0)
