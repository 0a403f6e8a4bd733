"""Pooling stands that are linked, for a model that gives only bounds.

Take stands that are alike, and whose links lead to stands that are alike in turn. Summing their
rows gives rows that every plan obeys. The linear programme loses nothing by it, since averaging
any solution over such stands gives another (Grohe, Kersting, Mladenov and Selman, 2014).
"""

from collections import Counter, defaultdict
from collections.abc import Hashable

import numpy as np

from solvers.arrays import Ints
from solvers.backends.linear import LinearModel
from solvers.gates.problem import GateProblem
from solvers.gates.proving.separation_rows import NO_COLUMN, presence
from solvers.gates.separations import Clique
from solvers.gates.stays import MISSING

Member = tuple[int, bytes]  # of a clique: a stand's pool, and the stays that are bound there


def refined(problem: GateProblem, pools: list[Ints]) -> list[Ints]:
    """Split the pools until the stands of each are in the same kinds of clique."""
    cliques = problem.cliques()
    while True:
        pool_of = {stand: pool for pool, stands in enumerate(pools) for stand in stands.tolist()}
        roles: dict[int, Counter[Hashable]] = defaultdict(Counter)
        for clique in cliques:
            members = _members(clique, pool_of)
            for stand, member in zip(clique.stands, members, strict=True):
                roles[stand][member, tuple(sorted(members))] += 1
        alike = defaultdict(list)
        for stand, pool in pool_of.items():
            alike[pool, frozenset(roles[stand].items())].append(stand)
        if len(alike) == len(pools):
            return pools
        pools = [np.array(stands) for stands in alike.values()]


def keep_apart_in_sum(
    model: LinearModel, problem: GateProblem, pools: list[Ints], column: Ints
) -> None:
    """One row for each kind of clique and instant. `column` is by stay and refined pool."""
    pool_of = {stand: pool for pool, stands in enumerate(pools) for stand in stands.tolist()}
    kinds = Counter(tuple(sorted(_members(clique, pool_of))) for clique in problem.cliques())
    # A stay that ends in a tow is left out, or its turn would count twice during the buffer.
    last = problem.stays.following == MISSING
    for kind, count in kinds.items():
        members = Counter(kind)
        columns = [
            np.where(np.frombuffer(bound, bool) & last, column[:, pool], NO_COLUMN)
            for pool, bound in members
        ]
        # In how many of these cliques each stand of a pool takes that part.
        weight = np.array(
            [count * times // len(pools[pool]) for (pool, _), times in members.items()]
        )
        _, member, instant, variables = presence(problem, np.column_stack(columns))
        model.rows(instant.max(initial=-1) + 1, (instant, variables, weight[member]), upper=count)


def _members(clique: Clique, pool_of: dict[int, int]) -> list[Member]:
    sides = zip(clique.stands, clique.bound.T, strict=True)
    return [(pool_of[stand], bound.tobytes()) for stand, bound in sides]
