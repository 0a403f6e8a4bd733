"""The best plan that takes each turn's stands from one of two plans, by a minimum cut.

Two searches seldom go wrong at the same time of day, so their fusion tends to beat both. A turn on
the cut's source side switches to the second plan, and drags along every turn that is in its way,
by an arc that cannot be cut. So each finite cut is a valid plan, and its capacity is that plan's
cost. These are the fusion moves of Lempitsky, Rother, Roth and Blake (2010).
"""

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow

from solvers.arrays import Flags, Floats, Ints, overlapping_pairs
from solvers.gates.costs import PairCost
from solvers.gates.problem import GateProblem
from solvers.gates.separations import rivals

_UNCUTTABLE = 2**50  # what all the other capacities together are scaled to stay below

Arcs = tuple[Ints, Ints, Floats]  # it costs this much if the tail switches and the head does not


def fuse(problem: GateProblem, weights: Floats, kept: Ints, other: Ints) -> Ints:
    """Under `weights` for the first levels, no worse than either plan.

    Only placements and pairs are counted. A fusion with too many tows gives way to `kept`.
    """
    turn = problem.stays.turn
    change, arcs = np.zeros(problem.stay_count), []
    for cost, weight in zip(problem.costs, weights, strict=False):
        change += weight * (cost.each(other) - cost.each(kept))
        for pair in cost.pairs:
            alone, split = _pair_terms(pair, kept, other)
            change += weight * alone
            arcs.append((turn[pair.second], turn[pair.first], weight * split))
    mover, holder = _in_the_way(problem, kept, other)
    by_turn = np.bincount(turn, change).astype(float)
    switching = _switching(by_turn, arcs, (turn[mover], turn[holder]))
    fusion = np.where(switching[turn], other, kept)
    return fusion if problem.stays.tow_count(fusion) <= problem.stays.max_tows else kept


def _pair_terms(pair: PairCost, kept: Ints, other: Ints) -> tuple[Floats, Floats]:
    """What each stay's switch costs, and the surcharge when only a pair's second stay switches.

    A cut cannot express a discount. Dropping it overprices some mixtures, and neither plan.
    """
    neither, both = pair.each(kept, kept), pair.each(other, other)
    only_first, only_second = pair.each(other, kept), pair.each(kept, other)
    alone = np.bincount(pair.first, only_first - neither, len(kept))
    alone += np.bincount(pair.second, both - only_first, len(kept))
    return alone.astype(float), np.maximum(only_first + only_second - neither - both, 0.0)


def _in_the_way(problem: GateProblem, kept: Ints, other: Ints) -> tuple[Ints, Ints]:
    """The pairs of stays in which the first cannot switch unless the second does."""
    differing = np.flatnonzero(kept != other)
    a, b = overlapping_pairs(*(side[differing] for side in problem.instants))
    mover, holder = differing[np.append(a, b)], differing[np.append(b, a)]
    wanted, held = other[mover], kept[holder]
    clash = (wanted == held) & (held >= 0)
    for rule in problem.separations:
        for side in rule.one_way():
            linked = np.zeros((problem.stand_count + 2,) * 2, bool)  # no stand is linked to none
            linked[tuple(side.links.T)] = True
            clash |= linked[wanted, held] & rivals(side.near[mover], side.far[holder])
    return mover[clash], holder[clash]


def _switching(change: Floats, arcs: list[Arcs], ties: tuple[Ints, Ints]) -> Flags:
    turns, source, sink = np.arange(len(change)), len(change), len(change) + 1
    gains = np.full_like(turns, source), turns, -change
    losses = turns, np.full_like(turns, sink), change
    tail, head, cost = map(np.concatenate, zip(*arcs, gains, losses, strict=True))
    paid, flow = cost > 0, SimpleMaxFlow()
    scale = _UNCUTTABLE / (2 * cost[paid].sum() + 1)
    flow.add_arcs_with_capacity(tail[paid], head[paid], (cost[paid] * scale).astype(np.int64))
    flow.add_arcs_with_capacity(*ties, np.full(len(ties[0]), _UNCUTTABLE))
    flow.add_arc_with_capacity(source, sink, 0)  # so that both exist
    flow.solve(source, sink)
    return np.isin(turns, flow.get_source_side_min_cut())
