"""Check-in demand: the `checkin` table, or else what the departures imply."""

from math import ceil

from gateplan.model.aircraft import find_aircraft
from gateplan.model.scenario import CheckIn, Scenario, Settings, Turn

SEATS_BY_SIZE = {"A": 10, "B": 50, "C": 180, "D": 250, "E": 320, "F": 500}


def checkins(scenario: Scenario) -> tuple[CheckIn, ...]:
    if scenario.checkins:
        return scenario.checkins
    settings = scenario.settings
    return tuple(
        CheckIn(
            turn.id,
            turn.departure - settings.checkin_opens,
            turn.departure - settings.checkin_closes,
            counters,
            turn.airline,
        )
        for turn in scenario.turns
        if turn.assumed != "departure" and (counters := _counters_needed(turn, settings))
    )


def departing_flight(scenario: Scenario, checkin: CheckIn) -> str:
    """A check-in that is derived from a turn has the turn's id, which may be the arrival's."""
    return checkin.id if scenario.checkins else scenario.turn[checkin.id].flight_out or checkin.id


def describe_rule(settings: Settings) -> str:
    return (
        f"Check-in opens {settings.checkin_opens} and closes {settings.checkin_closes} minutes "
        "before departure. A flight that states no number of counters gets one for every "
        f"{settings.passengers_per_counter} departing passengers (half of the turn's passengers, "
        f"or else the type's usual seats), or {settings.default_counters} if neither is known."
    )


def _counters_needed(turn: Turn, settings: Settings) -> int:
    if turn.counters is not None:
        return turn.counters
    if turn.passengers is not None:
        departing = turn.passengers if turn.assumed else turn.passengers / 2
    elif aircraft := find_aircraft(turn.aircraft):
        departing = aircraft.seats
    elif turn.size:
        departing = SEATS_BY_SIZE[turn.size]
    else:
        return settings.default_counters
    return ceil(departing / settings.passengers_per_counter)
