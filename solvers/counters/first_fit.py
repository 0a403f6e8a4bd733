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
    """The plan that longer searches start from: the hint if there is one, completed.

    In a repair, a flight goes back to its own place if that is free, and else where it adds
    least to `balanced`.
    """
    if "moves" in problem.levels:
        hall = Hall(problem, problem.hint)
        hall.seat_where_free(problem.current)
        search.offer(hall.fill(hall.balanced_prices))
        return
    search.offer(_lowest_blocks(problem, Hall(problem, problem.hint)))
    if problem.sketch is not None and (problem.sketch != UNASSIGNED).any():
        hall = Hall(problem)
        hall.seat_where_free(problem.sketch)
        search.offer(_lowest_blocks(problem, hall))


def _lowest_blocks(problem: CounterProblem, hall: Hall) -> Ints:
    def prices(flight: int) -> Floats:
        rank = np.arange(problem.counter_count, dtype=float)
        return np.where(hall.beside_own_airline(flight), rank, rank + problem.counter_count)

    return hall.fill(prices)
