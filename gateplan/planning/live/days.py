"""The schedule of another day at a known airport."""

import re
from collections import Counter
from dataclasses import fields, replace
from datetime import date, timedelta

from gateplan.checking.checker import pin_conflicts
from gateplan.checking.plan import Plan
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import (
    counted_from,
    from_first_day,
    in_zone,
    main_date,
    main_day,
    on_date,
    shifted,
)
from gateplan.model.editing.updates import with_swapped_departures, with_turns
from gateplan.model.errors import GateplanError, WrongDayError
from gateplan.model.legs import as_scheduled, gone_live, real_leg, with_leg
from gateplan.model.names import claimed_name
from gateplan.model.scenario import Scenario, Settings, Turn
from gateplan.model.stays import is_pinned, pinned_stands, pinned_to
from gateplan.planning.live.held_uses import HeldUses
from gateplan.planning.live.holds import FREE, begun_stands, first_given
from gateplan.planning.live.matching import flying_its_departure, has_made_id, match_turns, with_ids
from gateplan.resources.counters.demand import checkins, owner_of, worked_out
from gateplan.resources.counters.following import continued
from gateplan.resources.shared.needs import with_uses


def like(schedule: Scenario, airport: Scenario, counters: Plan | None = None) -> Scenario:
    """The schedule at a scenario's airport, with none of that scenario's flights.

    With its counter plan, the desks that are open at midnight go on.
    """
    filed, days_later = schedule, 1 if airport.turns or airport.checkins else 0
    schedule, airport = on_one_calendar(filed, airport, days_later)
    midnight = new_day(schedule, match_turns(airport.turns, schedule.turns, same_day=False))
    return _with_open_desks(_at_airport(schedule, airport, midnight), filed, counters, midnight)


def after(schedule: Scenario, plan: Plan, counters: Plan | None = None) -> Scenario:
    """`like`, with the aircraft and the open desks that are still there, pinned where they are."""
    if plan.kind != "gates":
        raise GateplanError("Aircraft carry over from a gate plan. Give one, not a counter plan.")
    filed = schedule
    schedule, old = on_one_calendar(filed, plan.scenario, days_later=1)
    matched = match_turns(old.turns, schedule.turns, same_day=False)
    midnight = new_day(schedule, matched)
    _refuse_unless_later(schedule, old, midnight)
    matched |= waiting_for_a_departure(old, schedule, matched)
    listed_again = {matched[turn.id]: turn for turn in schedule.turns if turn.id in matched}
    old = _as_listed_again(old, listed_again)
    still_there = (turn for turn in old.turns if old.span(turn)[1] > midnight)
    carried = {turn.id: replace(turn, carried_over=True) for turn in still_there}
    schedule = with_ids(schedule, matched, {*carried, *listed_again})
    fresh = [turn for turn in schedule.turns if turn.id not in listed_again]

    old = with_turns(old, list(carried.values()))
    day = _at_airport(with_turns(schedule, [*carried.values(), *fresh]), old, midnight)
    own = {(p.turn, p.stand): p for p in (*old.preferences, *day.preferences)}
    day = replace(day, preferences=tuple(p for p in own.values() if p.stand in day.stand))
    if any(turn != as_scheduled(turn) for turn in carried.values()):  # they go by their estimates
        day = gone_live(day)
    day = _pinned_where_they_are(_with_own_checkin_ids(day), plan, set(carried), midnight)
    return from_first_day(_with_open_desks(day, filed, counters, midnight))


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
    zone = schedule.settings.time_zone or old.settings.time_zone
    schedule, old = in_zone(schedule, zone), in_zone(old, zone)
    if schedule.day and old.day:
        return schedule, counted_from(old, schedule.day)
    if last := main_date(old):
        schedule = on_date(schedule, last + timedelta(days_later))
        return schedule, counted_from(old, schedule.day)
    if first := main_date(schedule):
        return schedule, counted_from(on_date(old, first - timedelta(days_later)), schedule.day)
    return schedule, shifted(old, -days_later * DAY)


def new_day(schedule: Scenario, matched: dict[str, str]) -> int:
    """The midnight before the first movement that the old scenario lacks."""
    if not schedule.day:
        return 0
    turns = [turn for turn in schedule.turns if turn.id not in matched] or schedule.turns
    times = [getattr(turn, real_leg(turn)) for turn in turns]
    first = min(times or [c.open for c in schedule.checkins], default=0)
    return schedule.calendar.midnight(schedule.calendar.day_of(first))


def _refuse_unless_later(schedule: Scenario, old: Scenario, midnight: int) -> None:
    """Today's file, given for tomorrow's, would pass for a new day."""
    dated = schedule.day and schedule.turns and old.turns
    if dated and max(schedule.calendar.day_of(midnight), main_day(schedule)) <= main_day(old):
        raise WrongDayError(
            f"This schedule is for {main_date(schedule)}, which is not after {main_date(old)}. "
            "Give a later day's file. For news of the same day, give it as a revised schedule."
        )


def _at_airport(schedule: Scenario, airport: Scenario, midnight: int) -> Scenario:
    """A table that came with the schedule is newer than the airport's, and wins."""
    stands, counters = schedule.stands or airport.stands, schedule.counters or airport.counters
    stand_names, counter_names = {s.name for s in stands}, {c.name for c in counters}
    resources = schedule.resources or airport.resources
    resource_names = {(resource.kind, resource.name) for resource in resources}
    lasting = (
        c
        for c in airport.closures
        if c.end > midnight
        if c.stand in stand_names
        or c.counter in counter_names
        or (c.kind, c.resource) in resource_names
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
        resources=resources,
        kinds=schedule.kinds or airport.kinds,
        closures=tuple(dict.fromkeys([*lasting, *schedule.closures])),
        distances=schedule.distances or (airport.distances if same_stands else {}),
        rules=schedule.rules or airport.rules,
        showup=schedule.showup or airport.showup,
        habits=schedule.habits or tuple(h for h in airport.habits if h.stand in stand_names),
        lateness=schedule.lateness or airport.lateness,
        learnt=schedule.learnt or airport.learnt,
        mapping=schedule.mapping or airport.mapping,
        settings=replace(
            replace(airport.settings, day_start=None, day_end=None, live=False), **stated
        ),
    )


def waiting_for_a_departure(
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
        turn = with_leg(new, "arrival", old)
    elif new and not new.assumed:
        turn = new
    turn = replace(turn, checkin_id=old.checkin_id, airline_out=old.airline_out)
    turn = replace(turn, id=old.id, stand="", park_stand="", departure_stand="")
    if is_pinned(old):
        return replace(pinned_to(turn, pinned_stands(old)), reported=old.reported)
    return turn


def _pinned_where_they_are(day: Scenario, plan: Plan, carried: set[str], midnight: int) -> Scenario:
    def pinned(turn: Turn) -> Turn:
        if turn.id not in carried:
            return turn
        begun = begun_stands(plan, day, turn, plan.stands(turn.id), midnight)
        pins = first_given(begun, pinned_stands(turn))
        return pinned_to(turn, pins if {*pins} <= {"", *day.stand} else ("", "", ""))

    day = replace(day, turns=tuple(map(pinned, day.turns)))
    # What their legs had begun to use by then stays theirs, as far as the rules still allow.
    before = {turn: plan.stands(turn) if turn in carried else FREE for turn in day.turn}
    own = {
        kind: {t: n for t, n in uses.items() if t in carried} for kind, uses in plan.uses.items()
    }
    held = HeldUses(
        replace(plan, uses=own, use_pins=frozenset(), as_found=True), day, before, midnight
    )
    day = with_uses(held.scenario, held.held, pins=True)
    # The aircraft is there, even if it now stays longer than that stand is free.
    facts = {i for conflict in pin_conflicts(day, "gates") for i in conflict.ids if i in carried}
    turns = (replace(turn, reported=True) if turn.id in facts else turn for turn in day.turns)
    return replace(day, turns=tuple(turns))


def _with_own_checkin_ids(day: Scenario) -> Scenario:
    """A departure that came from a turn of the day before must not share its id with today's."""
    uses = Counter(turn.checkin_id or turn.id for turn in day.turns)
    if all(count == 1 for count in uses.values()):
        return day
    return replace(day, turns=tuple(replace(turn, checkin_id="") for turn in day.turns))


def _with_open_desks(day: Scenario, filed: Scenario, plan: Plan | None, midnight: int) -> Scenario:
    """Check-in that opened before midnight goes on at its counters."""
    if plan is None:
        return day
    old, places = on_one_calendar(filed, plan.scenario, days_later=1)[1], plan.places
    still_open = [
        replace(checkin, pinned=places[checkin.id])
        for checkin in checkins(old)
        if checkin.open <= midnight < checkin.close and places[checkin.id] in day.counter_index
    ]
    if day.checkins:
        pins = {(checkin.id, checkin.open): checkin for checkin in still_open}
        rows = [pins.pop((c.id, c.open), c) for c in day.checkins]
        taken = {checkin.id for checkin in rows}
        others = (replace(c, id=claimed_name(c.id, taken)) for c in pins.values())
        return replace(day, checkins=(*others, *rows))
    wanted = worked_out(day)
    opened = (
        row
        for checkin in still_open
        for row in continued(
            [checkin],
            [c for c in wanted if owner_of(c) == owner_of(checkin)] or [checkin],
            midnight,
        )
    )
    return replace(day, opened=tuple(opened))
