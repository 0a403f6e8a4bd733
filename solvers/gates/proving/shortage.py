"""A bound on the unassigned, from small sets of turns that explain a shortage by themselves.

Any plan is also a plan for a part of its turns, so it leaves out at least as many of them as that
part must lose on an otherwise empty apron. Parts that share no turn add up. The likely parts are
the peaks, and the turns that fit the fewest stands.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.arrays import UNASSIGNED, Ints, spread, unshared
from solvers.gates.problem import GateProblem
from solvers.gates.proving.pooled_model import PooledModel
from solvers.runtime.search import Limits, Search

CHOOSIEST = 0.15  # the share of turns, by how few stands they fit


def prove(problem: GateProblem, search: Search, seconds: float, most_terms: float) -> None:
    """For problems whose first level is the unassigned."""
    options = problem.fits[: problem.turn_count].sum(axis=1)
    choosiest = np.flatnonzero(options <= np.quantile(options, CHOOSIEST))
    for parts in _peaks(problem, search.best), [choosiest]:
        total, until = 0, search.left - seconds / 2
        for turns in parts:
            if search.settled(0) or search.left <= until:
                break
            total += _shortage(problem, turns, search, search.left - until, most_terms)
            search.prove(0, total)


def _peaks(problem: GateProblem, plan: Ints) -> Iterator[Ints]:
    """Those on the ground at the busiest instant of an unassigned turn, the busiest first."""
    lo, hi = (side[: problem.turn_count] for side in problem.instants)
    load = np.bincount(spread(lo, hi)[1])
    peaks = {lo[t] + load[lo[t] : hi[t]].argmax() for t in np.flatnonzero(plan == UNASSIGNED)}
    return (turns for _, turns in unshared(lo, hi, sorted(peaks, key=lambda peak: -load[peak])))


def _shortage(
    problem: GateProblem, turns: Ints, search: Search, seconds: float, most_terms: float
) -> int:
    part, stays = problem.of_turns(np.isin(np.arange(problem.turn_count), turns))
    part = replace(part, costs=part.costs[:1])
    model, own = PooledModel(part, part.costs), Search(part, Limits(seconds))
    (left_out,) = own.offer(search.best[stays])
    if left_out and model.size().terms < most_terms:
        model.solve(own, seconds, hopeless=lambda: search.settled(0))
    return max(own.result.bounds[0] or 0, 0)
