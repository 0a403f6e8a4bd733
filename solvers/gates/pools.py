"""Pools: stands that the rules and some costs cannot tell apart, planned as one resource.

Intervals that are never more than k at once fit on k stands, as interval graphs are perfect. So a
model need only keep each pool within its capacity, and is spared all the plans that merely swap
two of its stands.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from solvers.arrays import Ints
from solvers.gates.costs import Cost
from solvers.gates.problem import GateProblem


def pools(
    problem: GateProblem, costs: Sequence[Cost], apart: Sequence[Collection[int]]
) -> list[Ints]:
    """No pool has stands both inside and outside any of the sets in `apart`."""
    closures_count = any(cost.gaps and cost.gaps.edges for cost in costs)
    sets = np.zeros((problem.stand_count, len(apart)), bool)
    for column, stands in zip(sets.T, apart, strict=True):
        column[list(stands)] = True
    alike = defaultdict(list)
    for stand, fits in enumerate(np.ascontiguousarray(problem.fits.T)):
        traits = [fits, sets[stand]]
        for cost in costs:
            rows_that_fit = np.bincount(cost.row[fits], minlength=len(cost.table)) > 0
            traits.append(cost.table[rows_that_fit, stand])
            for pair in cost.pairs:
                traits += [pair.table[stand], pair.table[:, stand]]
        if closures_count:
            traits.append(problem.closed[stand])
        alike[tuple(trait.tobytes() for trait in traits)].append(stand)
    return [np.array(stands) for stands in alike.values()]


def linked_stands(problem: GateProblem) -> list[list[int]]:
    """Each alone, since a rule between two stands must know who is on which."""
    return [[stand] for stand in {stand for stand, *_ in problem.links()}]


def colour(problem: GateProblem, stays: Ints, stands: Ints) -> Ints:
    """A stand for each stay, given that the pool is never over its capacity."""
    lo, hi = (side[stays] for side in problem.instants)
    free_from, chosen = np.zeros(len(stands), np.int64), np.zeros(len(stays), np.int64)
    for stay in np.argsort(lo, kind="stable"):
        chosen[stay] = free_from.argmin()  # the longest free, which keeps gaps wide
        free_from[chosen[stay]] = hi[stay]
    return stands[chosen]


def is_one_pool(problem: GateProblem) -> bool:
    return len(pools(problem, problem.costs, linked_stands(problem))) == 1
