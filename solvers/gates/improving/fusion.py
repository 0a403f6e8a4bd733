"""The best plan that takes each turn's stand from one of two plans, by a minimum cut.

Two searches seldom go wrong at the same time of day, so their fusion tends to beat both. A turn on
the cut's source side switches to the second plan, and drags along every turn that is in its way.
"""

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, overlapping_pairs
from solvers.gates.problem import EXEMPT, GateProblem, PairCost

_UNCUTTABLE = 2**50  # what all the other capacities together are scaled to stay below

Arcs = tuple[Ints, Ints, Floats]  # it costs this much if the tail switches and the head does not


def fuse(problem: GateProblem, weights: Floats, kept: Ints, other: Ints) -> Ints:
    """Under `weights` for the first levels, no worse than either plan. Gap costs are ignored."""
    turns = np.arange(problem.turn_count)
    change, arcs = np.zeros(len(turns)), []
    for cost, weight in zip(problem.costs, weights, strict=False):
        change += weight * (cost.placement[turns, other] - cost.placement[turns, kept])
        for pair in cost.pairs:
            alone, split = _pair_terms(pair, kept, other)
            change += weight * alone
            arcs.append((pair.second, pair.first, weight * split))
    return np.where(_switching(change, arcs, _in_the_way(problem, kept, other)), other, kept)


def _pair_terms(pair: PairCost, kept: Ints, other: Ints) -> tuple[Floats, Floats]:
    """What each turn's switch costs, and the surcharge when only a pair's second turn switches.

    A cut cannot express a discount. Dropping it overprices some mixtures, and neither plan.
    """
    neither, only_second, only_first, both = (
        pair.weight * pair.table[a[pair.first], b[pair.second]]
        for a in (kept, other)
        for b in (kept, other)
    )
    alone = np.bincount(pair.first, only_first - neither, len(kept))
    alone += np.bincount(pair.second, both - only_first, len(kept))
    return alone.astype(float), np.maximum(only_first + only_second - neither - both, 0.0)


def _in_the_way(problem: GateProblem, kept: Ints, other: Ints) -> tuple[Ints, Ints]:
    """The pairs in which the first turn cannot switch unless the second does."""
    differing = np.flatnonzero(kept != other)
    a, b = overlapping_pairs(*(side[differing] for side in problem.instants))
    mover, holder = differing[np.append(a, b)], differing[np.append(b, a)]
    wanted, held = other[mover], kept[holder]
    clash = (wanted == held) & (held != UNASSIGNED)
    for rule in problem.separations:
        linked = np.zeros((problem.stand_count + 1,) * 2, bool)
        linked[tuple(rule.links.T)] = True
        ours, theirs = rule.camp[mover], rule.camp[holder]
        rivals = (ours != theirs) & (ours != EXEMPT) & (theirs != EXEMPT)
        clash |= (linked | linked.T)[wanted, held] & rivals
    return mover[clash], holder[clash]


def _switching(change: Floats, arcs: list[Arcs], ties: tuple[Ints, Ints]) -> Flags:
    turns, source, sink = np.arange(len(change)), len(change), len(change) + 1
    ends = (np.full_like(turns, source), turns, -change), (turns, np.full_like(turns, sink), change)
    tail, head, cost = map(np.concatenate, zip(*arcs, *ends, strict=True))
    paid, flow = cost > 0, SimpleMaxFlow()
    scale = _UNCUTTABLE / (2 * cost[paid].sum() + 1)
    flow.add_arcs_with_capacity(tail[paid], head[paid], (cost[paid] * scale).astype(np.int64))
    flow.add_arcs_with_capacity(*ties, np.full(len(ties[0]), _UNCUTTABLE))
    flow.add_arc_with_capacity(source, sink, 0)  # so that both exist
    flow.solve(source, sink)
    return np.isin(turns, flow.get_source_side_min_cut())
