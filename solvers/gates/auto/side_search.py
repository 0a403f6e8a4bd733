"""A search within a search, for work whose levels or plans the main one should not see yet."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

from solvers.gates.problem import GateProblem
from solvers.runtime.search import HaltError, Result, Search


@contextmanager
def side_search(
    search: Search, problem: GateProblem, seconds: float, *, share_plans: bool
) -> Iterator[Search]:
    """It starts from the best plan, passes on its bounds, and stops when the main search does.

    The problem must have the main search's first levels, or all of them.
    """

    def pass_on(result: Result) -> None:
        better = result.values < search.result.values[: len(result.values)]
        if share_plans and better and result.assignment is not None:
            search.offer(result.assignment)
        for level, bound in enumerate(result.bounds):
            if bound is not None:
                search.prove(level, bound, result.values[:level])
        if result.model_size and result.model_size != search.result.model_size:
            search.measure(**result.model_size)

    own = Search(problem, replace(search.limits, seconds=seconds), pass_on)
    own.offer(search.best)
    for level, cost in enumerate(problem.costs):
        own.prove(level, problem.floor(cost))
    with search.interrupting(own.stop, lambda: search.done), suppress(HaltError):
        yield own
