"""Alanlı (2019), chapter 4: depth-first search, with its three bounds tried cheapest first.

The thesis assumes no walk within a stand and a very far apron. These bounds assume neither.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.gates.improving import annealing_arrays
from solvers.gates.improving.placing_kernel import Rules, is_rival
from solvers.gates.problem import GateProblem
from solvers.gates.published import longest_path
from solvers.runtime.compiled import inlined, kernel
from solvers.runtime.search import Search

STEPS_PER_CALL = 20_000_000  # a few hundredths of a second between looks at the clock


class Walks(NamedTuple):
    """Stand `m` is the apron, and a turn's depth is its place in order of arrival."""

    turn: Ints  # at each depth
    nearest_first: Ints
    placement: Floats  # infinite where the turn may not go
    local_bound: Floats  # on the placement cost from each depth on
    pair: Ints  # two turns, and the depth of each
    weight: Floats
    table: Floats


class Branch(NamedTuple):
    stand: Ints  # of each turn, or -1
    tried: Ints  # how many stands, at each depth
    realised: Floats  # the cost above each depth
    blocked: Ints  # how many placed turns rule out each turn and stand
    best: Ints
    cutoff: Floats


def solve(problem: GateProblem, search: Search) -> None:
    longest_path.solve(problem, search)
    count, weights = problem.turn_count, problem.lexical_weights()
    walks = _walks(problem, weights)
    rules = annealing_arrays.rules_for(problem, walks.placement, np.random.default_rng(0))
    best = search.best % (problem.stand_count + 1)
    branch = Branch(
        stand=np.full(count, -1),
        tried=np.zeros(count + 1, np.int64),
        realised=np.zeros(count + 1),
        blocked=(~problem.allowed).astype(np.int64),
        best=best,
        cutoff=np.array([np.dot(weights, search.result.values)], float),
    )
    for level in range(len(weights)):
        alone = _walks(problem, np.eye(len(weights), dtype=np.int64)[level].tolist())
        search.prove(
            level, alone.local_bound[0] + _transfer_bound(rules, alone, branch, 0, math.inf)
        )
    depth = nodes = 0
    steps_per_node = len(walks.pair) * len(walks.nearest_first) ** 2 + count
    stride = max(10, STEPS_PER_CALL // steps_per_node)
    while depth >= 0 and not search.done:
        depth, made = _descend(rules, walks, branch, depth, stride)
        nodes += made
        search.offer(annealing_arrays.assignment_of(problem, branch.best))
        search.measure(nodes=nodes)
    if depth < 0:
        search.exhausted()


def _walks(problem: GateProblem, weights: list[int]) -> Walks:
    total = np.tensordot(weights, [cost.placement for cost in problem.costs], 1)
    placement = np.where(problem.allowed, total, np.inf)
    depth, labels = np.argsort(problem.by_arrival), problem.stand_count + 1
    pair, weight, table = np.zeros((0, 4), np.int64), np.zeros(0), np.zeros((labels, labels))
    for factor, cost in zip(weights, problem.costs, strict=True):
        for own in cost.pairs:  # walking has at most one
            pair = np.column_stack([own.first, own.second, depth[own.first], depth[own.second]])
            weight, table = np.asarray(own.weight * factor, float), own.table.astype(float)
    nearest_first = np.append(np.argsort(problem.entrance, kind="stable"), problem.stand_count)
    local = _local_bounds(problem, placement)
    return Walks(problem.by_arrival, nearest_first, placement, local, pair, weight, table)


def _local_bounds(problem: GateProblem, placement: Floats) -> Floats:
    """Every turn pays for its second-best stand, except for one longest path on each best one."""
    order = problem.by_arrival
    lo, hi = (side[order] for side in problem.instants)
    first, second = np.sort(placement[order])[:, :2].T
    stand = placement[order].argmin(axis=1)
    certain = np.isinf(second) | (stand == problem.stand_count)
    second = np.where(certain, first, second)
    saved = np.zeros((len(order) + 1, problem.stand_count + 1))
    for depth in reversed(range(len(order))):
        saved[depth] = saved[depth + 1]
        onward = saved[np.searchsorted(lo, hi[depth]), stand[depth]] + second[depth] - first[depth]
        saved[depth, stand[depth]] = max(saved[depth, stand[depth]], onward)
    return np.asarray(np.append(second[::-1].cumsum()[::-1], 0) - saved.sum(axis=1))


@kernel
def _descend(rules: Rules, walks: Walks, branch: Branch, depth: int, nodes: int) -> tuple[int, int]:
    """Go on for some nodes. Returns the depth, which is -1 at the end, and the nodes made."""
    made = 0
    while depth >= 0 and made < nodes:
        turn = walks.turn[depth]
        if branch.stand[turn] >= 0:
            _mark(rules, walks, branch, depth, -1)
            branch.stand[turn] = -1
        if branch.tried[depth] == len(walks.nearest_first):
            depth -= 1
            continue
        stand = walks.nearest_first[branch.tried[depth]]
        branch.tried[depth] += 1
        if branch.blocked[turn, stand]:
            continue
        made += 1
        branch.stand[turn] = stand
        _mark(rules, walks, branch, depth, 1)
        realised = branch.realised[depth] + walks.placement[turn, stand]
        for pair in range(len(walks.pair)):
            if max(walks.pair[pair, 2], walks.pair[pair, 3]) == depth:
                here, there = branch.stand[walks.pair[pair, 0]], branch.stand[walks.pair[pair, 1]]
                realised += walks.weight[pair] * walks.table[here, there]
        room = branch.cutoff[0] - realised - walks.local_bound[depth + 1]
        if room <= 0 or _transfer_bound(rules, walks, branch, depth + 1, room) >= room:
            continue
        if depth + 1 < len(walks.turn):
            depth += 1
            branch.tried[depth], branch.realised[depth] = 0, realised
        else:
            branch.cutoff[0] = realised
            for other in range(len(branch.best)):
                branch.best[other] = branch.stand[other]
    return depth, made


@inlined
def _mark(rules: Rules, walks: Walks, branch: Branch, depth: int, change: int) -> None:
    """Count, or stop counting, what the turn at this depth rules out for later ones."""
    turn = walks.turn[depth]
    stand = branch.stand[turn]
    for other in walks.turn[depth + 1 :]:
        if rules.lo[other] >= rules.hi[turn]:
            break
        for link in range(rules.link_from[stand], rules.link_from[stand + 1]):
            if rules.camp[rules.link[link, 1], turn] >= 0 and is_rival(rules, link, turn, other):
                branch.blocked[other, rules.link[link, 0]] += change


@kernel
def _transfer_bound(rules: Rules, walks: Walks, branch: Branch, depth: int, enough: float) -> float:
    """Each transfer not yet realised takes the shortest walk between stands still eligible."""
    bound, labels = 0.0, len(walks.table)
    for pair in range(len(walks.pair)):
        if max(walks.pair[pair, 2], walks.pair[pair, 3]) < depth:
            continue
        i, j = walks.pair[pair, 0], walks.pair[pair, 1]
        together = rules.lo[i] < rules.hi[j] and rules.lo[j] < rules.hi[i]
        fixed_i, fixed_j, shortest = branch.stand[i], branch.stand[j], math.inf
        for here in range(max(fixed_i, 0), labels if fixed_i < 0 else fixed_i + 1):
            if branch.blocked[i, here] or not shortest:
                continue
            for there in range(max(fixed_j, 0), labels if fixed_j < 0 else fixed_j + 1):
                if not branch.blocked[j, there] and not (together and here == there < labels - 1):
                    shortest = min(shortest, walks.table[here, there])
        bound += walks.weight[pair] * shortest if walks.weight[pair] else 0.0
        if bound >= enough:
            break
    return bound
