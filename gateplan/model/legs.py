"""A turn's two flights, each with its scheduled, estimated and actual time.

News never overwrites a schedule. Whatever changes a time does so on the turn `as_scheduled`, and
`timed` then works out the times that plans go by. So a slip that is corrected leaves no trace.
"""

from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from gateplan.model.scenario import Scenario, Turn

LEGS = ("arrival", "departure")
QUICKEST_TURN = 40  # minutes, unless the schedule itself allows less
ABOUT_TO_LEAVE = 5  # minutes from now, for an aircraft that should have left

# The fields of a turn that go wherever that flight goes.
FIELDS = {
    "arrival": (
        "arrival", "scheduled_arrival", "estimated_arrival", "actual_arrival",
        "flight_in", "origin", "arrival_type", "passengers_in", "withdrawn_in", "heard_in",
        "resources_in",
    ),
    "departure": (
        "departure", "scheduled_departure", "estimated_departure", "actual_departure",
        "flight_out", "destination", "departure_type", "passengers_out", "withdrawn_out",
        "heard_out", "counters", "checkin_id", "airline_out", "resources_out",
    ),
}  # fmt: skip
_OF_LEG = {leg: attrgetter(*names[:6]) for leg, names in FIELDS.items()}
ENDING = {"arrival": "in", "departure": "out"}  # of such fields as `flight_in`
OTHER = {"arrival": "departure", "departure": "arrival"}


class Leg(NamedTuple):
    time: int  # that plans go by
    scheduled: int
    estimated: int | None
    actual: int | None
    flight: str
    airport: str  # at the far end
    is_assumed: bool  # the schedule has only the other leg


def leg_of(turn: Turn, direction: str) -> Leg:
    time, scheduled, estimated, actual, flight, airport = _OF_LEG[direction](turn)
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


def scheduled_times(turn: Turn) -> tuple[int, int]:
    due = turn.arrival if turn.scheduled_arrival is None else turn.scheduled_arrival
    return due, turn.departure if turn.scheduled_departure is None else turn.scheduled_departure


def as_scheduled(turn: Turn) -> Turn:
    """As a scenario's files have it."""
    if turn.scheduled_arrival is None and turn.scheduled_departure is None:
        return turn
    arrival, departure = scheduled_times(turn)
    return replace(
        turn, arrival=arrival, departure=departure, scheduled_arrival=None, scheduled_departure=None
    )


def best_known(turn: Turn, now: int | None = None) -> Turn:
    """By the actual times, else the estimates. A late arrival holds its departure up.

    `now` is given where movements are tracked, so that what is not reported has not happened.
    """
    due, leaves = scheduled_times(turn)
    arrival = _first(turn.actual_arrival, turn.estimated_arrival, due)
    if now is not None and is_awaited(turn):
        arrival = max(arrival, now)
    estimate = turn.estimated_departure
    if turn.actual_departure is not None:
        arrival, departure = min(arrival, turn.actual_departure), turn.actual_departure
    elif estimate is not None and estimate > arrival and not turn.arrival_is_newer:
        departure = estimate
    else:
        quickest = min(max(leaves - due, 0), QUICKEST_TURN)
        departure = max(_first(estimate, leaves), arrival + quickest)
    if now is not None and _is_yet_to_leave(turn) and not is_awaited(turn):
        departure = max(departure, now + ABOUT_TO_LEAVE)
    times = (
        arrival,
        departure,
        None if arrival == due else due,
        None if departure == leaves else leaves,
    )
    if times == (turn.arrival, turn.departure, turn.scheduled_arrival, turn.scheduled_departure):
        return turn
    return replace(
        turn,
        arrival=arrival,
        departure=departure,
        scheduled_arrival=times[2],
        scheduled_departure=times[3],
    )


def is_awaited(turn: Turn) -> bool:
    """Whether its on-block is still to be reported. Nobody reports an assumed time."""
    is_reported = turn.actual_arrival is not None or turn.actual_departure is not None
    return not is_reported and turn.assumed != "arrival"


def timed(scenario: Scenario) -> Scenario:
    """With the best-known times if its day is being run, and else the scheduled ones."""
    now = scenario.as_of if scenario.is_tracked else None
    if scenario.settings.live:
        turns = tuple(best_known(turn, now) for turn in scenario.turns)
    else:
        turns = tuple(map(as_scheduled, scenario.turns))
    return scenario if turns == scenario.turns else replace(scenario, turns=turns)


def gone_live(scenario: Scenario) -> Scenario:
    if scenario.settings.live:
        return scenario
    return timed(replace(scenario, settings=replace(scenario.settings, live=True)))


def leg_passengers(turn: Turn, leg: str) -> float:
    """Those who end their journey with the arrival, or start it with the departure."""
    this, other = turn.passengers_in, turn.passengers_out
    if leg == "departure":
        this, other = other, this
    total = turn.passengers or 0
    if turn.withdrawn_in or turn.withdrawn_out:
        flown = replace(turn, assumed="", withdrawn_in="", withdrawn_out="")
        return 0 if turn.assumed == leg else leg_passengers(flown, leg)
    if this is not None:
        return this
    if turn.assumed:
        return 0 if turn.assumed == leg else total
    return total / 2 if other is None else max(total - other, 0)


def local_passengers(turn: Turn) -> float:
    return sum(leg_passengers(turn, leg) for leg in LEGS)


def _is_yet_to_leave(turn: Turn) -> bool:
    return turn.actual_departure is None and turn.assumed != "departure"


def _first(*times: int | None) -> int:
    for time in times:
        if time is not None:
            return time
    raise AssertionError("the last is always a time")
