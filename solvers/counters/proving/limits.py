"""Raising the bound on `compact` one unit at a time, by trying every way to spend that total.

A total is a height and a reach for each airline, each at or above its known least. A plan that
costs no more than the total keeps within some such set of limits, so if none can be kept, the bound
rises. Fixed limits leave each flight so little room that most sets fail at once, where a search
with free limits must refute them all together. The first set that can be kept gives the optimum.
"""

from itertools import combinations_with_replacement, count

import numpy as np

from solvers.arrays import Ints
from solvers.backends import cpsat
from solvers.counters.improving.placing import Placer, least_limits
from solvers.counters.problem import CounterProblem
from solvers.counters.proving.hall_model import HallModel
from solvers.runtime.search import Search

DEAD_ENDS = 5000  # before a set goes to CP-SAT, which starts slowly but learns from its dead ends


def prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    """It does nothing unless every flight is served, and `compact` is the first objective."""
    given, until = search.result.values[:level], search.left - seconds
    if given != (0,):
        return
    placer = Placer(problem, search, search.limits.seed)
    least = least_limits(problem, search)
    # An airline with one flight has no reach to spend on.
    loose = np.flatnonzero([*(len(fleet) > 1 for fleet in placer.fleets), True]).tolist()
    for excess in count():
        for raised in combinations_with_replacement(loose, excess):
            if search.settled(level) or search.left <= until:
                return
            limits = least + np.bincount(np.array(raised, np.int64), minlength=len(least))
            if not _refuted(problem, search, placer, limits, search.left - until):
                return
        search.prove(level, int(least.sum()) + excess + 1, given)


def _refuted(
    problem: CounterProblem, search: Search, placer: Placer, limits: Ints, seconds: float
) -> bool:
    """Whether no plan keeps the limits, of which the height is last. Any that does is offered."""
    reaches, height = limits[:-1], min(int(limits[-1]), problem.counter_count)
    if (plan := placer.place(reaches, height, 1, DEAD_ENDS)) is not None:
        search.offer(plan)
        return False
    if placer.impossible:
        return True
    hall = HallModel(problem, everyone=True)
    hall.keep_within(reaches.tolist(), height)
    return cpsat.refute(
        hall.model,
        search,
        lambda solution: search.offer(hall.decode(solution)),
        seconds,
        num_workers=1,
        use_strong_propagation_in_disjunctive=True,
    )
