"""What the schedule and the rules say of each departure's check-in."""

from collections.abc import Iterator
from dataclasses import replace

from gateplan.model.aircraft import find_aircraft
from gateplan.model.calendar import Span
from gateplan.model.legs import leg_passengers
from gateplan.model.remembering import once_for_each
from gateplan.model.scenario import Scenario, Turn

SEATS_BY_SIZE = {"A": 10, "B": 50, "C": 180, "D": 250, "E": 320, "F": 500}


@once_for_each
def departures_by_id(scenario: Scenario) -> dict[str, Turn]:
    """Each turn as its departure, whose id and airline go with it to another aircraft."""
    found = {}
    for turn in scenario.turns:
        if turn.checkin_id or turn.airline_out:
            id, airline = turn.checkin_id or turn.id, turn.airline_out or turn.airline
            turn = replace(turn, id=id, airline=airline, flight_in="")
        found[turn.id] = turn
    return found


def turn_of(scenario: Scenario, departure: Turn) -> Turn:
    """The turn that flies one of `departures_by_id`."""
    return next(turn for turn in scenario.turns if (turn.checkin_id or turn.id) == departure.id)


def departures(scenario: Scenario) -> list[Turn]:
    """Those that have a check-in. `hours_faults` names any whose rules leave them none."""
    return [turn for turn in _leaving(scenario) if _ever_open(scenario, turn)]


def checkin_hours(scenario: Scenario, turn: Turn) -> Span:
    return (
        turn.departure - scenario.setting_for(turn, "checkin_opens"),
        turn.departure - scenario.setting_for(turn, "checkin_closes"),
    )


def departing_passengers(turn: Turn) -> float | None:
    """As stated, or else the usual seats of its type or its size."""
    if turn.passengers is not None or turn.passengers_out is not None:
        return leg_passengers(turn, "departure")
    if (aircraft := find_aircraft(turn.aircraft)) and aircraft.seats is not None:
        return aircraft.seats
    return SEATS_BY_SIZE.get(turn.size)


def hours_faults(scenario: Scenario) -> Iterator[str]:
    for turn in _leaving(scenario):
        if not _ever_open(scenario, turn):
            last = {rule.rule: rule.quoted for rule in scenario.rules_for(turn)}
            to_blame = [last[name] for name in ("checkin_opens", "checkin_closes") if name in last]
            yield (
                f"Check-in for {turn.id} would close before it opens. "
                f"Change {' or '.join(to_blame) or 'the settings'}."
            )


def _leaving(scenario: Scenario) -> Iterator[Turn]:
    turns = departures_by_id(scenario).values()
    return (turn for turn in turns if turn.assumed != "departure" and turn.counters != 0)


def _ever_open(scenario: Scenario, turn: Turn) -> bool:
    opens, closes = checkin_hours(scenario, turn)
    return opens < closes
