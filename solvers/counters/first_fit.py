"""An instant plan: each flight in order of opening takes the lowest free block.

Flights that open one after another then stand side by side, and close one after another, so
the counters that they free join into wide blocks. A pool's steps are seated together.
"""

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints
from solvers.counters.hall import Hall
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import Search


def solve(problem: CounterProblem, search: Search) -> None:
    search.offer(_lowest_blocks(problem, Hall(problem)))


def first_plan(problem: CounterProblem, search: Search) -> None:
    """The plan that longer searches start from: the hint if there is one, completed."""
    hall = Hall(problem, problem.hint)
    fill = _fewest_moves if "moves" in problem.levels else _lowest_blocks
    search.offer(fill(problem, hall))


def _lowest_blocks(problem: CounterProblem, hall: Hall) -> Ints:
    def prices(flight: int) -> Floats:
        rank = np.arange(problem.counter_count, dtype=float)
        return np.where(hall.beside_own_airline(flight), rank, rank + problem.counter_count)

    return hall.fill(prices)


def _fewest_moves(problem: CounterProblem, hall: Hall) -> Ints:
    """Back to its own place where that is free, and else where it adds least to `balanced`."""
    displaced = (hall.assignment == UNASSIGNED) & problem.can_stay
    for flight in np.flatnonzero(displaced).tolist():
        if hall.free(flight)[problem.current[flight]]:
            hall.seat(flight, problem.current[flight])
    return hall.fill(hall.balanced_prices)
