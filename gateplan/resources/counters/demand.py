"""Check-in demand: the `checkin` table, or else what the departures imply."""

from itertools import chain
from math import ceil

from gateplan.model.errors import GateplanError
from gateplan.model.load import Load, load_of
from gateplan.model.remembering import once_for_each
from gateplan.model.scenario import CheckIn, Scenario, Settings, Turn, overlap
from gateplan.resources.counters.departures import (
    checkin_hours,
    departing_passengers,
    departures,
    departures_by_id,
    hours_faults,
)
from gateplan.resources.counters.queues import table
from gateplan.resources.counters.queues.pools import pools, queue_faults


def checkins(scenario: Scenario) -> tuple[CheckIn, ...]:
    if scenario.checkins:
        return scenario.checkins
    return _with_opened(scenario) if scenario.opened else worked_out(scenario)


def worked_out(scenario: Scenario) -> tuple[CheckIn, ...]:
    """What the departures ask for, as if no desk had opened yet."""
    return table.fitted(scenario).checkins if from_queues(scenario) else _fixed(scenario)


def owner_of(checkin: CheckIn) -> str:
    """The pool or the departure whose desks these are."""
    return checkin.group or checkin.id


@once_for_each
def _with_opened(scenario: Scenario) -> tuple[CheckIn, ...]:
    opened = set(map(owner_of, scenario.opened))
    return *scenario.opened, *(c for c in worked_out(scenario) if owner_of(c) not in opened)


def from_queues(scenario: Scenario) -> bool:
    return scenario.settings.checkin_demand == "queue" and not scenario.checkins


def checkin_word(scenario: Scenario) -> str:
    """What to call one check-in in a count. Where desks open in steps, it is not a flight."""
    in_steps = from_queues(scenario) or any(checkin.group for checkin in scenario.checkins)
    return "desk opening" if in_steps else "flight"


def require_sound_demand(scenario: Scenario) -> None:
    """Raise GateplanError if the rules leave a flight's demand undefined."""
    faults = chain(hours_faults(scenario), queue_faults(scenario))
    if not scenario.checkins and (fault := next(faults, None)):
        raise GateplanError(fault)


def departing_flight(scenario: Scenario, checkin: CheckIn) -> str:
    """The name to show. A derived check-in is named after its turn, perhaps after the arrival."""
    pool = pools(scenario).get(checkin.group)
    if pool and not pool.alone:
        return pool.name
    if pool:
        return pool.turns[0].flight_out or pool.name
    departure = None if scenario.checkins else departures_by_id(scenario).get(checkin.id)
    return (departure and departure.flight_out) or checkin.id


def flights_served(scenario: Scenario, checkin: CheckIn) -> list[Turn]:
    """The departures whose passengers come to it, as far as the scenario tells."""
    if pool := pools(scenario).get(checkin.group):
        return [
            turn
            for session in pool.sessions
            for turn, flow in zip(session.turns, session.flows, strict=True)
            if overlap(checkin.span, (session.opens + flow.opens, session.opens + flow.closes))
        ]
    departure = departures_by_id(scenario).get(checkin.id)
    return [departure] if departure else []


def describe_rule(settings: Settings) -> str:
    hours = (
        f"Check-in opens {settings.checkin_opens} and closes {settings.checkin_closes} minutes "
        "before departure."
    )
    if settings.checkin_demand == "queue":
        return (
            f"{hours} Desks open and close so that {settings.service_level:g}% of each flight's "
            f"desk users wait at most {settings.max_wait:g} minutes."
        )
    return (
        f"{hours} A flight that states no number of counters gets one for every "
        f"{settings.passengers_per_counter} departing passengers (as stated, or else the type's "
        f"usual seats), or {settings.default_counters} if neither is known."
    )


@once_for_each
def _fixed(scenario: Scenario) -> tuple[CheckIn, ...]:
    return tuple(
        CheckIn(turn.id, *checkin_hours(scenario, turn), counters, turn.airline)
        for turn in departures(scenario)
        if (counters := _counters_needed(turn, scenario.settings))
    )


def _counters_needed(turn: Turn, settings: Settings) -> int:
    if turn.counters is not None:
        return turn.counters
    passengers = departing_passengers(turn)
    if passengers is None:
        return settings.default_counters
    return ceil(passengers / settings.passengers_per_counter)


def counter_load(scenario: Scenario) -> Load:
    closed = [scenario.closed(counter=counter.name) for counter in scenario.counters]
    return load_of("Counters", [(*c.span, c.counters) for c in checkins(scenario)], closed)
