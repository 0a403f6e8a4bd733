"""What changed during the day, applied to the scenario that a plan was made from."""

from dataclasses import dataclass, replace

from gateplan.model.aircraft import with_dimensions
from gateplan.model.gates.delays import Delays
from gateplan.model.scenario import Closure, Scenario, Turn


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


def apply_updates(
    scenario: Scenario, news: list[Update | Closure], now: int
) -> tuple[Scenario, dict[str, str]]:
    """The scenario as it now is, and in words what happened to each flight."""
    turns, told = dict(scenario.turn), {}
    for update in (item for item in news if isinstance(item, Update)):
        before = turns.get(update.id)
        if update.cancelled:
            turns.pop(update.id, None)
            told[update.id] = "cancelled"
            continue
        turn = before or Turn(update.id, update.arrival or 0, update.departure or 0)
        turns[update.id] = turn = _retyped(_retimed(turn, update, now), update)
        parts = ["extra flight" if update.id not in scenario.turn else ""]
        if before and (before.arrival, before.departure) != (turn.arrival, turn.departure):
            parts.append(f"now {scenario.period(turn.arrival, turn.departure)}")
        if before and (update.aircraft or update.size):
            parts.append(f"now {update.aircraft or 'size ' + update.size}")
        told[update.id] = ", ".join(filter(None, [told.get(update.id), *parts]))
    changed = replace(
        scenario,
        turns=tuple(turns.values()),
        closures=(*scenario.closures, *(item for item in news if isinstance(item, Closure))),
        preferences=tuple(p for p in scenario.preferences if p.turn in turns),
        transfers=tuple(
            t for t in scenario.transfers if t.inbound in turns and t.outbound in turns
        ),
    )
    return changed, told


def _retimed(turn: Turn, update: Update, now: int) -> Turn:
    """A delay moves both times, or only the departure once the aircraft is in."""
    arrival = turn.arrival + (update.delay if turn.arrival > now else 0)
    arrival = arrival if update.arrival is None else update.arrival
    quickest = min(turn.departure - turn.arrival, Delays().minimum_turn)
    departure = max(turn.departure + update.delay, arrival + quickest)
    departure = departure if update.departure is None else max(update.departure, arrival)
    return replace(turn, arrival=arrival, departure=departure)


def _retyped(turn: Turn, update: Update) -> Turn:
    if not update.aircraft and not update.size:
        return turn
    blank = replace(turn, aircraft=update.aircraft, size=update.size, wingspan=None)
    return with_dimensions(replace(blank, bridge=None) if update.aircraft else blank)
