"""A long horizon, planned one window after another (a rolling horizon).

Days hang together only by the few aircraft that stay the night. So the turns are cut at quiet
moments, and each window is solved as a day of its own, with the aircraft that reach into it held
where they are. Every rule is between aircraft that are on the ground together, but for the limit on
tows, which is shared out. So a window's plan always fits the rest. This gives plans, and no bounds.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints
from solvers.gates.problem import GateProblem
from solvers.gates.tuning import TUNING
from solvers.runtime.search import HaltError, Search

TUNED = TUNING.windows


def roll(
    problem: GateProblem, search: Search, solve: Callable[[GateProblem, Search], None]
) -> None:
    """It does nothing unless there are several windows, time for each, and only placement costs."""
    if not all(cost.linear for cost in problem.costs):
        return
    windows, until = _windows(problem), (1 - TUNED.share) * search.left
    if len(windows) < 2 or search.left - until < TUNED.least_seconds * len(windows):
        return
    for done, turns in enumerate(windows):
        search.check()
        plan, left = search.best.copy(), len(windows) - done
        part, stays = _with_the_rest_held(problem, plan, turns, left)
        own = Search(part, replace(search.limits, seconds=(search.left - until) / left))
        own.offer(plan[stays])
        with search.interrupting(own.stop, lambda: search.done), suppress(HaltError):
            solve(part, own)
        plan[stays] = own.best
        search.offer(plan)


def _windows(problem: GateProblem) -> list[Ints]:
    """Each ends before the arrival that finds the fewest aircraft there, if that is few enough."""
    order, size = problem.turns_by_arrival, TUNED.turns
    gone = np.searchsorted(np.sort(problem.end[order]), problem.start[order], "right")
    present, cuts = np.arange(len(order)) - gone, [0]
    for first in range(size // 2, len(order) - size, size):
        cut = first + int(present[first : first + size].argmin())
        if present[cut] <= TUNED.quiet * size and cut - cuts[-1] >= size // 2:
            cuts.append(cut)
    return np.split(order, cuts[1:])


def _with_the_rest_held(
    problem: GateProblem, plan: Ints, turns: Ints, windows_left: int
) -> tuple[GateProblem, Ints]:
    """The window's problem, and which stays of the whole it has."""
    count = problem.turn_count
    is_free: Flags = np.isin(np.arange(count), turns)
    start, end = problem.start[:count], problem.end[:count]
    is_near = (start <= end[turns].max()) & (end >= start[turns].min())
    part, stays = problem.of_turns(is_free | (is_near & (plan[:count] != UNASSIGNED)))
    is_held = ~is_free[problem.stays.turn[stays]]
    where_it_is = plan[stays, np.newaxis] == np.arange(problem.stand_count)
    spare = max(problem.stays.max_tows - problem.stays.tow_count(plan), 0)
    tows = part.stays.tow_count(plan[stays]) + -(-spare // windows_left)
    return replace(
        part,
        stays=replace(part.stays, max_tows=tows),
        fits=np.where(is_held[:, np.newaxis], where_it_is, part.fits),
        pinned=part.pinned | is_held[: part.turn_count],
    ), stays
