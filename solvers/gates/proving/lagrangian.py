"""A bound for days too large for a linear programme.

Each turn is priced instead of being held to one stand. So is each instant on blocked stands, and
each earlier level of priority. What is left is, for each pool, the best chain of turns for a stand.
"""

import sys
from dataclasses import replace

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints, grouped
from solvers.ascent import ascend, cheapest_omissions
from solvers.gates.pools import pools
from solvers.gates.problem import EXEMPT, Cost, GapCost, GateProblem
from solvers.gates.proving.chains_kernel import NONE, Gaps, Pools, Work, best_chains
from solvers.gates.proving.separation_rows import cliques
from solvers.runtime.search import Search


def prove(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    given, counted = search.result.values[:level], search.given_unassigned(level)
    *earlier, cost = (_without_pairs(problem, cost) for cost in problem.costs[: level + 1])
    held = [replace(own, gaps=None) for own in earlier[len(counted) :]]
    relaxation = _Relaxation(problem, cost, held, given[len(counted) :], *counted)
    cheapest = np.where(problem.allowed, cost.placement, np.inf).min(axis=1) + 0.5  # ties stall it
    tolls = np.zeros(relaxation.toll_count)
    start, floor = np.append(cheapest, tolls), np.append(np.full(len(cheapest), -np.inf), tolls)
    ascend(relaxation.evaluate, start, floor, search, level, given, seconds)


class _Relaxation:
    """Each cost in `held` may be at most its limit. There is a column for each option of the
    pools, and then one for leaving out each turn."""

    def __init__(
        self,
        problem: GateProblem,
        cost: Cost,
        held: list[Cost],
        limits: tuple[int, ...],
        most_left_out: int = sys.maxsize,
    ) -> None:
        self._count, self._most_left_out = problem.turn_count, most_left_out
        self._pools, example = _network(problem, [*held, cost])
        self._gaps = _gaps(problem, cost.gaps, example)
        self._turn = turn = np.append(self._pools.turn, np.arange(self._count))
        on_pools = example.repeat(np.diff(self._pools.option_from))
        stand = np.append(on_pools, np.full(self._count, UNASSIGNED))
        self._cost = np.where(problem.allowed[turn, stand], cost.placement[turn, stand], np.inf)
        # In steps of one turn's move, or the multipliers would be of unlike sizes.
        step = np.array([np.ptp(own.placement, axis=1).mean() or 1 for own in held])
        rows = np.array([own.placement[turn, stand] for own in held]).reshape(-1, len(turn))
        self._rows, self._limits = rows / step[:, np.newaxis], np.array(limits) / step
        load = np.zeros((len(self._pools.bound_by), self._pools.hi.max()))
        self._work = Work(np.zeros(len(turn)), turn.copy(), turn.copy(), np.zeros(len(turn)), load)
        self.toll_count = len(held) + load.size

    def evaluate(self, multipliers: Floats) -> tuple[float, Floats]:
        """The bound at these multipliers, and its slope."""
        work, out = self._work, slice(-self._count, None)
        prices, weights, tolls = np.split(multipliers, [self._count, self._count + len(self._rows)])
        price = self._cost - prices[self._turn] + weights @ self._rows
        work.used[:], work.load[:] = 0, 0
        work.used[out] = cheapest_omissions(price[out], self._most_left_out)
        summed = np.pad(tolls.reshape(work.load.shape).cumsum(axis=1), ((0, 0), (1, 0)))
        bound = best_chains(self._pools, self._gaps, price, summed, work)
        bound += price[out][work.used[out] > 0].sum()
        bound += prices.sum() - weights @ self._limits - tolls.sum()
        unplaced, excess = 1 - np.bincount(self._turn, work.used), self._rows @ work.used
        return bound, np.concatenate([unplaced, excess - self._limits, work.load.ravel() - 1])


def _network(problem: GateProblem, costs: list[Cost]) -> tuple[Pools, Ints]:
    """The pools, and a stand of each."""
    shared = [(r, stands) for r in problem.separations if r.exclusive for stands in cliques(r)]
    pooled = pools(problem, costs, [[s] for s in {s for _, stands in shared for s in stands}])
    example = [pool[0] for pool in pooled]
    lo, hi = problem.instants
    order = np.lexsort((problem.end, hi))
    pool, place = np.nonzero(problem.fits[order][:, example].T)
    turn, offset = order[place], pool * (hi.max() + 1)
    option_from = grouped(pool, len(pooled))[0]
    latest = np.searchsorted(offset + hi[turn], offset + lo[turn], "right") - 1
    member = [(example.index(s), row) for row, (_, stands) in enumerate(shared) for s in stands]
    members = np.array(member, np.int64).reshape(-1, 2)
    clique_from, by_pool = grouped(members[:, 0], len(pooled))
    network = Pools(
        np.array([len(stands) for stands in pooled]),
        option_from,
        turn,
        np.where(latest < option_from[pool], NONE, latest),
        lo,
        hi,
        clique_from,
        members[by_pool, 1],
        np.array([rule.camp != EXEMPT for rule, _ in shared], bool).reshape(-1, len(lo)),
    )
    return network, np.array(example)


def _gaps(problem: GateProblem, cost: GapCost | None, stands: Ints) -> Gaps:
    cost = cost or GapCost(problem.start * 0, np.zeros((0, 1), np.int64), edges=False)
    closed = [problem.closed[stand][: None if cost.edges else 0] for stand in stands]
    least = cost.table.astype(float).min(axis=0, initial=np.inf)
    return Gaps(
        cost.table.astype(float),
        np.minimum.accumulate(least[::-1])[::-1].copy(),
        cost.edges,
        np.append(cost.kind, cost.kind[-1]),
        np.append(problem.start, problem.horizon[1]),
        np.append(problem.end, problem.horizon[0]),
        np.cumsum([0, *map(len, closed)]),
        np.concatenate(closed),
    )


def _without_pairs(problem: GateProblem, cost: Cost) -> Cost:
    """Charge each turn half of the least that its pairs can cost from each stand."""
    lo, hi = problem.instants
    placement = cost.placement.copy()
    elsewhere = ~np.diag([*[True] * problem.stand_count, False])
    for pair in cost.pairs:
        together = (lo[pair.first] < hi[pair.second]) & (lo[pair.second] < hi[pair.first])
        for turns, table in ((pair.first, pair.table), (pair.second, pair.table.T)):
            nearest = np.where(elsewhere, table, table.max()).min(axis=1)
            for chosen, least in ((together, nearest), (~together, table.min(axis=1))):
                weight = np.bincount(turns[chosen], pair.weight[chosen], problem.turn_count)
                placement += np.outer(weight.astype(np.int64), least) // 2
    return Cost(cost.name, placement, gaps=cost.gaps)
