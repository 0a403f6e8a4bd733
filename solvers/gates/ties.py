"""Among plans that are equally good, one that wastes nothing that is free.

Ties are the problem's last levels. The main search never sees them, so they neither slow it nor
hold up its proof. Afterwards each gets one short annealing run, with all before it priced in.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial

from solvers.cooling import Budget
from solvers.gates.improving.annealing import Annealer
from solvers.gates.problem import GateProblem
from solvers.runtime.search import HaltError, Result, Search

MOST_SECONDS = 1.0  # a planner does not notice this after a proof
SHARE = 0.05  # of the time limit, at most, is kept back from a search that finds no proof
MOVES_PER_PLACEMENT = 200  # so that a small day is done at once
STREAMS = (2, 3)  # of random numbers, for two threads


@contextmanager
def set_aside(problem: GateProblem, search: Search) -> Iterator[tuple[GateProblem, Search]]:
    """The problem without its ties, and a search of it that passes on all it finds."""
    if not problem.tie_count:
        yield problem, search
        return

    def pass_on(result: Result) -> None:
        if (
            result.assignment is not None
            and result.values < search.result.values[: len(result.values)]
        ):
            search.offer(result.assignment)
        for level, bound in enumerate(result.bounds):
            if bound is not None:
                search.prove(level, bound, result.values[:level])
        if result.model_size != search.result.model_size:
            search.measure(**result.model_size)

    asked = problem.without_ties()
    seconds = search.left - min(MOST_SECONDS, SHARE * search.left)
    own = Search(asked, replace(search.limits, seconds=seconds), pass_on)
    own.offer(search.best)
    with search.interrupting(own.stop, lambda: search.done), suppress(HaltError):
        yield asked, own


def settle(problem: GateProblem, search: Search) -> None:
    if problem.tie_count and not search.done:
        search.together(*(partial(_settle, problem, search, stream) for stream in STREAMS))


def _settle(problem: GateProblem, search: Search, stream: int) -> None:
    annealer, level_count = Annealer(problem, search, stream), len(problem.costs)
    annealer.run(level_count - 1, Budget(moves=1))  # the kernel may have to be compiled first
    until = max(search.left - MOST_SECONDS, 0)
    for level in range(level_count - problem.tie_count, level_count):
        search.prove(level, problem.floor(problem.costs[level]))
        moves = MOVES_PER_PLACEMENT * int(problem.fits.sum() + 1)
        annealer.run(level, Budget(moves, (search.left - until) / (level_count - level)))
