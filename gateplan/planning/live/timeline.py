"""One rolling timeline: each day's schedule joins the running plan, and old turns leave it."""

from dataclasses import replace
from datetime import date, timedelta

from gateplan.model.calendar import DAY
from gateplan.model.editing.cancelling import all_turns, with_all_turns
from gateplan.model.editing.dates import counted_from, in_zone, main_day, on_date, shifted
from gateplan.model.errors import WrongDayError
from gateplan.model.flight_numbers import flight_number
from gateplan.model.legs import as_scheduled, leg_of, real_leg, timed, with_leg
from gateplan.model.names import claimed_name
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.live.days import waiting_for_a_departure
from gateplan.planning.live.matching import match_turns, with_ids

IN_SIGHT = DAY  # minutes after it has left, for which a turn stays in the plan


def with_next_day(scenario: Scenario, schedule: Scenario) -> Scenario:
    """A turn that both have keeps its news, and takes a departure that it lacked."""
    known = all_turns(scenario)
    schedule = _on_the_timeline(schedule, scenario)
    matched = match_turns(known, schedule.turns, same_day=False)
    matched |= waiting_for_a_departure(scenario, schedule, matched)
    if len(matched) * 2 > len(schedule.turns):
        raise WrongDayError(
            "The plan has most of these flights already. Give the next day's file. For changes to "
            "a day that it has, give this one as a revised schedule."
        )
    renamed = with_ids(schedule, matched, {turn.id for turn in known})
    ids = {old.id: new.id for old, new in zip(schedule.turns, renamed.turns, strict=True)}
    turns = {turn.id: turn for turn in known}
    kin = {_code(turn): turn for turn in known if _code(turn)}
    for turn in renamed.turns:
        if other := kin.get(_code(turn)):  # a file may leave out what today's has
            turn = replace(
                turn, airline=turn.airline or other.airline, handler=turn.handler or other.handler
            )
        turns[turn.id] = _continued(turns[turn.id], turn) if turn.id in turns else turn
    taken = {checkin.id for checkin in scenario.checkins}
    checkins = (replace(c, id=claimed_name(ids.get(c.id, c.id), taken)) for c in schedule.checkins)
    joined = replace(
        scenario,
        preferences=(*scenario.preferences, *renamed.preferences),
        transfers=(*scenario.transfers, *renamed.transfers),
        closures=tuple(dict.fromkeys([*scenario.closures, *schedule.closures])),
        checkins=(*scenario.checkins, *checkins),
        mapping=schedule.mapping or scenario.mapping,
        settings=replace(scenario.settings, day_start=None, day_end=None),
    )
    return timed(with_all_turns(joined, list(turns.values())))


def without_the_past(scenario: Scenario, now: int) -> Scenario:
    """Without all that ended more than a day ago."""
    since = now - IN_SIGHT
    recent = replace(
        scenario,
        closures=tuple(closure for closure in scenario.closures if closure.end > since),
        checkins=tuple(checkin for checkin in scenario.checkins if checkin.close > since),
        opened=tuple(checkin for checkin in scenario.opened if checkin.close > since),
    )
    return with_all_turns(recent, [turn for turn in all_turns(scenario) if turn.departure > since])


def dated(scenario: Scenario, today: date) -> Scenario:
    """A schedule of clock times alone is taken to be today's."""
    return scenario if scenario.day else on_date(scenario, today)


def _on_the_timeline(schedule: Scenario, scenario: Scenario) -> Scenario:
    """One without dates is for the day after the last that the plan has in earnest."""
    calendar, schedule = scenario.calendar, in_zone(schedule, scenario.settings.time_zone)
    if schedule.day and scenario.day:
        return counted_from(schedule, scenario.day)
    times = sorted(leg_of(turn, real_leg(turn)).scheduled for turn in scenario.turns)
    # The last few flights of a day may come after midnight, so its middle flight decides.
    last_day = times[-len(schedule.turns) :] or [-DAY]
    next_day = calendar.day_of(last_day[len(last_day) // 2]) + 1 - main_day(schedule)
    if scenario.day:
        return counted_from(on_date(schedule, scenario.day + timedelta(next_day)), scenario.day)
    return shifted(on_date(schedule, None), next_day * DAY)


def _code(turn: Turn) -> str:
    return flight_number(turn.flight_in or turn.flight_out).airline


def _continued(known: Turn, listed: Turn) -> Turn:
    lacks_it = known.assumed == "departure" and not known.withdrawn_out
    if (
        lacks_it
        and listed.assumed != "departure"
        and listed.departure > as_scheduled(known).arrival
    ):
        return with_leg(as_scheduled(known), "departure", listed)
    return known
