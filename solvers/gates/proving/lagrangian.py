"""A bound for days whose linear programme is too large even to write down.

Each need of a turn is priced instead of being met exactly once. So is each instant on stands that
exclude each other, each earlier level of priority, and the limit on tows. What is left is, for each
pool, the cheapest chain of stays for one stand. No valid plan gains from the prices, so the total
is a bound whatever they are (Geoffrion, 1974).
"""

import sys
from dataclasses import replace

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints, grouped
from solvers.ascent import ascend, cheapest_omissions
from solvers.gates.costs import Cost, GapCost
from solvers.gates.pools import pools
from solvers.gates.problem import GateProblem
from solvers.gates.proving.chains_kernel import NONE, Gaps, Pools, Work, best_chains
from solvers.gates.proving.pair_floors import without_pairs
from solvers.gates.stays import MISSING
from solvers.gates.successions import Successions
from solvers.runtime.search import Search

NUDGE = 0.5  # on the first prices: with every stay priced at exactly nothing, the ascent stalls


def prove(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    given, counted = search.result.values[:level], search.given_unassigned(level)
    *earlier, cost = (without_pairs(problem, cost) for cost in problem.costs[: level + 1])
    held = [
        (replace(own, gaps=None), limit)
        for own, limit in zip(earlier[len(counted) :], given[len(counted) :], strict=True)
    ]
    if problem.towing:
        tows = np.outer([0, 1], np.ones(problem.stand_count + 1, np.int64))
        held.append((Cost("tows", tows, problem.stays.tows), problem.stays.max_tows))
    relaxation = _Relaxation(problem, cost, held, *counted)
    start, floor = np.zeros((2, relaxation.multiplier_count))
    floor[: problem.stays.need_count] = -np.inf
    cheapest = np.where(problem.allowed, cost.placement, cost.table.max()).min(axis=1)
    start[: problem.turn_count] = cheapest[: problem.turn_count] + NUDGE
    ascend(relaxation.evaluate, start, floor, search, level, given, seconds)


class _Relaxation:
    """Each cost in `held` may be at most its limit.

    There is a column for each option of the pools, and then one for leaving out each turn. The
    multipliers are the needs' prices, the held costs' weights, and then the cliques' tolls.
    """

    def __init__(
        self,
        problem: GateProblem,
        cost: Cost,
        held: list[tuple[Cost, int]],
        most_left_out: int = sys.maxsize,
    ) -> None:
        self._problem, self._most_left_out = problem, most_left_out
        self._pools, example = _network(problem, [*(own for own, _ in held), cost])
        self._gaps = _gaps(problem, cost.gaps, example)
        self._stay = stay = np.append(self._pools.stay, np.arange(problem.turn_count))
        on_pools = example.repeat(np.diff(self._pools.option_from))
        stand = np.append(on_pools, np.full(problem.turn_count, UNASSIGNED))
        self._cost = np.where(problem.allowed[stay, stand], cost.placement[stay, stand], np.inf)
        # In steps of one turn's move, or the multipliers would be of unlike sizes.
        step = np.array([own.typical_step(problem.turn_count) or 1 for own, _ in held])
        rows = np.array([own.placement[stay, stand] for own, _ in held]).reshape(-1, len(stay))
        self._rows = rows / step[:, np.newaxis]
        self._limits = np.array([limit for _, limit in held]) / step
        self._meets = problem.stays.needs != MISSING
        load = np.zeros((self._pools.clique.max(initial=-1) + 1, problem.instants[1].max()))
        tails = self._pools.tail_stay
        by_tail = np.zeros(len(tails)), np.zeros_like(tails), np.zeros_like(tails)
        self._work = Work(*by_tail, np.zeros_like(stay), np.zeros(len(stay)), load)
        self.multiplier_count = problem.stays.need_count + len(held) + load.size

    def evaluate(self, multipliers: Floats) -> tuple[float, Floats]:
        """The bound at these multipliers, and its slope."""
        work, stays = self._work, self._problem.stays
        out = slice(-self._problem.turn_count, None)
        prices, weights, tolls = np.split(
            multipliers, np.cumsum([stays.need_count, len(self._rows)])
        )
        earned = (prices[stays.needs] * self._meets).sum(axis=1)
        price = self._cost - earned[self._stay] + weights @ self._rows
        work.used[:], work.load[:] = 0, 0
        work.used[out] = cheapest_omissions(price[out], self._most_left_out)
        summed = np.pad(tolls.reshape(work.load.shape).cumsum(axis=1), ((0, 0), (1, 0)))
        bound = best_chains(self._pools, self._gaps, price, summed, work)
        bound += price[out][work.used[out] > 0].sum()
        bound += prices.sum() - weights @ self._limits - tolls.sum()
        uses = np.bincount(self._stay, work.used, len(earned))
        met = np.bincount(stays.needs[self._meets], uses.repeat(self._meets.sum(axis=1)))
        excess = self._rows @ work.used - self._limits
        return bound, np.concatenate([1 - met, excess, work.load.ravel() - 1])


def _network(problem: GateProblem, costs: list[Cost]) -> tuple[Pools, Ints]:
    """The pools, and a stand of each."""
    cliques = problem.cliques()
    alone = [[stand] for stand in {stand for clique in cliques for stand in clique.stands}]
    pooled = pools(problem, costs, alone)
    example = np.array([pool[0] for pool in pooled])
    lo, last = problem.instants[0], costs[-1]
    nodes = Successions(problem, np.arange(problem.stay_count), [last.gaps] if last.gaps else [])
    order = np.argsort(nodes.head, kind="stable")
    pool, place = np.nonzero(problem.fits[order][:, example].T)

    member_stand = np.array([stand for clique in cliques for stand in clique.stands], np.int64)
    member_clique = np.repeat(np.arange(len(cliques)), [len(clique.stands) for clique in cliques])
    bound = np.vstack([np.zeros((0, len(lo)), bool), *(clique.bound.T for clique in cliques)])
    member_from, by_pool = grouped(np.searchsorted(example, member_stand), len(pooled))
    network = Pools(
        size=np.array([len(stands) for stands in pooled]),
        option_from=grouped(pool, len(pooled))[0],
        stay=order[place],
        head=nodes.head,
        tail=nodes.tail,
        tail_stay=nodes.tail_stay[:-1],
        tails_before=nodes.tails_before,
        lo=lo,
        hi=_until_towed(problem),
        member_from=member_from,
        clique=member_clique[by_pool],
        bound=np.ascontiguousarray(bound[by_pool]),
    )
    return network, example


def _until_towed(problem: GateProblem) -> Ints:
    """Each stay's last instant in a clique: before its next begins, lest a turn count twice."""
    (lo, hi), following = problem.instants, problem.stays.following
    return np.where(following == MISSING, hi, np.clip(lo[following], lo, hi))


def _gaps(problem: GateProblem, cost: GapCost | None, stands: Ints) -> Gaps:
    cost = cost or GapCost(np.zeros_like(problem.start), np.zeros((1, 1), np.int64), edges=False)
    closed = [problem.closed[stand] if cost.edges else problem.closed[0][:0] for stand in stands]
    spans_the_day = cost.table.shape == (1, problem.horizon[1] - problem.horizon[0] + 1)
    return Gaps(
        table=cost.table.astype(float),
        edges=cost.edges,
        convex=cost.edges and spans_the_day and bool((np.diff(cost.table, 2) >= 0).all()),
        kind=np.append(cost.kind, cost.kind[-1]),
        turn=np.append(problem.stays.turn, NONE),
        start=np.append(problem.start, problem.horizon[1]),
        end=np.append(problem.end, problem.horizon[0]),
        closed_from=np.cumsum([0, *map(len, closed)]),
        closed=np.concatenate(closed),
    )
