"""What changed during the day, applied to a scenario."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from gateplan.model.aircraft import with_dimensions
from gateplan.model.errors import GateplanError
from gateplan.model.gates.delays import Delays
from gateplan.model.gates.scores import leg_passengers, local_passengers
from gateplan.model.gates.stays import PARTS, pinned_stands, pinned_to
from gateplan.model.scenario import CheckIn, Closure, Scenario, Turn

OF_THE_DEPARTURE = (
    "departure", "flight_out", "destination", "departure_type", "actual_departure", "counters",
)  # fmt: skip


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
    """The scenario as it now is."""
    turns = dict(scenario.turn)
    for update in (item for item in news if isinstance(item, Update)):
        if update.cancelled:
            turns.pop(update.id, None)
            continue
        turn = turns.get(update.id) or Turn(update.id, update.arrival or 0, update.departure or 0)
        turn = replace(turn, counters=0) if update.unplanned else turn
        turns[update.id] = _reported(_retyped(_retimed(turn, update, now), update), update)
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
    )


def with_swapped_departures(scenario: Scenario, first: str, second: str) -> Scenario:
    """Each of two aircraft leaves as the other was to. Passengers follow their flight."""
    swap, turns = {first: second, second: first}, dict(scenario.turn)
    for own, other in ((scenario.turn[a], scenario.turn[b]) for a, b in swap.items()):
        if other.departure < own.arrival:
            raise GateplanError(f"{own.id} arrives after {other.id} leaves, so they cannot swap.")
        turn = replace(own, **{name: getattr(other, name) for name in OF_THE_DEPARTURE})
        if local_passengers(own) or local_passengers(other):
            coming, going = leg_passengers(own, "arrival"), leg_passengers(other, "departure")
            coming, going = round(coming), round(going)
            turn = replace(turn, passengers=None, passengers_in=coming, passengers_out=going)
        guessed = "departure" if other.assumed == "departure" else ""
        turns[own.id] = replace(turn, assumed=own.assumed if own.assumed == "arrival" else guessed)
    transfers = (replace(t, outbound=swap.get(t.outbound, t.outbound)) for t in scenario.transfers)
    checkins = (replace(c, id=swap.get(c.id, c.id)) for c in scenario.checkins)
    return replace(
        scenario, turns=tuple(turns.values()), transfers=tuple(transfers), checkins=tuple(checkins)
    )


def with_following_checkins(old: Scenario, new: Scenario, now: int | None) -> Scenario:
    """A row of the `checkin` table follows the departure whose id or flight number it has.

    Both scenarios count from one day. If the table itself was edited, the edit stands.
    """
    if not new.checkins or new.checkins != old.checkins:
        return new
    return replace(new, checkins=tuple(_following(old, new, now)))


def _following(old: Scenario, new: Scenario, now: int | None) -> Iterator[CheckIn]:
    was, is_now = ({turn.flight_out: turn for turn in own.turns} | own.turn for own in (old, new))
    for checkin in old.checkins:
        before = was.get(checkin.id)
        if before is None:
            yield checkin
        elif after := is_now.get(checkin.id) or new.turn.get(before.id):
            delay = after.departure - before.departure
            is_open = now is not None and checkin.open <= now
            opens = checkin.open if is_open else checkin.open + delay
            yield replace(checkin, open=opens, close=max(checkin.close + delay, opens + 1))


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


def _retimed(turn: Turn, update: Update, now: int | None) -> Turn:
    """A delay moves both times, or only the departure once the aircraft is in."""
    arrival = turn.arrival + (update.delay if now is None or turn.arrival > now else 0)
    arrival = arrival if update.arrival is None else update.arrival
    quickest = min(turn.departure - turn.arrival, Delays().minimum_turn)
    departure = max(turn.departure + update.delay, arrival + quickest)
    departure = departure if update.departure is None else max(update.departure, arrival)
    return replace(turn, arrival=arrival, departure=departure)


def _retyped(turn: Turn, update: Update) -> Turn:
    if not update.aircraft and not update.size:
        return turn
    blank = replace(turn, aircraft=update.aircraft, size=update.size, wingspan=None, length=None)
    return with_dimensions(replace(blank, bridge=None) if update.aircraft else blank)
