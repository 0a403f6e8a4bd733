"""A turn's two flights, each with its scheduled, estimated and actual time.

News never overwrites a schedule. Whatever changes a time does so on the turn `as_scheduled`, and
`timed` then works out the times that plans go by. So a slip that is corrected leaves no trace.
"""

from dataclasses import replace
from typing import NamedTuple

from gateplan.model.scenario import Scenario, Turn

LEGS = ("arrival", "departure")
QUICKEST_TURN = 40  # minutes, unless the schedule itself allows less

# The fields of a turn that go wherever that flight goes.
FIELDS = {
    "arrival": (
        "arrival", "scheduled_arrival", "estimated_arrival", "actual_arrival",
        "flight_in", "origin", "arrival_type", "passengers_in",
    ),
    "departure": (
        "departure", "scheduled_departure", "estimated_departure", "actual_departure",
        "flight_out", "destination", "departure_type", "passengers_out",
        "counters", "checkin_id", "airline_out",
    ),
}  # fmt: skip


class Leg(NamedTuple):
    time: int  # that plans go by
    scheduled: int
    estimated: int | None
    actual: int | None
    flight: str
    airport: str  # at the far end
    is_assumed: bool  # the schedule has only the other leg


def leg_of(turn: Turn, direction: str) -> Leg:
    time, scheduled, estimated, actual, flight, airport = (
        getattr(turn, name) for name in FIELDS[direction][:6]
    )
    scheduled = time if scheduled is None else scheduled
    return Leg(time, scheduled, estimated, actual, flight, airport, turn.assumed == direction)


def real_leg(turn: Turn) -> str:
    """Its first leg that is not assumed."""
    return "departure" if turn.assumed == "arrival" else "arrival"


def with_leg(turn: Turn, direction: str, source: Turn) -> Turn:
    """The same aircraft, flying another turn's arrival or departure."""
    assumed = turn.assumed if turn.assumed != direction else ""
    assumed = assumed or (direction if source.assumed == direction else "")
    flight = {name: getattr(source, name) for name in FIELDS[direction]}
    return replace(turn, **flight, assumed=assumed)


def as_scheduled(turn: Turn) -> Turn:
    """As a scenario's files have it."""
    if turn.scheduled_arrival is None and turn.scheduled_departure is None:
        return turn
    arrival, departure = (leg_of(turn, direction).scheduled for direction in LEGS)
    return replace(
        turn, arrival=arrival, departure=departure, scheduled_arrival=None, scheduled_departure=None
    )


def best_known(turn: Turn) -> Turn:
    """By the actual times, else the estimates. A late arrival holds its departure up."""
    reported = turn.estimated_arrival, turn.actual_arrival
    if reported == (turn.estimated_departure, turn.actual_departure) == (None, None):
        return as_scheduled(turn)
    comes, goes = (leg_of(turn, direction) for direction in LEGS)
    arrival = _first(comes.actual, comes.estimated, comes.scheduled)
    if goes.actual is not None:
        arrival, departure = min(arrival, goes.actual), goes.actual
    elif goes.estimated is not None and goes.estimated > arrival and not turn.arrival_is_newer:
        departure = goes.estimated
    else:
        quickest = min(max(goes.scheduled - comes.scheduled, 0), QUICKEST_TURN)
        departure = max(_first(goes.estimated, goes.scheduled), arrival + quickest)
    return replace(
        turn,
        arrival=arrival,
        departure=departure,
        scheduled_arrival=None if arrival == comes.scheduled else comes.scheduled,
        scheduled_departure=None if departure == goes.scheduled else goes.scheduled,
    )


def timed(scenario: Scenario) -> Scenario:
    """With the best-known times if its day is being run, and else the scheduled ones."""
    turns = tuple(map(best_known if scenario.settings.live else as_scheduled, scenario.turns))
    return scenario if turns == scenario.turns else replace(scenario, turns=turns)


def gone_live(scenario: Scenario) -> Scenario:
    return timed(replace(scenario, settings=replace(scenario.settings, live=True)))


def leg_passengers(turn: Turn, leg: str) -> float:
    """Those who end their journey with the arrival, or start it with the departure."""
    this, other = turn.passengers_in, turn.passengers_out
    if leg == "departure":
        this, other = other, this
    total = turn.passengers or 0
    if this is not None:
        return this
    if turn.assumed:
        return 0 if turn.assumed == leg else total
    return total / 2 if other is None else max(total - other, 0)


def local_passengers(turn: Turn) -> float:
    return sum(leg_passengers(turn, leg) for leg in LEGS)


def _first(*times: int | None) -> int:
    return next(time for time in times if time is not None)
