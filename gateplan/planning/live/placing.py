"""Which leg an item of news is about, and what its times mean.

A ValueError says why an item cannot be used.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from gateplan.files.cells import times
from gateplan.files.cells.dates import UnclearDateError
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.zones import LocalTime
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import main_date
from gateplan.model.flight_numbers import FlightNumber, flight_number
from gateplan.model.legs import ENDING, LEGS, Leg, leg_of
from gateplan.model.news import Item
from gateplan.model.scenario import Scenario, Turn

NEAR = DAY // 2  # minutes between two times of one flight number, for it to be one leg


class When(NamedTuple):
    minutes: int
    is_bare: bool  # a clock with no day
    seconds: int = 0


class Times:
    """Reads the times of news into a scenario's minutes."""

    def __init__(self, scenario: Scenario) -> None:
        self._calendar, self._day = scenario.calendar, main_date(scenario)

    def read(self, name: str, text: str | None) -> When | None:
        if not text:
            return None
        zone = self._calendar.zone
        reader = Reader(ImportOptions(), main_day=self._day, local_time=LocalTime(zone))
        try:
            stamp = self._stamp(text)
            if stamp.offset == 0 and not zone:
                raise ValueError(
                    "It is in UTC. Give the airport's time zone under Airport, Settings."
                )
            minutes = reader.minutes(stamp) - self._calendar.origin
        except (ValueError, OverflowError) as error:
            raise ValueError(f"Its {name}, '{text[:40]}', cannot be used. {error}") from None
        seconds = re.search(r"(?<![+-])\d\d:\d\d:([0-5]\d)", text)
        return When(minutes, stamp.bare, int(seconds[1]) if seconds else 0)

    def _stamp(self, text: str) -> times.Stamp:
        """Day and month may be either way round, if only one way is near the schedule."""
        try:
            return times.parse_time(text, times.Style(near=self._day))
        except UnclearDateError:
            stamps = (
                times.parse_time(text, times.Style(way, near=self._day)) for way in (True, False)
            )
            near = [s for s in stamps if s.day and self._day and abs((s.day - self._day).days) < 14]
            if len(near) != 1:
                raise
            return near[0]

    def near(self, when: When, minutes: int | None) -> int:
        """A bare clock is the nearest such time."""
        if not when.is_bare or minutes is None:
            return when.minutes
        return self._calendar.next_like(when.minutes, minutes - NEAR)


class Legs:
    """The legs of some turns, by their flight numbers."""

    def __init__(self, turns: Iterable[Turn], times: Times, now: int | None) -> None:
        self._times, self._now = times, now
        self.turns = {turn.id: turn for turn in turns}
        self._by_number: dict[tuple[str, str], list[tuple[FlightNumber, str]]] = defaultdict(list)
        for turn in self.turns.values():
            self.add(turn)

    def add(self, turn: Turn) -> None:
        self.turns[turn.id] = turn
        for direction, flight in zip(LEGS, (turn.flight_in, turn.flight_out), strict=True):
            if flight or turn.assumed != direction:
                name = flight_number(flight or turn.id)
                self._by_number[direction, name.number].append((name, turn.id))

    def find(self, item: Item, direction: str, anchor: When | None) -> Turn | None:
        """That flight's nearest leg. An anchor with a date limits it to twelve hours either way."""
        wanted = flight_number(item.flight)
        found = [
            self.turns[id]
            for name, id in self._by_number[direction, wanted.number]
            if name == wanted or self._is_by_another_code(item, name, id, direction, anchor)
        ]
        if not found and item.flight in self.turns:
            found = [self.turns[item.flight]]
        is_dated = anchor is not None and not anchor.is_bare
        time = anchor.minutes if anchor and is_dated else self._now
        if time is None and len(found) > 1:
            raise ValueError("Several legs have this number. Give its scheduled date and time.")

        def distance(turn: Turn) -> int:
            leg = leg_of(turn, direction)
            own = [leg.scheduled] if item.scheduled else [leg.scheduled, leg.time]
            return min(abs(one - (time or 0)) for one in own)

        nearest = min(found, key=distance, default=None)
        return None if nearest and is_dated and distance(nearest) > NEAR else nearest

    def flown_as(self, item: Item, direction: str, scheduled: int) -> Leg | None:
        """The leg of which an unknown flight is a codeshare: the same aircraft or trip."""
        for turn in self.turns.values():
            leg = leg_of(turn, direction)
            is_same_trip = bool(item.airport) and item.airport == leg.airport
            if leg.scheduled == scheduled and (is_same_trip or same_aircraft(item, turn)):
                return None if leg.is_assumed else leg
        return None

    def _is_by_another_code(
        self, item: Item, name: FlightNumber, id: str, direction: str, anchor: When | None
    ) -> bool:
        """An ICAO code that our table lacks is still known by the leg's time or its aircraft."""
        if {len(name.airline), len(flight_number(item.flight).airline)} != {2, 3}:
            return False
        due = leg_of(self.turns[id], direction).scheduled
        is_due_then = bool(item.scheduled and anchor and self._times.near(anchor, due) == due)
        return is_due_then or same_aircraft(item, self.turns[id])


def same_aircraft(item: Item, turn: Turn) -> bool:
    """Messages leave out the hyphen of a registration."""
    marks = (re.sub(r"\W", "", own or "").upper() for own in (item.registration, turn.registration))
    return bool(item.registration) and len(set(marks)) == 1


def own_field(name: str, direction: str) -> str:
    """Such as `flight_in`."""
    return f"{name}_{ENDING[direction]}"
