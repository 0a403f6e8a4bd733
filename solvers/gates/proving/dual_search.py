"""Proofs for small days with transfers. They come far sooner than from HiGHS.

The day becomes a network: turns are its nodes, stands their labels, and each transfer or possible
clash an edge with a table of costs. The levels are weighted into one cost, and the kernel searches
every labelling that could beat the best plan. When none is left, that plan is proved.
"""

import math
from collections.abc import Iterator

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, overlapping_pairs, simultaneous
from solvers.gates.problem import GateProblem
from solvers.gates.proving import dual_search_root
from solvers.gates.proving.dual_search_kernel import DEPTH, FORBIDDEN, FOUND, Network, Tree, explore
from solvers.gates.separations import rivals
from solvers.gates.tuning import TUNING
from solvers.runtime.search import Search

TUNED = TUNING.dual_search
EXACT = 2**44  # leaves a float the digits to tell two totals apart after many shifts


def suits(problem: GateProblem) -> bool:
    entries = problem.turn_count**2 // 2 * (problem.stand_count + 1) ** 2
    return (
        any(cost.pairs for cost in problem.costs)
        and not any(cost.gaps or cost.per_stand for cost in problem.costs)
        and not problem.towing
        and problem.turn_count <= TUNED.most_turns
        and entries <= TUNED.most_entries
        and problem.weighted_ceiling() < EXACT
    )


def prove(problem: GateProblem, search: Search, seconds: float = math.inf) -> None:
    """Search every plan, on all levels at once."""
    weights = problem.lexical_weights()
    placement = np.tensordot(weights, [cost.placement for cost in problem.costs], 1)
    network = _network(problem, weights, placement)
    tree = _tree(network, np.where(problem.allowed, placement, np.inf))
    spent = search.allowance(seconds)
    dual_search_root.price(network, tree, lambda: search.done or spent())
    while tree.cursor[DEPTH] >= 0:
        search.check()
        if spent():
            return
        best = sum(w * value for w, value in zip(weights, search.result.values, strict=True))
        tree.cutoff[0] = best - 0.5  # costs are whole
        explore(network, tree, max(1, TUNED.entries_per_call // (network.table.size + 1)))
        if tree.cursor[FOUND]:
            tree.cursor[FOUND] = 0
            plan = np.where(tree.best == problem.stand_count, UNASSIGNED, tree.best)
            if _is_clash_free(network, tree.best):
                search.offer(plan)
    search.exhausted()


def _network(problem: GateProblem, weights: list[int], placement: Ints) -> Network:
    labels = problem.stand_count + 1
    tables: dict[tuple[int, int], Floats] = {}

    def table(i: int, j: int) -> Floats:
        own = tables.setdefault((min(i, j), max(i, j)), np.zeros((labels, labels)))
        return own if i < j else own.T

    for weight, cost in zip(weights, problem.costs, strict=True):
        for pair in cost.pairs:
            for i, j, passengers in zip(pair.first, pair.second, pair.weight, strict=True):
                table(i, j)[:] += float(weight * passengers) * pair.table
    stake = np.ptp(placement, axis=1) + 1.0
    for turns, costs in tables.items():
        stake[list(turns)] += costs.max()
    for i, j in zip(*overlapping_pairs(*problem.instants), strict=True):
        shared = np.flatnonzero(problem.fits[i] & problem.fits[j])
        if len(shared):
            table(i, j)[shared, shared] = FORBIDDEN
        for here, there, ours, theirs in problem.links():
            if rivals(ours[i], theirs[j]):
                table(i, j)[here, there] = FORBIDDEN
    claims = list(_claims(problem))
    edges = sorted(tables)
    return Network(
        edge=np.array(edges, np.int64).reshape(-1, 2),
        table=np.array([tables[edge] for edge in edges]).reshape(-1, labels, labels),
        claim_from=np.cumsum([0, *(len(turns) for _, turns in claims)]),
        claimant=np.concatenate([np.zeros(0, np.int64), *(turns for _, turns in claims)]),
        claimed=np.array([[*stands, False] for stands, _ in claims], bool).reshape(-1, labels),
        room=np.array([stands.sum() for stands, _ in claims], np.int64),
        stake=stake,
    )


def _claims(problem: GateProblem) -> Iterator[tuple[Flags, Ints]]:
    """Sets of stands, each with simultaneous turns that are too many for it."""
    singles = np.eye(problem.stand_count, dtype=bool)
    for stands in np.unique(np.vstack([problem.fits, singles]), axis=0):
        turns = np.flatnonzero(problem.fits[:, stands].any(axis=1))
        for group in simultaneous(*(side[turns] for side in problem.instants)):
            if len(group) > stands.sum():
                yield stands, turns[group]


def _tree(network: Network, placement: Floats) -> Tree:
    turns, labels = placement.shape
    depth = int(np.isfinite(placement).sum()) + 2  # each level rules out a label
    tree = Tree(
        belief=np.zeros((depth, turns, labels)),
        shift=np.zeros((depth, 2 * len(network.edge), labels)),
        toll=np.zeros((depth, len(network.claimed))),
        branch=np.zeros((depth, 3), np.int64),
        cursor=np.zeros(2, np.int64),
        live=np.zeros((turns, labels + 1), np.int64),
        scratch=np.zeros((2, labels)),
        gains=np.zeros(labels),
        best=np.zeros(turns, np.int64),
        cutoff=np.zeros(1),
    )
    tree.belief[0] = placement
    tree.branch[0] = -1, -1, 1  # the root is the only child of a node that rules out nothing
    return tree


def _is_clash_free(network: Network, labels: Ints) -> bool:
    first, second = labels[network.edge].T
    return bool((network.table[np.arange(len(first)), first, second] < FORBIDDEN).all())
