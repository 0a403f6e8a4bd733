"""The schedule of another day at a known airport."""

import re
from dataclasses import fields, replace
from datetime import date, timedelta

from gateplan.model.checker import pin_conflicts
from gateplan.model.editing.calendar import (
    counted_from,
    from_first_day,
    main_date,
    main_day,
    shifted,
)
from gateplan.model.editing.updates import with_swapped_departures, with_turns
from gateplan.model.errors import GateplanError, WrongDayError
from gateplan.model.gates.stays import is_pinned, pinned_stands, pinned_to
from gateplan.model.plan import Plan
from gateplan.model.scenario import DAY, Scenario, Settings, Turn
from gateplan.planning.live.holds import begun_stands, first_given
from gateplan.planning.live.matching import flying_its_departure, has_made_id, match_turns, with_ids

_OF_THE_ARRIVAL = (
    "arrival", "flight_in", "origin", "arrival_type", "passengers_in", "actual_arrival",
)  # fmt: skip


def like(schedule: Scenario, airport: Scenario) -> Scenario:
    """The schedule at a scenario's airport, with none of that scenario's flights."""
    days_later = 1 if airport.turns or airport.checkins else 0
    schedule, airport = on_one_calendar(schedule, airport, days_later)
    matched = match_turns(airport.turns, schedule.turns, same_day=False)
    return _at_airport(schedule, airport, new_day(schedule, matched))


def after(schedule: Scenario, plan: Plan) -> Scenario:
    """`like`, with the aircraft that are still there, pinned to the stands that they are on."""
    if plan.kind != "gates":
        raise GateplanError("Aircraft carry over from a gate plan. Give one, not a counter plan.")
    schedule, old = on_one_calendar(schedule, plan.scenario, days_later=1)
    matched = match_turns(old.turns, schedule.turns, same_day=False)
    midnight = new_day(schedule, matched)
    _refuse_unless_later(schedule, old, midnight)
    matched |= _waiting_for_a_departure(old, schedule, matched)
    listed_again = {matched[turn.id]: turn for turn in schedule.turns if turn.id in matched}
    old = _as_listed_again(old, listed_again)
    carried = {turn.id: turn for turn in old.turns if old.span(turn)[1] > midnight}
    schedule = with_ids(schedule, matched, {*carried, *listed_again})
    fresh = [turn for turn in schedule.turns if turn.id not in listed_again]

    old = with_turns(old, list(carried.values()))
    day = _at_airport(with_turns(schedule, [*carried.values(), *fresh]), old, midnight)
    own = {(p.turn, p.stand): p for p in (*old.preferences, *day.preferences)}
    day = replace(day, preferences=tuple(p for p in own.values() if p.stand in day.stand))
    return from_first_day(_pinned_where_they_are(day, plan, set(carried), midnight))


def next_name(name: str, day: date | None) -> str:
    """The old scenario's name, with the new day's date or number in place of its own."""
    stem = re.sub(r"(, day \d+|,? ?\d{4}-\d\d-\d\d)( \(\d+\))?$", "", name)
    if day:
        return f"{stem}, {day}".removeprefix(", ")
    number = re.search(r", day (\d+)", name.removeprefix(stem))
    return f"{stem}, day {int(number[1]) + 1 if number else 2}"


def on_one_calendar(
    schedule: Scenario, old: Scenario, days_later: int
) -> tuple[Scenario, Scenario]:
    """Both counted from one day. If either has no dates, the schedule is `days_later`."""
    if schedule.day and old.day:
        return schedule, counted_from(old, schedule.day)
    if last := main_date(old):
        schedule = replace(schedule, day=last + timedelta(days_later))
        return schedule, counted_from(old, schedule.day)
    if first := main_date(schedule):
        return schedule, counted_from(replace(old, day=first - timedelta(days_later)), schedule.day)
    return schedule, shifted(old, -days_later * DAY)


def new_day(schedule: Scenario, matched: dict[str, str]) -> int:
    """The midnight before the first movement that the old scenario lacks."""
    if not schedule.day:
        return 0
    turns = [turn for turn in schedule.turns if turn.id not in matched] or schedule.turns
    times = [turn.departure if turn.assumed == "arrival" else turn.arrival for turn in turns]
    return min(times or [c.open for c in schedule.checkins], default=0) // DAY * DAY


def _refuse_unless_later(schedule: Scenario, old: Scenario, midnight: int) -> None:
    """Today's file, given for tomorrow's, would pass for a new day."""
    dated = schedule.day and schedule.turns and old.turns
    if dated and max(midnight // DAY, main_day(schedule)) <= main_day(old):
        raise WrongDayError(
            f"This schedule is for {main_date(schedule)}, which is not after {main_date(old)}. "
            "Give a later day's file. For news of the same day, give it as a revised schedule."
        )


def _at_airport(schedule: Scenario, airport: Scenario, midnight: int) -> Scenario:
    """A table that came with the schedule is newer than the airport's, and wins."""
    stands, counters = schedule.stands or airport.stands, schedule.counters or airport.counters
    stand_names, counter_names = {s.name for s in stands}, {c.name for c in counters}
    lasting = (
        closure
        for closure in airport.closures
        if closure.end > midnight
        and (closure.stand in stand_names or closure.counter in counter_names)
    )
    usual = Settings()
    stated = {
        own.name: value
        for own in fields(Settings)
        if (value := getattr(schedule.settings, own.name)) != getattr(usual, own.name)
    }
    same_stands = stand_names == airport.stand.keys()
    return replace(
        schedule,
        stands=stands,
        counters=counters,
        closures=tuple(dict.fromkeys([*lasting, *schedule.closures])),
        distances=schedule.distances or (airport.distances if same_stands else {}),
        rules=schedule.rules or airport.rules,
        showup=schedule.showup or airport.showup,
        mapping=schedule.mapping or airport.mapping,
        settings=replace(replace(airport.settings, day_start=None, day_end=None), **stated),
    )


def _waiting_for_a_departure(
    old: Scenario, schedule: Scenario, matched: dict[str, str]
) -> dict[str, str]:
    """A list of one day's movements ends with an arrival whose aircraft leaves in the next list."""
    last = {t.registration: t for t in sorted(old.turns, key=old.span) if t.registration}
    first = {t.registration: t for t in sorted(schedule.turns, key=schedule.span, reverse=True)}
    return {
        leaving.id: landed.id
        for registration, landed in last.items()
        if (leaving := first.get(registration))
        and (landed.assumed, leaving.assumed) == ("departure", "arrival")
        and landed.arrival < leaving.departure
        and leaving.id not in matched
        and landed.id not in matched.values()
    }


def _as_listed_again(old: Scenario, listed: dict[str, Turn]) -> Scenario:
    """If the file gives a turn another turn's departure, the two are swapped, so none is lost.

    Where the turn's id still names that departure, the planner made the swap and the file knows
    nothing of it. Then the swap is made again, with the file's times.
    """
    by_hand = []
    for id, new in listed.items():
        own, other = old.turn[id], flying_its_departure(old.turns, new)
        if other and other.id != id and own.flight_out and _can_swap(own, other):
            old = with_swapped_departures(old, id, other.id)
            if new.id == id and has_made_id(new):
                by_hand.append((id, other.id))
    old = with_turns(old, [_continued(turn, listed.get(turn.id)) for turn in old.turns])
    for first, second in by_hand:
        if _can_swap(old.turn[first], old.turn[second]):
            old = with_swapped_departures(old, first, second)
    return old


def _can_swap(a: Turn, b: Turn) -> bool:
    return max(a.arrival, b.arrival) <= min(a.departure, b.departure)


def _continued(old: Turn, new: Turn | None) -> Turn:
    """A turn of the day before, with what the new schedule says of it. It is no current plan."""
    turn = old
    if new and new.assumed == "arrival":  # only its departure is listed
        landed = {name: getattr(old, name) for name in _OF_THE_ARRIVAL}
        turn = replace(new, **landed, assumed=old.assumed if old.assumed == "arrival" else "")
    elif new and not new.assumed:
        turn = new
    turn = replace(turn, id=old.id, stand="", park_stand="", departure_stand="")
    if is_pinned(old):
        return replace(pinned_to(turn, pinned_stands(old)), reported=old.reported)
    return turn


def _pinned_where_they_are(day: Scenario, plan: Plan, carried: set[str], midnight: int) -> Scenario:
    def pinned(turn: Turn) -> Turn:
        if turn.id not in carried:
            return turn
        begun = begun_stands(day, turn, plan.stands(turn.id), midnight)
        pins = first_given(begun, pinned_stands(turn))
        return pinned_to(turn, pins if {*pins} <= {"", *day.stand} else ("", "", ""))

    day = replace(day, turns=tuple(map(pinned, day.turns)))
    # The aircraft is there, even if it now stays longer than that stand is free.
    facts = {i for conflict in pin_conflicts(day, "gates") for i in conflict.ids if i in carried}
    turns = (replace(turn, reported=True) if turn.id in facts else turn for turn in day.turns)
    return replace(day, turns=tuple(turns))
