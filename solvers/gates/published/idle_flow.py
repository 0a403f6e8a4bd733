"""Çapraz (2011), sections 3.3 and 3.5: identical stands as a minimum-cost flow.

Each stand is a unit of flow through the day, along gaps that cost and turns that earn a reward.
A turn carries at most one unit, and a cheapest flow is whole, so it is a best plan.
"""

from dataclasses import dataclass, replace

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from solvers.arrays import UNASSIGNED, Ints
from solvers.gates.costs import GapCost
from solvers.gates.problem import GateProblem
from solvers.gates.stays import Stays
from solvers.gates.successions import Successions
from solvers.runtime.search import Search

# The solver cannot be interrupted, and holds up every other thread. A bound is tried on so many
# arcs for each second that is left, which takes up to a third of that time.
ARCS_PER_SECOND, MOST_ARCS = 50_000, 4_000_000
PRICES_TRIED, PRICE_FALL = 4, 30  # enough to span the chances of a conflict, in thousandths


@dataclass(frozen=True)
class _Flow:
    taken: Ints  # turns, by their place in the network
    on_gaps: Ints


def solve(problem: GateProblem, search: Search) -> None:
    """For problems with identical stands, whose levels are one gap cost and the unassigned."""
    weights = dict(zip(problem.levels, problem.lexical_weights(), strict=True))
    name, gap = next((cost.name, cost.gaps) for cost in problem.costs if cost.gaps)
    network = Successions(problem, np.flatnonzero(problem.fits[:, 0]), [gap])
    search.measure(
        variables=network.gap_count + len(network.stays),
        constraints=network.head_count + network.tail_count,
    )
    flow = _cheapest(problem, network, network.cost(gap, 0) * weights[name], weights["unassigned"])
    if flow:
        assignment = np.full(problem.turn_count, UNASSIGNED)
        stands = network.stands_for(flow.taken, flow.on_gaps, np.arange(problem.stand_count))
        assignment[network.stays[flow.taken]] = stands
        search.offer(assignment)
        search.exhausted()


def prove(problem: GateProblem, search: Search, level: int) -> None:
    """Bound a gap cost by treating all stands as identical, and their closures as pinned turns.

    It knows whole turns only, so it is no bound where there may be tows.
    """
    gap = problem.costs[level].gaps
    assert gap
    closed = np.concatenate(problem.closed) if gap.edges else np.zeros((0, 2), np.int64)
    relaxed = replace(
        problem,
        stays=Stays.of_whole_turns(problem.turn_count + len(closed)),
        start=np.append(problem.start, closed[:, 0]),
        end=np.append(problem.end, closed[:, 1]),
        pinned=np.append(problem.pinned, np.ones(len(closed), bool)),
        closed=(closed[:0],),
    )
    gap = GapCost(np.pad(gap.kind, (0, len(closed))), gap.table, gap.edges)
    network = Successions(relaxed, np.arange(relaxed.turn_count), [gap])
    if network.gap_count > min(ARCS_PER_SECOND * search.left, MOST_ARCS):
        return
    costs = network.cost(gap, 0)
    given = search.given_unassigned(level)
    # Any price on leaving turns out gives a bound. It falls until that leaves out enough of them.
    price = int(gap.table.max()) if given else 0
    for _ in range(PRICES_TRIED):
        search.check()
        if not (flow := _cheapest(relaxed, network, costs, price)):
            return
        excess = relaxed.turn_count - len(flow.taken) - sum(given)
        search.prove(level, int(costs @ flow.on_gaps) + price * excess, given)
        if excess >= 0 or not price:
            return
        price = 0 if gap.edges else price // PRICE_FALL


def _cheapest(problem: GateProblem, network: Successions, costs: Ints, reward: int) -> _Flow | None:
    """None when the costs are beyond the solver's 64 bits."""
    tail, head = network.gaps()
    pinned, first_head = problem.pinned[network.stays], network.tail_count
    free = np.flatnonzero(~pinned)
    solver = SimpleMinCostFlow()
    capacity = np.full(len(tail), problem.stand_count)
    gaps = solver.add_arcs_with_capacity_and_unit_cost(tail, first_head + head, capacity, costs)
    turns = solver.add_arcs_with_capacity_and_unit_cost(
        first_head + network.head[free],
        network.tail[free],
        np.ones(len(free), np.int64),
        np.full(len(free), -reward),
    )
    leaving = np.bincount(network.tail[pinned], minlength=network.tail_count)
    arriving = np.bincount(network.head[pinned], minlength=network.head_count)
    leaving[-1] = arriving[-1] = problem.stand_count
    supply = np.append(leaving, -arriving)
    solver.set_nodes_supplies(np.arange(len(supply)), supply)
    if solver.solve() != solver.OPTIMAL:
        return None
    taken = np.union1d(free[solver.flows(turns) > 0], np.flatnonzero(pinned))
    return _Flow(taken, solver.flows(gaps))
