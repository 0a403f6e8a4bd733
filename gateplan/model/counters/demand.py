"""Check-in demand: the `checkin` table, or else what the departures imply."""

from math import ceil

from gateplan.model.counters.departures import (
    checkin_hours,
    departing_passengers,
    departures,
    hours_faults,
)
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import CheckIn, Scenario, Settings, Turn


def checkins(scenario: Scenario) -> tuple[CheckIn, ...]:
    if scenario.checkins:
        return scenario.checkins
    return tuple(
        CheckIn(turn.id, *checkin_hours(scenario, turn), counters, turn.airline)
        for turn in departures(scenario)
        if (counters := _counters_needed(turn, scenario.settings))
    )


def require_sound_demand(scenario: Scenario) -> None:
    """Raise GateplanError if the rules leave a flight's demand undefined."""
    if not scenario.checkins and (fault := next(hours_faults(scenario), None)):
        raise GateplanError(fault)


def departing_flight(scenario: Scenario, checkin: CheckIn) -> str:
    """A check-in that is derived from a turn has the turn's id, which may be the arrival's."""
    return checkin.id if scenario.checkins else scenario.turn[checkin.id].flight_out or checkin.id


def describe_rule(settings: Settings) -> str:
    return (
        f"Check-in opens {settings.checkin_opens} and closes {settings.checkin_closes} minutes "
        "before departure. A flight that states no number of counters gets one for every "
        f"{settings.passengers_per_counter} departing passengers (as stated, or else the type's "
        f"usual seats), or {settings.default_counters} if neither is known."
    )


def _counters_needed(turn: Turn, settings: Settings) -> int:
    if turn.counters is not None:
        return turn.counters
    passengers = departing_passengers(turn)
    if passengers is None:
        return settings.default_counters
    return ceil(passengers / settings.passengers_per_counter)
