"""Changes to one flight's times and towing, each of which gives a new scenario."""

from dataclasses import replace

from gateplan.model.allocation import Demand
from gateplan.model.calendar import Span
from gateplan.model.errors import GateplanError
from gateplan.model.rules.rule import Rule, join_list
from gateplan.model.scenario import CheckIn, Scenario, Turn
from gateplan.model.stays import tow_times
from gateplan.resources.counters.demand import flights_served
from gateplan.resources.counters.departures import turn_of


def schedule_record(scenario: Scenario, flight: Demand) -> Turn | CheckIn | None:
    """The row that holds a flight's times. A check-in follows its turn, if it has one.

    Desks that are worked out from the queues of several flights have no row.
    """
    if isinstance(flight, Turn):
        return flight
    if not isinstance(flight, CheckIn):
        return scenario.turn.get(flight.id)
    by_number = [turn for turn in scenario.turns if turn.flight_out == flight.id]
    turns = flights_served(scenario, flight) or by_number
    # A shared pool may serve one flight for a while, but is not that flight's own.
    if len(turns) == 1 and (scenario.checkins or flight.group in ("", turns[0].id)):
        return turns[0] if turns is by_number else turn_of(scenario, turns[0])
    return flight if scenario.checkins else None


def with_checkin_hours(scenario: Scenario, id: str, hours: Span | None) -> Scenario:
    """For a row of the check-in table. With no hours, the row is gone."""
    if hours is None:
        return replace(scenario, checkins=tuple(c for c in scenario.checkins if c.id != id))
    if hours[1] <= hours[0]:
        raise GateplanError(f"The check-in of {id} must close after it opens.")
    rows = (
        replace(c, open=hours[0], close=hours[1]) if c.id == id else c for c in scenario.checkins
    )
    return replace(scenario, checkins=tuple(rows))


def with_tow_times(scenario: Scenario, turn: Turn, parking: Span, now: int | None) -> Scenario:
    """With rules for this flight alone, by which it is towed off and on at these times."""
    (off, on), before = parking, tow_times(scenario, turn) or parking
    if not turn.arrival < off < on < turn.departure:
        stay = scenario.period(turn.arrival, turn.departure)
        raise GateplanError(f"{turn.id} must be towed off and then on within its stay, {stay}.")
    minutes = {"tow_arrival": off - turn.arrival, "tow_departure": turn.departure - on}
    for (rule, value), old, new in zip(minutes.items(), before, parking, strict=True):
        if new == old:
            continue
        if now is not None and min(old, new) <= now:
            raise GateplanError(f"A tow at {scenario.clock(min(old, new))} is in the past.")
        scenario = _with_own_rule(scenario, turn, rule, value)
    return scenario


def with_towing_allowed(scenario: Scenario, turn: Turn) -> Scenario:
    """With a rule for this flight alone, which lets it be towed."""
    return _with_own_rule(scenario, turn, "tow_after", _passenger_minutes(scenario, turn))


def would_be_towable(scenario: Scenario, flight: Demand) -> bool:
    """Whether it is long enough to be towed, and lacks only the permission."""
    if not isinstance(flight, Turn) or scenario.settings.max_tows == 0:
        return False
    is_long = flight.departure - flight.arrival > _passenger_minutes(scenario, flight)
    return is_long and tow_times(scenario, flight) is None


def _passenger_minutes(scenario: Scenario, turn: Turn) -> int:
    return sum(scenario.setting_for(turn, name) for name in ("tow_arrival", "tow_departure"))


def _with_own_rule(scenario: Scenario, turn: Turn, rule: str, minutes: int) -> Scenario:
    """It replaces an earlier one like it, and goes last so that it wins."""
    what = {"tow_after": "Towing", "tow_arrival": "Tow off", "tow_departure": "Tow on"}[rule]
    own = Rule(rule, f"{what} of {turn.id}", str(minutes), flight=join_list([turn.id]))
    others = (r for r in scenario.rules if replace(r, value=own.value, off=None) != own)
    return replace(scenario, rules=(*others, own))
