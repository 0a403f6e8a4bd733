"""Pair costs as placement costs that are never higher, for bounds that cannot hold pairs."""

from dataclasses import replace

import numpy as np

from solvers.gates.costs import Cost
from solvers.gates.problem import GateProblem


def without_pairs(problem: GateProblem, cost: Cost) -> Cost:
    """Charge each stay half of the least that its pairs can cost from each stand.

    A stay of a towable turn may go unused, so its partners are charged nothing for it.
    """
    if not cost.pairs:
        return cost
    lo, hi = problem.instants
    placement, certain = cost.placement.copy(), ~problem.stays.towable[problem.stays.turn]
    elsewhere = ~np.diag([*[True] * problem.stand_count, False])
    for pair in cost.pairs:
        together = (lo[pair.first] < hi[pair.second]) & (lo[pair.second] < hi[pair.first])
        ends = (pair.first, pair.second, pair.table), (pair.second, pair.first, pair.table.T)
        for stays, partners, table in ends:
            nearest = np.where(elsewhere, table, table.max()).min(axis=1)
            for chosen, least in ((together, nearest), (~together, table.min(axis=1))):
                weight = np.bincount(stays, pair.weight * (chosen & certain[partners]), len(lo))
                placement += np.outer(weight.astype(np.int64), least) // 2
    return replace(cost, table=placement, row=np.arange(len(lo)), pairs=())
