"""Pools: stands that the rules and some costs cannot tell apart, planned as one resource."""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from solvers.arrays import Ints
from solvers.gates.problem import Cost, GateProblem


def pools(
    problem: GateProblem, costs: Sequence[Cost], apart: Sequence[Collection[int]]
) -> list[Ints]:
    """No pool has stands both inside and outside any of the sets in `apart`."""
    edges = any(cost.gaps and cost.gaps.edges for cost in costs)
    alike = defaultdict(list)
    for stand in range(problem.stand_count):
        fits = problem.fits[:, stand]
        traits = [fits, *(cost.placement[fits, stand] for cost in costs)]
        for pair in (pair for cost in costs for pair in cost.pairs):
            traits += [pair.table[stand], pair.table[:, stand]]
        traits += [problem.closed[stand]] * edges + [np.array([stand in own for own in apart])]
        alike[tuple(trait.tobytes() for trait in traits)].append(stand)
    return [np.array(stands) for stands in alike.values()]


def linked_stands(problem: GateProblem) -> list[list[int]]:
    """Each alone, since a rule between two stands must know who is on which."""
    return [[stand] for stand in {stand for stand, _, _ in problem.links()}]


def colour(problem: GateProblem, turns: Ints, stands: Ints) -> Ints:
    """A stand for each turn, given that the pool is never over its capacity."""
    lo, hi = (side[turns] for side in problem.instants)
    free_from, chosen = np.zeros(len(stands), np.int64), np.zeros(len(turns), np.int64)
    for turn in np.argsort(lo, kind="stable"):
        chosen[turn] = free_from.argmin()  # the longest free, which keeps gaps wide
        free_from[chosen[turn]] = hi[turn]
    return stands[chosen]


def is_one_pool(problem: GateProblem) -> bool:
    return len(pools(problem, problem.costs, linked_stands(problem))) == 1
