"""The firm's problem in `entry-barriers`, solved by us and by QuantEcon's `DiscreteDP`.

Both sides have the same 180 states and first guess, and differ in the chance of innovating: ours
is continuous, and the peer's lies on an even grid, in sparse state-action form. No grid that fits
in memory matches our finished solution, so we stop ours one step early, and give the peer the
coarsest grid, the fastest method and the fewest steps that match the error which that leaves.
Errors are the largest over all states, against plain value iteration with a continuous chance.
Times are the least CPU time of several rounds on one thread, and leave out compilation and
building the peer's matrices.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple
from unittest.mock import patch

import numpy as np
from quantecon.markov import DiscreteDP
from rows import Row, median_ms
from scipy import sparse

from frictionlab.solvers.core.kernel import Array
from frictionlab.solvers.core.run import on_one_thread
from frictionlab.solvers.entry_barriers import steady
from frictionlab.solvers.entry_barriers.parameters import ILLUSTRATIVE, Parameters

_EARLY = 1e-5  # a stopping rule that saves our last step, and leaves an error of about 1 ppm
_LOOSE = 1e-3  # an error that favours the peer: it needs a far coarser grid, and we save nothing
_PPM = 1e6
# The fourth method, linear programming, does not take the sparse form.
METHODS = (
    ("policy iteration", {"method": "pi"}),
    ("value iteration", {"method": "vi"}),
    ("modified policy iteration, k = 20", {"method": "mpi", "k": 20}),
    ("modified policy iteration, k = 100", {"method": "mpi", "k": 100}),
)
_MOST_ITERATIONS = 64  # a method that needs more is far behind policy iteration
_ROUNDS = 10

Solver = Callable[[], Array]


def measure() -> Iterator[Row]:
    problem = Problem()
    with patch.object(steady, "_VALUE_TOLERANCE", _EARLY):
        error = problem.error(problem.ours())
        equal, loose = (on_one_thread(_race, problem, allowed) for allowed in (error, _LOOSE))
    yield Row("Peer: our error, stopping one step early", _PPM * error, "ppm")
    yield Row(
        f"Peer: `DiscreteDP`'s error, with {equal.chances:,} chances", _PPM * equal.error, "ppm"
    )
    yield Row("Peer: our time", equal.our_ms, "ms")
    yield Row(f"Peer: `DiscreteDP`'s time, by {equal.method}", equal.their_ms, "ms")
    yield Row("Peer: its time over ours", equal.their_ms / equal.our_ms, "×", 20, at_least=True)
    yield Row(
        f"Peer: the same if it may err by {_PPM * _LOOSE:,g} ppm, with {loose.chances} chances",
        loose.their_ms / loose.our_ms,
        "×",
    )


class Race(NamedTuple):
    """The peer's cheapest way to an error, and both sides' times."""

    chances: int
    method: str
    error: float
    our_ms: float
    their_ms: float


class Problem:
    """Firms' values by rung, at the profit level at which entry breaks even."""

    def __init__(self) -> None:
        self.p = p = Parameters()
        economy = steady.steady_state(ILLUSTRATIVE, p)
        self.ladder, self.profit = economy.ladder, economy.firms.profit
        self.earnings = self.profit * self.ladder.a - p.f_c
        self.guess = np.append(np.maximum(self.earnings - self.ladder.upkeep, 0) / (1 - p.d), 0)
        self.reference = self._iterated()

    def _iterated(self) -> Array:
        """Iterate on values until the first guess is forgotten. This shares no solver's code."""
        p, upkeep, V = self.p, self.ladder.upkeep, self.guess[:-1]
        for _ in range(2000):
            padded = p.d * np.pad(V, 1, mode="edge")
            down, reward = padded[:-2], padded[2:] - padded[:-2]
            q = np.minimum(np.log(np.maximum(reward / (p.phi * upkeep), 1)) / p.phi, 1)
            V = np.maximum(self.earnings - upkeep * np.exp(p.phi * q) + down + q * reward, 0)
        return V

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


def _race(problem: Problem, error: float) -> Race:
    chances = _fewest_chances(problem, error)
    ddp = problem.discretised(chances)
    solvers = {name: _shortest(problem, ddp, error, method) for name, method in METHODS}
    times = {name: _least_ms(solve, rounds=1)[0] for name, solve in solvers.items() if solve}
    best = min(times, key=times.__getitem__)
    our_ms, their_ms = _least_ms(problem.ours, solvers[best])
    return Race(chances, best, problem.error(solvers[best]()), our_ms, their_ms)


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
