"""What changed during the day, applied to a scenario."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from gateplan.model.aircraft import with_dimensions
from gateplan.model.errors import GateplanError
from gateplan.model.legs import (
    LEGS,
    best_known,
    leg_of,
    leg_passengers,
    local_passengers,
    scheduled_times,
    timed,
    with_leg,
)
from gateplan.model.scenario import Closure, Scenario, Turn
from gateplan.model.stays import PARTS, pinned_stands, pinned_to


@dataclass(frozen=True)
class Update:
    """News of one flight. With an id that the schedule lacks, it is an extra flight."""

    id: str
    delay: int = 0
    arrival: int | None = None
    departure: int | None = None
    aircraft: str = ""
    size: str = ""
    cancelled: bool = False
    stand: str = ""  # where the ramp says that it is, or will be
    parts: tuple[str, ...] = PARTS  # of a towed turn, that are on that stand
    unplanned: bool = False  # an extra aircraft for which nobody checks in


def apply_updates(
    scenario: Scenario, news: Sequence[Update | Closure], now: int | None = None
) -> Scenario:
    """On a live day new times are estimates. Otherwise they take the place of the schedule."""
    turns = dict(scenario.turn)
    for update in (item for item in news if isinstance(item, Update)):
        if update.cancelled:
            turns.pop(update.id, None)
            continue
        turn = turns.get(update.id) or Turn(update.id, update.arrival or 0, update.departure or 0)
        turn = replace(turn, counters=0) if update.unplanned else turn
        turn = _retimed(turn, update, now, scenario.settings.live)
        turns[update.id] = _reported(_retyped(turn, update), update)
    closures = (item for item in news if isinstance(item, Closure))
    changed = with_turns(scenario, list(turns.values()))
    return replace(changed, closures=(*scenario.closures, *closures))


def with_turns(scenario: Scenario, turns: Sequence[Turn]) -> Scenario:
    """With these turns in place of its own, and no row left about a turn that is gone."""
    ids = {turn.id for turn in turns}
    return replace(
        scenario,
        turns=tuple(turns),
        preferences=tuple(p for p in scenario.preferences if p.turn in ids),
        transfers=tuple(t for t in scenario.transfers if {t.inbound, t.outbound} <= ids),
        cancelled=tuple(gone for gone in scenario.cancelled if gone.turn.id not in ids),
    )


def with_swapped_departures(scenario: Scenario, first: str, second: str) -> Scenario:
    """Each of two aircraft leaves as the other was to. Passengers and desks follow their flight."""
    swap, turns = {first: second, second: first}, dict(scenario.turn)
    for turn, other in ((scenario.turn[a], scenario.turn[b]) for a, b in swap.items()):
        if other.departure < turn.arrival:
            raise GateplanError(f"{turn.id} arrives after {other.id} leaves, so they cannot swap.")
        swapped = as_departure_of(with_leg(turn, "departure", other), other)
        if local_passengers(turn) or local_passengers(other):
            coming, going = leg_passengers(turn, "arrival"), leg_passengers(other, "departure")
            coming, going = round(coming), round(going)
            swapped = replace(swapped, passengers=None, passengers_in=coming, passengers_out=going)
        turns[turn.id] = in_order(swapped)
    transfers = (replace(t, outbound=swap.get(t.outbound, t.outbound)) for t in scenario.transfers)
    return timed(replace(scenario, turns=tuple(turns.values()), transfers=tuple(transfers)))


def as_departure_of(turn: Turn, source: Turn) -> Turn:
    """The turn's departure keeps the check-in and the airline that it had in another turn."""
    checkin, airline = source.checkin_id or source.id, source.airline_out or source.airline
    return replace(
        turn,
        checkin_id="" if checkin == turn.id else checkin,
        airline_out="" if airline == turn.airline else airline,
    )


def in_order(turn: Turn) -> Turn:
    """Two legs may fit only by their estimates. A turn's schedule must be possible too."""
    arrival, departure = scheduled_times(turn)
    if arrival <= departure:
        return turn
    return replace(turn, scheduled_arrival=departure, estimated_arrival=turn.arrival)


def _reported(turn: Turn, update: Update) -> Turn:
    if not update.stand:
        return turn
    # An earlier report of another part still holds. A mere pin gives way to the fact.
    known = pinned_stands(turn) if turn.reported else ("", "", "")
    arrives, parks, departs = (
        update.stand if part in update.parts else stand
        for part, stand in zip(PARTS, known, strict=True)
    )
    return replace(pinned_to(turn, (arrives, parks, departs)), reported=True)


def _retimed(turn: Turn, update: Update, now: int | None, is_live: bool) -> Turn:
    """A delay moves both times, or only the departure once the aircraft is in."""
    arrival, departure = update.arrival, update.departure
    if update.delay and arrival is None and (now is None or turn.arrival > now):
        arrival = turn.arrival + update.delay
    if update.delay and departure is None:
        departure = turn.departure + update.delay
    if (arrival, departure) in ((None, None), (turn.arrival, turn.departure)):
        return turn
    if is_live:
        return _told(turn, arrival, departure)
    told = _told(Turn(turn.id, turn.arrival, turn.departure), arrival, departure)
    return replace(turn, arrival=told.arrival, departure=told.departure)


def _told(turn: Turn, arrival: int | None, departure: int | None) -> Turn:
    """A new time is an estimate, unless it corrects an actual one."""
    times: dict[str, Any] = {}
    for direction, time in zip(LEGS, (arrival, departure), strict=True):
        if time is not None:
            firmness = "estimated" if leg_of(turn, direction).actual is None else "actual"
            times[f"{firmness}_{direction}"] = time
    is_newer = departure is None and turn.estimated_departure is not None
    return best_known(replace(turn, **times, arrival_is_newer=is_newer or None))


def _retyped(turn: Turn, update: Update) -> Turn:
    if not update.aircraft and not update.size:
        return turn
    blank = replace(turn, aircraft=update.aircraft, size=update.size, wingspan=None, length=None)
    return with_dimensions(replace(blank, bridge=None) if update.aircraft else blank)
