"""A bound on the unassigned, from small sets of turns that explain a shortage by themselves."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solvers.arrays import UNASSIGNED, Ints, spread, unshared
from solvers.backends import highs
from solvers.gates.problem import Cost, GateProblem
from solvers.gates.proving.pooled_model import PooledModel
from solvers.runtime.search import Limits, Search

CHOOSIEST = 0.15  # the share of turns, by how few stands they fit


def prove(problem: GateProblem, search: Search, seconds: float, most_terms: float) -> None:
    """For problems whose first level is the unassigned."""
    options = problem.fits.sum(axis=1)
    choosiest = np.flatnonzero(options <= np.quantile(options, CHOOSIEST))
    for cores in _peaks(problem, search.best), [choosiest]:
        total, until = 0, search.left - seconds / 2
        for turns in cores:  # they share no turn, so their shortages add up
            if search.settled(0) or search.left <= until:
                break
            total += _shortage(problem, turns, search, search.left - until, most_terms)
            search.prove(0, total)


def _peaks(problem: GateProblem, plan: Ints) -> Iterator[Ints]:
    """Those on the ground at the busiest instant of an unassigned turn, the busiest first."""
    lo, hi = problem.instants
    load = np.bincount(spread(lo, hi)[1])
    peaks = {lo[t] + load[lo[t] : hi[t]].argmax() for t in np.flatnonzero(plan == UNASSIGNED)}
    return (turns for _, turns in unshared(lo, hi, sorted(peaks, key=lambda peak: -load[peak])))


def _shortage(
    problem: GateProblem, turns: Ints, search: Search, seconds: float, most_terms: float
) -> int:
    core = replace(
        problem,
        start=problem.start[turns],
        end=problem.end[turns],
        fits=problem.fits[turns],
        pinned=problem.pinned[turns],
        separations=tuple(replace(rule, camp=rule.camp[turns]) for rule in problem.separations),
        costs=(Cost("unassigned", problem.costs[0].placement[turns]),),
    )
    model, own = PooledModel(core, core.costs), Search(core, Limits(seconds))
    (left_out,) = own.offer(search.best[turns])
    if left_out and model.term_estimate() < most_terms:
        (cost,) = model.build()
        solver = highs.load(model.model, cost)
        highs.minimise(
            solver,
            own,
            (),
            lambda solution: own.offer(model.decode(solution)),
            below=left_out,
            hopeless=lambda: search.settled(0),
        )
    return max(own.result.bounds[0] or 0, 0)
