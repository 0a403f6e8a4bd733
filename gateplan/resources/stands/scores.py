"""The terms of the gate objectives, worked out from a scenario and a plan.

Each leg of a turn is scored at its own stand, so a turn that is not towed counts two halves there.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from gateplan.model.delays import EARLIEST, LATEST, Delays, conflict_chance
from gateplan.model.legs import LEGS, leg_passengers
from gateplan.model.scenario import Scenario, Stand, Turn, overlap
from gateplan.model.stays import (
    NO_TOWS,
    PARTS,
    Places,
    Stay,
    Tows,
    all_stays,
    current_stands,
    stands_of,
    stays_of,
)
from gateplan.resources.stands.rules import obstruction


def legs(scenario: Scenario, places: Places, tows: Tows) -> Iterator[tuple[Turn, str, str]]:
    """Each turn's two legs with the stand of each, which is "" for an unassigned turn."""
    for turn in scenario.turns:
        arrives, _, departs = stands_of(turn.id, places, tows)
        yield turn, "arrival", arrives
        yield turn, "departure", departs


def stays_by_stand(scenario: Scenario, places: Places, tows: Tows) -> dict[str, list[Stay]]:
    """Each stand's stays in order of time."""
    stays: dict[str, list[Stay]] = {name: [] for name in scenario.stand}
    for stay in all_stays(scenario, places, tows):
        stays[stay.stand].append(stay)
    return stays


def transferring(scenario: Scenario) -> Counter[tuple[str, str]]:
    """How many passengers change aircraft, by turn and leg."""
    counts: Counter[tuple[str, str]] = Counter()
    for transfer in scenario.transfers:
        if transfer.inbound != transfer.outbound:
            counts[transfer.inbound, "arrival"] += transfer.passengers
            counts[transfer.outbound, "departure"] += transfer.passengers
    return counts


def bridges(scenario: Scenario, places: Places, tows: Tows) -> float:
    halves = len(_bridged_legs(scenario, places, tows))
    return halves / 2 if halves % 2 else halves // 2


def bridge_passengers(scenario: Scenario, places: Places, tows: Tows) -> float:
    changing = transferring(scenario)
    bridged = _bridged_legs(scenario, places, tows)
    return sum(leg_passengers(turn, leg) + changing[turn.id, leg] for turn, leg in bridged)


def _bridged_legs(scenario: Scenario, places: Places, tows: Tows) -> list[tuple[Turn, str]]:
    on_stands = legs(scenario, places, tows)
    return [(turn, leg) for turn, leg, stand in on_stands if stand and scenario.stand[stand].bridge]


def fit(scenario: Scenario, turn: Turn, stand: Stand) -> float:
    """How well the stand suits the turn, before the stand's own weight."""
    if (turn.id, stand.name) in scenario.preference:
        return scenario.preference[turn.id, stand.name] or 0
    table = scenario.settings
    arrives_in_zone = not stand.zone or turn.arrival_type in ("", stand.zone)
    departs_in_zone = not stand.zone or turn.departure_type in ("", stand.zone)
    if not stand.bridge:
        points = table.fit_remote if departs_in_zone else table.fit_remote_other_zone
    elif not departs_in_zone:
        points = table.fit_bridge_other_zone
    elif "all" in stand.priority or turn.airline in stand.priority:
        points = table.fit_favoured_bridge
    else:
        points = table.fit_bridge
    return points if arrives_in_zone else points - table.fit_arrival_penalty


def leg_utility(scenario: Scenario, turn: Turn, leg: str, stand: Stand) -> float:
    """Half of the weighted fit, its flight's habit, and its share of the `prefer` rules."""
    weight = 1 if stand.utility is None else stand.utility
    points = fit(scenario, turn, stand) * weight / 2
    points += scenario.habits_of(turn, leg).get(stand.name, 0)
    for rule in scenario.rules_for(turn):
        applies = rule.rule == "prefer" and rule.leg in ("", leg)
        if applies and rule.names_stand(stand.name, stand.groups):
            points += float(rule.value) if rule.leg else float(rule.value) / 2
    return points


def utility(scenario: Scenario, turn: Turn, stand: Stand) -> float:
    """Of a whole turn on one stand."""
    return sum(leg_utility(scenario, turn, leg, stand) for leg in LEGS)


def total_utility(scenario: Scenario, places: Places, tows: Tows) -> float:
    return sum(
        leg_utility(scenario, turn, leg, scenario.stand[stand])
        for turn, leg, stand in legs(scenario, places, tows)
        if stand
    )


def stands_used(places: Places, tows: Tows) -> int:
    return len({*places.values(), *(stand for own in tows.values() for stand in own)} - {""})


class Walks:
    """Walking distances by stand name, where "" stands for an unassigned turn."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario

    def to_entrance(self, stand: str) -> float:
        return (self._scenario.stand[stand].distance or 0) if stand else self.overflow

    def between(self, origin: str, destination: str) -> float:
        if not origin or not destination:
            return self.overflow
        if self._scenario.distances:
            return self._scenario.distances[origin][destination]
        a, b = self._scenario.stand[origin], self._scenario.stand[destination]
        if a.x is not None and a.y is not None and b.x is not None and b.y is not None:
            return abs(a.x - b.x) + abs(a.y - b.y)
        return 0 if a is b else self.to_entrance(origin) + self.to_entrance(destination)

    @cached_property
    def overflow(self) -> float:
        """Any walk to or from an unassigned turn."""
        stated = self._scenario.settings.overflow_distance
        return 2 * self._longest() if stated is None else stated

    def _longest(self) -> float:
        """`between` for all pairs at once, as a large airport has a million of them."""
        stands, table = self._scenario.stands, self._scenario.distances
        entrance = np.array([stand.distance or 0 for stand in stands], float)
        if table:
            walks = np.array([[table[a.name][b.name] for b in stands] for a in stands])
        else:
            x, y = (np.array([getattr(stand, axis) for stand in stands], float) for axis in "xy")
            direct = np.abs(np.subtract.outer(x, x)) + np.abs(np.subtract.outer(y, y))
            walks = np.where(np.isnan(direct), np.add.outer(entrance, entrance), direct)
            np.fill_diagonal(walks, 0)
        return float(max(entrance.max(initial=0), walks.max(initial=0)))


def walking(scenario: Scenario, places: Places, tows: Tows = NO_TOWS) -> tuple[float, float]:
    """The total walk of local passengers, and of transfer passengers."""
    walks = Walks(scenario)
    local = sum(
        leg_passengers(turn, leg) * walks.to_entrance(stand)
        for turn, leg, stand in legs(scenario, places, tows)
    )
    transfer = sum(
        t.passengers * walks.between(places[t.inbound], stands_of(t.outbound, places, tows)[-1])
        for t in scenario.transfers
        if t.inbound != t.outbound
    )
    return local, transfer


def gaps_between_aircraft(scenario: Scenario, places: Places, tows: Tows) -> Iterator[int]:
    """The minutes from each departure to the next other aircraft on its stand."""
    for stays in stays_by_stand(scenario, places, tows).values():
        yield from (b.arrival - a.departure for a, b in pairwise(stays) if a.turn is not b.turn)


def idle_gaps(scenario: Scenario, places: Places, tows: Tows = NO_TOWS) -> Iterator[int]:
    """The minutes between occupations, closures and both ends of the horizon, on every stand."""
    for stand, stays in stays_by_stand(scenario, places, tows).items():
        closed = [span for span in scenario.closed(stand=stand) if overlap(span, scenario.horizon)]
        free_from, end = scenario.horizon
        for start, finish in sorted([*(stay.span for stay in stays), *closed]):
            yield max(0, start - free_from)
            free_from = max(free_from, finish)
        yield max(0, end - free_from)


def hand_overs(
    scenario: Scenario, places: Places, tows: Tows = NO_TOWS
) -> Iterator[tuple[Stay, Stay]]:
    """Pairs in which the second aircraft needs the first to have left.

    They follow each other on one stand, or use stands that obstruct each other.
    """
    stays = stays_by_stand(scenario, places, tows)
    for here in scenario.stands:
        yield from ((a, b) for a, b in pairwise(stays[here.name]) if a.turn is not b.turn)
        for there in map(scenario.stand.__getitem__, scenario.linked[here.name]):
            yield from (
                (a, b)
                for a in stays[here.name]
                for b in stays[there.name]
                if 0 <= b.arrival - a.departure <= LATEST - EARLIEST
                and a.turn is not b.turn
                and (a.span, a.turn.id) < (b.span, b.turn.id)
                and obstruction(scenario, a.turn, here, b.turn, there)
            )


def conflict_risk(
    scenario: Scenario, places: Places, delays: Delays, tows: Tows = NO_TOWS
) -> float:
    """The expected number of hand-overs that fail, knock-on effects aside."""
    pairs = hand_overs(scenario, places, tows)
    return sum(conflict_chance(delays, a, b, delays.of(scenario, a.turn)) for a, b in pairs)


def changes(scenario: Scenario, places: Places, tows: Tows = NO_TOWS) -> int:
    """The stays that are not wholly where the current plan has them, and turns that it loses."""
    count = 0
    for turn in (turn for turn in scenario.turns if turn.stand):
        current = dict(zip(PARTS, current_stands(turn), strict=True))
        stays = stays_of(scenario, turn, stands_of(turn.id, places, tows))
        moved = [stay for stay in stays if any(current[p] != stay.stand for p in stay.parts)]
        count += len(moved) if stays else 1
    return count
