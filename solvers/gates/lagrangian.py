"""A bound for days too large for a linear programme.

Each turn is priced instead of being held to one stand, and so is each instant on blocked stands.
What is left is, for each pool, the best chain of turns for one stand.
"""

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, grouped
from solvers.ascent import ascend, cheapest_omissions
from solvers.compiled import kernel
from solvers.gates.pools import pools
from solvers.gates.problem import EXEMPT, Cost, GateProblem
from solvers.gates.separation_rows import cliques
from solvers.search import Search


def prove(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    cost = _on_placements_alone(problem, problem.costs[level])
    shared = [(r, stands) for r in problem.separations if r.exclusive for stands in cliques(r)]
    pooled = pools(problem, [cost], [[s] for s in {s for _, stands in shared for s in stands}])
    example = [pool[0] for pool in pooled]
    lo, hi = problem.instants
    order = np.argsort(hi, kind="stable")
    pool, place = np.nonzero(problem.fits[order][:, example].T)
    turn = order[place]
    member = [(example.index(s), row) for row, (_, stands) in enumerate(shared) for s in stands]
    members = np.array(member, np.int64).reshape(-1, 2)
    clique_from, by_pool = grouped(members[:, 0], len(pooled))
    network = (
        *(lo, hi, grouped(pool, len(pooled))[0], turn),
        cost.placement[:, example][turn, pool].astype(float),
        np.array([len(stands) for stands in pooled]),
        *(clique_from, members[by_pool, 1]),
        np.array([rule.camp != EXEMPT for rule, _ in shared], bool).reshape(-1, len(lo)),
    )
    count, shape = problem.turn_count, (len(shared), int(hi.max()))
    given = search.given_unassigned(level)
    omitted = np.where(problem.pinned, np.inf, cost.placement[:, UNASSIGNED])
    best, last = np.zeros(shape[1] + 1), np.zeros(shape[1] + 1, np.int64)

    def oracle(multipliers: Floats) -> tuple[float, Floats]:
        prices, tolls = multipliers[:count], multipliers[count:].reshape(shape)
        out = cheapest_omissions(omitted - prices, given[0] if given else count)
        used, load = out.copy(), np.zeros(shape)
        summed = np.pad(tolls.cumsum(axis=1), ((0, 0), (1, 0)))
        bound = _best_chains(*network, prices, summed, best, last, used, load)
        bound += prices.sum() - tolls.sum() + (omitted - prices)[out > 0].sum()
        return bound, np.append(1 - used, load - 1)

    cheapest = np.where(problem.allowed, cost.placement, np.inf).min(axis=1) + 0.5  # ties stall it
    floor = np.append(np.full(count, -np.inf), np.zeros(shape))
    ascend(oracle, np.append(cheapest, np.zeros(shape)), floor, search, level, given, seconds)


def _on_placements_alone(problem: GateProblem, cost: Cost) -> Cost:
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
    return Cost(cost.name, placement)


@kernel
def _best_chains(
    lo: Ints,
    hi: Ints,
    option_from: Ints,
    option: Ints,
    cost: Floats,
    size: Ints,
    clique_from: Ints,
    clique: Ints,
    bound_by: Flags,
    prices: Floats,
    summed_tolls: Floats,
    best: Floats,
    last: Ints,
    used: Floats,
    load: Floats,
) -> float:
    """Weighted interval scheduling on each pool, counting how often turns and cliques are used."""
    total = 0.0
    for pool in range(len(size)):
        instant, best[0], last[0] = 0, 0.0, -1
        for place in range(option_from[pool], option_from[pool + 1]):
            turn = option[place]
            while instant < hi[turn]:
                instant += 1
                best[instant], last[instant] = best[instant - 1], last[instant - 1]
            value = best[lo[turn]] + cost[place] - prices[turn]
            for link in range(clique_from[pool], clique_from[pool + 1]):
                row = clique[link]
                if value < best[instant] and bound_by[row, turn]:
                    value += summed_tolls[row, instant] - summed_tolls[row, lo[turn]]
            if value < best[instant]:
                best[instant], last[instant] = value, turn
        total += size[pool] * best[instant]
        turn = last[instant]
        while turn >= 0:
            used[turn] += size[pool]
            for link in range(clique_from[pool], clique_from[pool + 1]):
                for covered in range(lo[turn], hi[turn]):
                    load[clique[link], covered] += bound_by[clique[link], turn]
            turn = last[lo[turn]]
    return total
