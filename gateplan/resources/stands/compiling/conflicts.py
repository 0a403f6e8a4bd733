"""The expected conflicts as costs: on gaps along one stand, and on pairs across linked ones."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gateplan.model.delays import Delays, conflict_chances
from gateplan.resources.scaling import Scale
from gateplan.resources.stands.compiling.day import Day
from solvers.arrays import Ints, spread
from solvers.gates.costs import GapCost, PairCost
from solvers.gates.separations import EXEMPT, Separation
from solvers.gates.stays import ARRIVAL, DEPARTURE, ROUND_TRIP

THOUSANDTHS = Scale(1000)  # in which the chances come
MOST_PAIRS = 4_000_000  # a day with more counts only the likeliest, and nothing is proved of it


class _Visit(NamedTuple):
    arrival: int
    departure: int


def conflict_cost(
    day: Day, delays: Delays, obstructions: Sequence[Separation]
) -> tuple[GapCost, tuple[PairCost, ...], Scale]:
    # The two ends of a round trip are two visits, each just like a stay of that one part.
    trips = np.flatnonzero(day.stays.parts == ROUND_TRIP)
    first_ends, last_ends = day.stays.of[day.stays.turn[trips]][:, [ARRIVAL, DEPARTURE]].T
    others = np.flatnonzero(day.stays.parts != ROUND_TRIP)
    stay, like = (
        np.concatenate([others, trips, trips]),
        np.concatenate([others, first_ends, last_ends]),
    )
    gaps = _gaps(day, delays)
    gaps.kind[trips] = gaps.kind[last_ends]
    if not obstructions:
        return gaps, (), THOUSANDTHS
    first, second, complete = _close_in_time(day, like, gaps.table.shape[1] - 1)
    minutes = day.arrival[like[second]] - day.free_at[like[first]]
    weight = gaps.table[gaps.kind[like[first]], minutes]
    risky = (weight > 0) & (day.stays.turn[stay[first]] != day.stays.turn[stay[second]])
    pairs = _across_links(day, obstructions, stay[first[risky]], stay[second[risky]], weight[risky])
    return gaps, pairs, THOUSANDTHS if complete else Scale(THOUSANDTHS.factor, math.inf)


def _gaps(day: Day, delays: Delays) -> GapCost:
    """A stay's kind is its delays, its slack and its buffer. Its gap begins after the buffer."""
    slack = [
        delays.slack(_Visit(*times))
        for times in zip(day.arrival.tolist(), day.departure.tolist(), strict=True)
    ]
    examples, profile = day.kinds(lambda turn: delays.of(day.scenario, turn))
    traits = np.column_stack([profile[day.stays.turn], slack, day.buffer])
    kinds, kind = np.unique(traits, axis=0, return_inverse=True)
    rows = []
    for example, own_slack, buffer in kinds.tolist():
        own = delays.of(day.scenario, examples[example])
        chances = THOUSANDTHS.whole(conflict_chances(own, own_slack, delays))
        rows.append(np.append(chances, np.zeros(buffer + 1, np.int64))[buffer:])
    table = np.array(rows)
    longest = np.flatnonzero(table.any(axis=0)).max(initial=-1) + 1
    return GapCost(kind, np.ascontiguousarray(table[:, : longest + 1]), edges=False)


def _close_in_time(day: Day, stays: Ints, reach: int) -> tuple[Ints, Ints, bool]:
    """Pairs of places in `stays`, the second soon after the first, and whether that is all."""
    start, end = day.arrival[stays], day.free_at[stays]
    ids = np.array(list(day.turn_number))[day.stays.turn[stays]]
    order = np.lexsort((ids, end, start))
    soonest = np.maximum(np.searchsorted(start[order], end[order]), np.arange(len(order)) + 1)
    latest = np.maximum(np.searchsorted(start[order], end[order] + reach), soonest)
    complete = (latest - soonest).sum() <= MOST_PAIRS
    if not complete:
        latest = np.minimum(latest, soonest + MOST_PAIRS // len(order))
    first, second = spread(soonest, latest)
    return order[first], order[second], bool(complete)


def _across_links(
    day: Day, obstructions: Sequence[Separation], first: Ints, second: Ints, weight: Ints
) -> tuple[PairCost, ...]:
    """A cost for each set of rules that can bind a pair, so that no pair counts twice."""
    sides = [side for rule in obstructions for side in rule.one_way()]
    bound = np.array([camp != EXEMPT for side in sides for camp in (side.near, side.far)])
    classes, class_of = np.unique(bound.T, axis=0, return_inverse=True)
    combination = class_of[first] * len(classes) + class_of[second]
    by_rules = defaultdict(list)
    for own in np.flatnonzero(np.bincount(combination)).tolist():
        ours, theirs = divmod(own, len(classes))
        by_rules[tuple(np.flatnonzero(classes[ours, ::2] & classes[theirs, 1::2]))].append(own)
    pairs = []
    for rules, combinations in by_rules.items():
        if rules:
            table = np.zeros((len(day.stand_number) + 1,) * 2, np.int64)
            for rule in rules:
                table[tuple(sides[rule].links.T)] = 1
            chosen = np.isin(combination, combinations, kind="table")
            pairs.append(PairCost(first[chosen], second[chosen], weight[chosen], table))
    return tuple(pairs)
