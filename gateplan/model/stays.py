"""What is placed on a stand: a stay, which is a whole turn or part of a towed one.

A turn that may be towed has three parts, and each has a stand. Parts that follow each other on one
stand make one stay. A plan's `places` hold the stand that each turn arrives on, and its `tows` the
other two stands of the turns that are towed.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import groupby, pairwise
from types import MappingProxyType
from typing import NamedTuple

from gateplan.model.calendar import Span
from gateplan.model.legs import leg_of
from gateplan.model.scenario import Scenario, Turn

PARTS: tuple[str, ...] = ("arrival", "parking", "departure")

Places = Mapping[str, str]  # turn or check-in id -> stand or first counter; "" is unassigned
Tows = Mapping[str, tuple[str, str]]  # a towed turn's id -> its parking and departure stands
Stands = tuple[str, str, str]  # of the three parts

NO_TOWS: Tows = MappingProxyType({})


class Stay(NamedTuple):
    """An aircraft's unbroken time on one stand."""

    turn: Turn
    stand: str
    arrival: int
    departure: int
    free_at: int  # the departure and the buffer after it
    parts: tuple[str, ...] = PARTS

    @property
    def span(self) -> Span:
        """When it holds the stand."""
        return self.arrival, self.free_at

    @property
    def legs(self) -> list[str]:
        """Those whose passengers use the stand."""
        return [part for part in self.parts if part != "parking"]


class Tow(NamedTuple):
    time: int
    turn: Turn
    origin: str
    destination: str


def tow_times(scenario: Scenario, turn: Turn) -> Span | None:
    """When the parking part starts and ends, or None if the turn may not be towed."""
    is_fixed = turn.tow_off is not None or turn.tow_on is not None
    if not (is_fixed or stays_long_enough(scenario, turn)):
        return None
    start = turn.arrival + scenario.setting_for(turn, "tow_arrival")
    end = turn.departure - scenario.setting_for(turn, "tow_departure")
    if is_fixed:  # the times that are not fixed make way for those that are
        due = leg_of(turn, "arrival").scheduled
        end = end if turn.tow_on is None else due + int(turn.tow_on)
        start = min(start, end - 1) if turn.tow_off is None else due + int(turn.tow_off)
        start = max(start, turn.arrival + 1)
        end = min(max(end, start + 1), turn.departure)
    return (start, end) if start < end else None


def stays_long_enough(scenario: Scenario, turn: Turn) -> bool:
    """For the rules to allow it a tow."""
    shortest = scenario.setting_for(turn, "tow_after")
    return shortest is not None and turn.departure - turn.arrival >= shortest


def with_fixed_tows(turn: Turn, off: int | None, on: int | None) -> Turn:
    """Towed at these times, whatever the flights then do. None leaves one to the rules."""
    due = leg_of(turn, "arrival").scheduled
    tow_off, tow_on = (None if time is None else float(time - due) for time in (off, on))
    return replace(turn, tow_off=tow_off, tow_on=tow_on)


def allows_towing(scenario: Scenario) -> bool:
    """Whether any plan of the scenario can have a tow."""
    if scenario.settings.max_tows == 0:
        return False
    return any(tow_times(scenario, turn) for turn in scenario.turns)


def stands_of(turn: str, places: Places, tows: Tows) -> Stands:
    first = places[turn]
    return first, *tows.get(turn, (first, first))


def split_stands(stands: Mapping[str, Stands]) -> tuple[dict[str, str], dict[str, tuple[str, str]]]:
    """Each turn's three stands, as a plan's places and tows."""
    places = {turn: own[0] for turn, own in stands.items()}
    tows = {turn: (own[1], own[2]) for turn, own in stands.items() if len(set(own)) > 1}
    return places, tows


def pinned_stands(turn: Turn) -> Stands:
    """The stand that each part must have, or "". A part's own pin comes before the whole turn's."""
    return (
        turn.pinned_arrival or turn.pinned,
        turn.pinned_parking or turn.pinned,
        turn.pinned_departure or turn.pinned,
    )


def pinned_to(turn: Turn, stands: Stands) -> Turn:
    """The turn with each part pinned to its stand, or free where that is ""."""
    whole = stands[0] if len(set(stands)) == 1 else ""
    arrives, parks, departs = ("", "", "") if whole else stands
    return replace(
        turn, pinned=whole, pinned_arrival=arrives, pinned_parking=parks, pinned_departure=departs
    )


def is_pinned(turn: Turn) -> bool:
    return any(pinned_stands(turn))


def current_stands(turn: Turn) -> Stands:
    """Its stands in the planner's existing plan, where a blank means the stand before it."""
    parking = turn.park_stand or turn.stand
    return turn.stand, parking, turn.departure_stand or parking


def with_current(turn: Turn, stands: Stands) -> Turn:
    parks, departs = stands[1:] if len(set(stands)) > 1 else ("", "")
    return replace(turn, stand=stands[0], park_stand=parks, departure_stand=departs)


def stays_of(scenario: Scenario, turn: Turn, stands: Stands) -> list[Stay]:
    """The turn's stays in order. Parts with no stand have none."""
    buffer = scenario.buffer(turn)
    if stands[0] == stands[1] == stands[2]:
        whole = Stay(turn, stands[0], turn.arrival, turn.departure, turn.departure + buffer)
        return [whole] if whole.stand else []
    parking = tow_times(scenario, turn)
    assert parking, "only a turn that may be towed has several stands"
    edges = (turn.arrival, *parking, turn.departure)
    stays = []
    for stand, run in groupby(range(len(PARTS)), stands.__getitem__):
        parts = list(run)
        first, end = parts[0], parts[-1] + 1
        if stand:
            leaves = edges[end]
            stays.append(Stay(turn, stand, edges[first], leaves, leaves + buffer, PARTS[first:end]))
    return stays


def all_stays(scenario: Scenario, places: Places, tows: Tows = NO_TOWS) -> list[Stay]:
    """Every stay of a plan, in order of time."""
    stays = [
        stay
        for turn in scenario.turns
        for stay in stays_of(scenario, turn, stands_of(turn.id, places, tows))
    ]
    return sorted(stays, key=lambda stay: stay.span)


def tow_count(places: Places, tows: Tows) -> int:
    return sum(a != b for turn in tows for a, b in pairwise(stands_of(turn, places, tows)))


def tow_list(scenario: Scenario, places: Places, tows: Tows) -> list[Tow]:
    """Each change of stand, in order of time."""

    def of_turn(turn: Turn) -> Iterator[Tow]:
        stays = stays_of(scenario, turn, stands_of(turn.id, places, tows))
        return (Tow(b.arrival, turn, a.stand, b.stand) for a, b in pairwise(stays))

    found = [tow for turn in tows for tow in of_turn(scenario.turn[turn])]
    return sorted(found, key=lambda tow: (tow.time, tow.turn.id))
