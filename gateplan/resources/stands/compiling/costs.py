"""Each gate objective as a cost on placements, pairs of placements, gaps or stands in use.

Each must equal its definition in `gateplan.resources.stands.scores`, times its scale. To add an
objective, write its function here and list it in COSTS: no method needs to know.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from gateplan.model.delays import Delays
from gateplan.model.legs import LEGS, leg_passengers
from gateplan.model.stays import current_stands
from gateplan.resources.scaling import Scale, scale_for
from gateplan.resources.stands import scores
from gateplan.resources.stands.compiling.conflicts import conflict_cost
from gateplan.resources.stands.compiling.day import Day
from gateplan.resources.stands.compiling.weights import utility_table, whole_walks
from gateplan.resources.stands.compiling.wishes import penalty_cost
from solvers.arrays import Floats, Ints
from solvers.gates.costs import Cost, GapCost, PairCost
from solvers.gates.separations import Separation
from solvers.gates.stays import ARRIVAL, DEPARTURE, MISSING, PARTS, ROUND_TRIP, WHOLE

Scaled = tuple[Cost, Scale]

ROOMY = 90  # minutes of gap, beyond which few delays reach the next aircraft


@dataclass(frozen=True)
class Context:
    day: Day
    delays: Delays
    obstructions: tuple[Separation, ...]
    held: Collection[str]


def _product(name: str, of_stay: ArrayLike, of_stand: ArrayLike) -> Cost:
    """Each placement costs the stay's number times the stand's. The last stand is UNASSIGNED."""
    distinct, row = np.unique(of_stay, return_inverse=True)
    return Cost(name, np.outer(distinct, np.asarray(of_stand)).astype(np.int64), row)


def _no_placements(day: Day, name: str) -> Cost:
    return _product(name, np.zeros(len(day.arrival)), np.zeros(len(day.stand_number) + 1))


def _over_legs(day: Day, of_legs: ArrayLike) -> Floats:
    """For each stay, the sum over the legs that it holds of a table of turns by legs."""
    return np.asarray((np.asarray(of_legs, float)[day.stays.turn] * day.legs).sum(axis=1))


def _local_passengers(day: Day) -> Floats:
    turns = day.scenario.turns
    return np.array([[leg_passengers(turn, leg) for leg in LEGS] for turn in turns], float)


def _unassigned(context: Context) -> Scaled:
    day = context.day
    nowhere = np.append(np.zeros(len(day.stand_number)), 1)
    return _product("unassigned", np.ones(len(day.arrival)), nowhere), Scale()


def _on_bridges(day: Day, name: str, worth: Floats) -> Scaled:
    """Each stay is worth so much on a bridge. A cost is minimised, hence the signs."""
    scale = scale_for(worth.sum(), worth)
    bridge = [*(bool(stand.bridge) for stand in day.scenario.stands), False]
    return _product(name, -scale.whole(worth), bridge), Scale(-scale.factor)


def _bridges(context: Context) -> Scaled:
    return _on_bridges(context.day, "bridges", context.day.legs.sum(axis=1) / 2)


def _bridge_passengers(context: Context) -> Scaled:
    day = context.day
    passengers = _local_passengers(day)
    for (turn, leg), count in scores.transferring(day.scenario).items():
        passengers[day.turn_number[turn], LEGS.index(leg)] += count
    return _on_bridges(day, "bridge_passengers", _over_legs(day, passengers))


def _utility(context: Context) -> Scaled:
    table, row, scale = utility_table(context.day)
    return Cost("utility", -table, row), replace(scale, factor=-scale.factor)


def _walking(context: Context) -> Scaled:
    day = context.day
    local = _over_legs(day, _local_passengers(day))
    everyone = local[day.stays.whole].sum() + sum(t.passengers for t in day.scenario.transfers)
    entrance, between, metres = whole_walks(day.scenario, everyone)
    halves = 2 if (local % 1).any() else 1  # a leg may have half of an odd number
    cost = _product("walking", local * halves, entrance)
    first, second, passengers = _transfers(day, np.array_equal(between, between.T))
    if len(first):
        cost = replace(cost, pairs=(PairCost(first, second, passengers * halves, between),))
    return cost, Scale(metres.factor * halves, metres.error * everyone)


def _transfers(day: Day, symmetric: bool) -> tuple[Ints, Ints, Ints]:
    """From each stay that holds a transfer's arrival to each that holds its departure."""
    rows = [
        (day.turn_number[transfer.inbound], day.turn_number[transfer.outbound], transfer.passengers)
        for transfer in day.scenario.transfers
        if transfer.inbound != transfer.outbound and transfer.passengers
    ]
    inbound, outbound, passengers = np.array(rows, np.int64).reshape(-1, 3).T
    shapes = np.arange(WHOLE + 1)
    arriving = day.stays.of[inbound][:, shapes & ARRIVAL > 0]
    departing = day.stays.of[outbound][:, shapes & DEPARTURE > 0]
    exists = (arriving != MISSING)[:, :, np.newaxis] & (departing != MISSING)[:, np.newaxis]
    transfer, a, b = np.nonzero(exists)
    first, second = arriving[transfer, a], departing[transfer, b]
    if symmetric:  # then the two directions are one pair
        first, second = np.minimum(first, second), np.maximum(first, second)
    pairs, pair = np.unique(first * len(day.arrival) + second, return_inverse=True)
    first, second = np.divmod(pairs, len(day.arrival))
    return first, second, np.bincount(pair, passengers[transfer]).astype(np.int64)


def _on_gaps(day: Day, name: str, by_minutes: Ints, edges: bool) -> Scaled:
    gaps = GapCost(np.zeros(len(day.arrival), np.int64), by_minutes[np.newaxis], edges)
    return replace(_no_placements(day, name), gaps=gaps), Scale()


def _idle(context: Context) -> Scaled:
    start, end = context.day.scenario.horizon
    return _on_gaps(context.day, "idle", np.arange(end - start + 1) ** 2, edges=True)


def _tight_gaps(context: Context) -> Scaled:
    """The square of what each gap between two aircraft lacks of being roomy."""
    return _on_gaps(context.day, "tight_gaps", np.arange(ROOMY, -1, -1) ** 2, edges=False)


def _conflicts(context: Context) -> Scaled:
    gaps, pairs, scale = conflict_cost(context.day, context.delays, context.obstructions)
    return replace(_no_placements(context.day, "conflicts"), pairs=pairs, gaps=gaps), scale


def _moves(day: Day, name: str, counted: Collection[str]) -> Scaled:
    """One for each stay of these turns that is not wholly on its current stands."""
    gone, uncounted = len(day.stand_number) + 1, len(day.stand_number) + 2  # equal to no stand
    current = np.full((len(day.turn_number), len(PARTS)), uncounted)
    for own, turn in zip(current, day.scenario.turns, strict=True):
        if turn.stand and turn.id in counted:
            own[:] = [day.stand_number.get(stand, gone) for stand in current_stands(turn)]
    keys = np.column_stack([day.stays.parts, current[day.stays.turn]])
    distinct, row = np.unique(keys, axis=0, return_inverse=True)
    table = np.zeros((len(distinct), len(day.stand_number) + 1), np.int64)
    for costs, (parts, *stands) in zip(table, distinct.tolist(), strict=True):
        if uncounted not in stands:
            held = [stand for stand, part in zip(stands, PARTS, strict=True) if parts & part]
            moved = np.arange(len(costs)) != np.array(held)[:, np.newaxis]
            # The two ends of a round trip are two stays to the planner.
            costs[:] = moved.sum(axis=0) if parts == ROUND_TRIP else moved.any(axis=0)
    return Cost(name, table, row), Scale()


def _changes(context: Context) -> Scaled:
    return _moves(context.day, "changes", context.day.turn_number)


def _held(context: Context) -> Scaled:
    return _moves(context.day, "held", context.held)


def _tows(context: Context) -> Scaled:
    anywhere = np.ones(len(context.day.stand_number) + 1)
    return _product("tows", context.day.stays.tows, anywhere), Scale()


def _stands(context: Context) -> Scaled:
    return replace(_no_placements(context.day, "stands"), per_stand=1), Scale()


COSTS: dict[str, Callable[[Context], Scaled]] = {
    "unassigned": _unassigned,
    "bridges": _bridges,
    "bridge_passengers": _bridge_passengers,
    "utility": _utility,
    "walking": _walking,
    "idle": _idle,
    "conflicts": _conflicts,
    "changes": _changes,
    "penalty": lambda context: penalty_cost(context.day),
    "tows": _tows,
    "stands": _stands,
    "held": _held,
    # No stand costs anything on these two: see `gateplan.resources.shared.compiling`.
    "unserved": lambda context: (_no_placements(context.day, "unserved"), Scale()),
    "sharing": lambda context: (_no_placements(context.day, "sharing"), Scale()),
    "tight_gaps": _tight_gaps,
}
