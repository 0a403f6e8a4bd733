"""Scenarios in time: which day one is about, and the same times counted from another day."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import fields, replace
from datetime import date, timedelta
from functools import cache
from operator import attrgetter
from typing import Any

from gateplan.model.calendar import Calendar
from gateplan.model.legs import FIELDS, as_scheduled
from gateplan.model.scenario import Scenario, Settings, Turn

_TIME_FIELDS = (
    *FIELDS["arrival"][:4], *FIELDS["departure"][:4],
    "start", "end", "open", "close", "day_start", "day_end",
)  # fmt: skip


def main_day(scenario: Scenario) -> int:
    """The day with the most arrivals or check-ins of its own, counted from the first."""
    turns = [turn for turn in scenario.turns if not turn.carried_over] or scenario.turns
    starts = [turn.arrival for turn in turns] or [c.open for c in scenario.checkins]
    days = Counter(map(scenario.calendar.day_of, starts))
    return max(days, key=days.__getitem__, default=0) if scenario.day else 0


def main_date(scenario: Scenario) -> date | None:
    return scenario.day and scenario.day + timedelta(main_day(scenario))


def with_times(record: Any, convert: Callable[[int], int]) -> Any:
    """A turn, closure, check-in or the settings, with each of its times converted."""
    read, places = _time_places(record.__class__)
    values = list(read(record))
    for place in places:
        if values[place] is not None:
            values[place] = convert(values[place])
    return type(record)(*values)


@cache
def _time_places(kind: type[Any]) -> tuple[Callable[[Any], tuple[Any, ...]], list[int]]:
    """How to read all its fields, and which are times. On a long list `replace` is far slower."""
    names = [field.name for field in fields(kind)]
    return attrgetter(*names), [n for n, name in enumerate(names) if name in _TIME_FIELDS]


def converted(scenario: Scenario, convert: Callable[[int], int]) -> Scenario:
    tables: dict[str, Any] = {
        name: tuple(with_times(record, convert) for record in getattr(scenario, name))
        for name in ("turns", "closures", "checkins", "opened")
    }
    return replace(
        scenario,
        **tables,
        settings=with_times(scenario.settings, convert),
        as_of=None if scenario.as_of is None else convert(scenario.as_of),
        cancelled=tuple(replace(c, turn=with_times(c.turn, convert)) for c in scenario.cancelled),
    )


def shifted(scenario: Scenario, minutes: int) -> Scenario:
    return converted(scenario, lambda time: time + minutes) if minutes else scenario


def counted_from(scenario: Scenario, day: date | None) -> Scenario:
    """The same moments, in minutes from the start of another day."""
    if scenario.day is None or day is None or day == scenario.day:
        return scenario
    origin = Calendar(day, scenario.settings.time_zone).origin
    return replace(shifted(scenario, scenario.calendar.origin - origin), day=day)


def on_date(scenario: Scenario, day: date | None) -> Scenario:
    """The same clock times, counted from this day. With None, they have no dates."""
    return _same_clocks(scenario, Calendar(day, scenario.settings.time_zone))


def from_first_day(scenario: Scenario) -> Scenario:
    """Counted from the first day with a flight, as every dated scenario that is read is."""
    starts = [as_scheduled(turn).arrival for turn in scenario.turns]
    starts += [checkin.open for checkin in scenario.checkins]
    if scenario.day is None or not starts:
        return scenario
    return counted_from(scenario, scenario.day + timedelta(scenario.calendar.day_of(min(starts))))


def in_zone(scenario: Scenario, zone: str) -> Scenario:
    """The same clock times, at an airport in this time zone."""
    if zone == scenario.settings.time_zone:
        return scenario
    return _same_clocks(scenario, Calendar(scenario.day, zone))


def in_real_minutes(scenario: Scenario) -> Scenario:
    """From one whose times are those on the clock, as they were kept before version 2.0."""
    is_zoned = scenario.day and scenario.settings.time_zone
    return converted(scenario, scenario.calendar.real) if is_zoned else scenario


def only_turns(scenario: Scenario, turns: Iterable[Turn]) -> Scenario:
    """These turns and nothing else, on the scenario's calendar."""
    settings = Settings(time_zone=scenario.settings.time_zone)
    return Scenario(tuple(turns), settings=settings, day=scenario.day)


def _same_clocks(scenario: Scenario, calendar: Calendar) -> Scenario:
    moved = converted(scenario, lambda time: calendar.real(scenario.calendar.wall(time)))
    return replace(
        moved, day=calendar.day, settings=replace(moved.settings, time_zone=calendar.zone)
    )


def start_of_the_day(scenario: Scenario) -> int:
    """Its midnight, or the arrival of an aircraft that has stayed the night."""
    return min(scenario.horizon[0], scenario.calendar.midnight(main_day(scenario)))
