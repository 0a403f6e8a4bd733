"""Levels of priority for the published models: each is solved with those before it held."""

from collections.abc import Iterator

from solvers.runtime.search import Search

SHARE = 0.5  # of the time left, for a level that has others after it


def stages(search: Search) -> Iterator[tuple[tuple[int, ...], float]]:
    """For each open level: the values to hold the earlier ones to, and the time it may take.

    A level may run over that time until it has a plan.
    """
    for level in range(len(search.levels)):
        if level and search.result.assignment is None:
            return
        if not search.settled(level):
            last = search.levels[level + 1 :] in ((), ("unassigned",))
            seconds = search.left if last else SHARE * search.left
            yield search.result.values[:level], seconds
