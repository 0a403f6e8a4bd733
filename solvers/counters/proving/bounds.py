"""Bounds that take only counting, for plans that leave no more flights out than the best."""

import numpy as np

from solvers.arrays import UNASSIGNED, simultaneous, unshared
from solvers.counters.improving.placing import least_reaches
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import Search


def prove_unassigned(problem: CounterProblem, search: Search) -> None:
    """Those that fit nowhere, and the fewest that bring each peak within the hall.

    Peaks that share no flight need different flights left out, so their shortages add up.
    """
    possible = problem.fits.any(axis=1)
    lo, hi = (side[possible] for side in problem.instants)
    width, shortage = problem.width[possible], np.zeros(problem.instants[1].max(), np.int64)
    for instant in range(len(shortage)):
        narrowest_first = np.sort(width[(lo <= instant) & (instant < hi)]).cumsum()
        shortage[instant] = (narrowest_first > problem.counter_count).sum()
    worst_first = np.argsort(-shortage)[: np.count_nonzero(shortage)].tolist()
    short = sum(shortage[instant] for instant, _ in unshared(lo, hi, worst_first))
    search.prove(0, int((~possible).sum() + short))


def prove_moves(problem: CounterProblem, search: Search) -> None:
    """Those whose place is gone, and one of each clashing pair, where the pairs are separate."""
    current = problem.current
    has_place = current != UNASSIGNED
    gone = has_place & ~problem.can_stay
    # A pin holds whether or not it is on the flight's own place.
    staying = np.where(problem.pinned, problem.pins_only(), np.where(gone, UNASSIGNED, current))
    one, other = problem.clashes(staying)
    for name, counted in (("held", has_place & problem.held), ("moves", has_place)):
        if name not in problem.levels:
            continue
        forced = gone.copy()
        forced[one[problem.pinned[other]]] = forced[other[problem.pinned[one]]] = True
        least, unused = int((forced & counted).sum()), counted & ~forced & ~problem.pinned
        for pair in zip(one, other, strict=True):
            if unused[list(pair)].all():
                unused[list(pair)] = False
                least += 1
        search.prove(problem.levels.index(name), least)


def prove_compact(problem: CounterProblem, search: Search, level: int) -> None:
    """The peak demand and each airline's least reach, less what leaving flights out can save.

    Each flight left out may be the widest at the peak, and may free its airline of all its reach.
    """
    given = search.given_unassigned(level)
    possible = np.flatnonzero(problem.fits.any(axis=1))
    spare, height = given[0] - (problem.flight_count - len(possible)), 0
    if not len(possible):
        search.prove(level, 0, given)
        return
    part = problem.part(possible)
    for flights in simultaneous(*part.instants):
        widest_first = np.sort(part.width[flights])[::-1]
        height = max(height, int(widest_first[spare:].sum()))
    longest_first = np.sort(least_reaches(part, search))[::-1]
    search.prove(level, height + int(longest_first[spare:].sum()), given)
