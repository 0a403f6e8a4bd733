"""Levels of priority for the published models: each is solved with those before it held."""

from collections.abc import Iterator

from solvers.runtime.search import Search


def stages(search: Search) -> Iterator[tuple[tuple[int, ...], float]]:
    """For each open level: the values to hold the earlier ones to, and the time it may take.

    A level may run over that time until it has a plan.
    """
    for level in range(len(search.levels)):
        if level and search.result.assignment is None:
            return
        if not search.settled(level):
            last = search.levels[level + 1 :] in ((), ("unassigned",))
            yield search.result.values[:level], search.left * (1 if last else 0.5)
