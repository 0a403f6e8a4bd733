"""What the schedule and the rules say of each departure's check-in."""

from collections.abc import Iterator

from gateplan.model.aircraft import find_aircraft
from gateplan.model.gates.scores import leg_passengers
from gateplan.model.scenario import Scenario, Span, Turn

SEATS_BY_SIZE = {"A": 10, "B": 50, "C": 180, "D": 250, "E": 320, "F": 500}


def departures(scenario: Scenario) -> list[Turn]:
    """The turns that have a check-in. `hours_faults` names any whose rules leave them none."""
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
    return (turn for turn in scenario.turns if turn.assumed != "departure" and turn.counters != 0)


def _ever_open(scenario: Scenario, turn: Turn) -> bool:
    opens, closes = checkin_hours(scenario, turn)
    return opens < closes
