"""The terms of the gate objectives, worked out from a scenario and a plan."""

from collections.abc import Iterator
from itertools import pairwise

from gateplan.model.gates.delays import EARLIEST, LATEST, Delays, conflict_chance
from gateplan.model.gates.rules import Places, adjacent, blocking, obstruction
from gateplan.model.scenario import Scenario, Stand, Turn, overlap


def placements(scenario: Scenario, places: Places) -> list[tuple[Turn, Stand]]:
    return [(t, scenario.stand[places[t.id]]) for t in scenario.turns if places[t.id]]


def turns_by_stand(scenario: Scenario, places: Places) -> dict[str, list[Turn]]:
    """Each stand's turns in order of time."""
    turns: dict[str, list[Turn]] = {name: [] for name in scenario.stand}
    for turn in sorted(scenario.turns, key=scenario.span):
        if places[turn.id]:
            turns[places[turn.id]].append(turn)
    return turns


def utility(scenario: Scenario, turn: Turn, stand: Stand) -> float:
    weight = 1 if stand.utility is None else stand.utility
    if (turn.id, stand.name) in scenario.preference:
        return (scenario.preference[turn.id, stand.name] or 0) * weight
    table = scenario.settings
    arrives_in_zone = not stand.zone or turn.arrival_type in ("", stand.zone)
    departs_in_zone = not stand.zone or turn.departure_type in ("", stand.zone)
    if not stand.bridge:
        fit = table.fit_remote if departs_in_zone else table.fit_remote_other_zone
    elif not departs_in_zone:
        fit = table.fit_bridge_other_zone
    elif "all" in stand.priority or turn.airline in stand.priority:
        fit = table.fit_favoured_bridge
    else:
        fit = table.fit_bridge
    return (fit if arrives_in_zone else fit - table.fit_arrival_penalty) * weight


class Walks:
    """Walking distances by stand name, where "" stands for an unassigned turn."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        stated = scenario.settings.overflow_distance
        self._overflow = 2 * self._longest() if stated is None else stated

    def to_entrance(self, stand: str) -> float:
        return (self._scenario.stand[stand].distance or 0) if stand else self._overflow

    def between(self, origin: str, destination: str) -> float:
        if not origin or not destination:
            return self._overflow
        if self._scenario.distances:
            return self._scenario.distances[origin][destination]
        a, b = self._scenario.stand[origin], self._scenario.stand[destination]
        if a.x is not None and a.y is not None and b.x is not None and b.y is not None:
            return abs(a.x - b.x) + abs(a.y - b.y)
        return 0 if a is b else self.to_entrance(origin) + self.to_entrance(destination)

    def _longest(self) -> float:
        names = self._scenario.stand
        return max(
            (max(self.to_entrance(a), self.between(a, b)) for a in names for b in names), default=0
        )


def walking(scenario: Scenario, places: Places) -> tuple[float, float]:
    """The total walk of local passengers, and of transfer passengers."""
    walks = Walks(scenario)
    local = sum((t.passengers or 0) * walks.to_entrance(places[t.id]) for t in scenario.turns)
    transfer = sum(
        t.passengers * walks.between(places[t.inbound], places[t.outbound])
        for t in scenario.transfers
        if t.inbound != t.outbound
    )
    return local, transfer


def idle_gaps(scenario: Scenario, places: Places) -> Iterator[int]:
    """The minutes between occupations, closures and both ends of the horizon, on every stand."""
    for stand, turns in turns_by_stand(scenario, places).items():
        closed = [span for span in scenario.closed(stand=stand) if overlap(span, scenario.horizon)]
        free_from, end = scenario.horizon
        for start, finish in sorted([*map(scenario.span, turns), *closed]):
            yield max(0, start - free_from)
            free_from = max(free_from, finish)
        yield max(0, end - free_from)


def hand_overs(scenario: Scenario, places: Places) -> Iterator[tuple[Turn, Turn]]:
    """Pairs in which the second aircraft needs the first to have left.

    They follow each other on one stand, or use stands that obstruct each other.
    """
    turns = turns_by_stand(scenario, places)
    for here in scenario.stands:
        yield from pairwise(turns[here.name])
        for there in scenario.stands:
            if here is not there and (blocking(here, there) or adjacent(here, there)):
                yield from (
                    (a, b)
                    for a in turns[here.name]
                    for b in turns[there.name]
                    if 0 <= b.arrival - a.departure <= LATEST - EARLIEST
                    and (scenario.span(a), a.id) < (scenario.span(b), b.id)
                    and obstruction(scenario, a, here, b, there)
                )


def conflict_risk(scenario: Scenario, places: Places, delays: Delays) -> float:
    """The expected number of hand-overs that fail, knock-on effects aside."""
    return sum(conflict_chance(delays, a, b) for a, b in hand_overs(scenario, places))


def changes(scenario: Scenario, places: Places) -> int:
    return sum(turn.stand not in ("", places[turn.id]) for turn in scenario.turns)
