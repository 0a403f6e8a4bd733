"""The gate rules, stated on the scenario itself and in a planner's words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from gateplan.model.scenario import Scenario, Stand, Turn, overlap

Places = Mapping[str, str]  # turn or check-in id -> stand or first counter; "" is unassigned


@dataclass(frozen=True)
class Violation:
    """A broken rule, and the ids of the flights that break it."""

    message: str
    ids: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.message


def misfit(scenario: Scenario, turn: Turn, stand: Stand) -> str | None:
    """Why the turn may not use the stand even when the apron is empty."""
    if turn.pinned and turn.pinned != stand.name:
        return f"it is pinned to stand {turn.pinned}"
    if scenario.preference.get((turn.id, stand.name), 0) is None:
        return "the stand is ruled out for this turn"
    if stand.bridge and turn.bridge is False:
        return "the aircraft cannot use a bridge"
    if stand.bridge and turn.night_stop:
        return "a night stop parks remotely"
    if turn.size and turn.size > (stand.max_size or "F"):
        return f"a size {turn.size} aircraft is too large for the stand"
    if turn.size and turn.size < stand.min_size:
        return f"a size {turn.size} aircraft is too small for the stand"
    if turn.wingspan is not None and stand.width is not None:
        needed = turn.wingspan + 2 * scenario.settings.safety_distance
        if needed > stand.width:
            return f"the stand is narrower than the {needed:g} m that wings and clearance need"
    if turn.terminal and stand.terminal and turn.terminal != stand.terminal:
        return f"the stand is not in terminal {turn.terminal}"
    for legs, label, accepted in (
        ("arrivals", turn.arrival_type, stand.arrival_types),
        ("departures", turn.departure_type, stand.departure_types),
    ):
        if label and accepted and label not in accepted:
            return f"the stand does not take {legs} of type {label}"
    for closed in scenario.closed(stand=stand.name):
        if overlap(scenario.span(turn), closed):
            return f"the stand is closed {scenario.period(*closed)}"
    return None


def blocking(a: Stand, b: Stand) -> bool:
    return b.name in a.blocks or a.name in b.blocks


def adjacent(a: Stand, b: Stand) -> bool:
    return b.name in a.neighbours or a.name in b.neighbours


def is_large(scenario: Scenario, turn: Turn) -> bool:
    """Whether the wingtip rule applies to the turn."""
    limit = scenario.settings.separate_size
    return bool(limit) and turn.size >= limit


def obstruction(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    """Why there is no physical room for both aircraft at once."""
    if here.name == there.name:
        return "a stand holds one aircraft at a time"
    if blocking(here, there):
        return "these stands cannot be in use together"
    if adjacent(here, there) and is_large(scenario, a) and is_large(scenario, b):
        limit = scenario.settings.separate_size
        return f"two aircraft of size {limit} or larger may not be neighbours"
    return None


def clash(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    """Why two turns on the ground together cannot have these stands."""
    if reason := obstruction(scenario, a, here, b, there):
        return reason
    differ = a.handler and b.handler and a.handler != b.handler
    if scenario.settings.separate_handlers and differ and adjacent(here, there):
        return f"handlers {a.handler} and {b.handler} may not work on neighbouring stands"
    return None


def violations(scenario: Scenario, places: Places) -> Iterator[Violation]:
    """Every rule that a gate plan breaks. The plan names known turns and stands only."""
    on_ground: list[tuple[Turn, Stand]] = []
    for turn in sorted(scenario.turns, key=scenario.span):
        if not places[turn.id]:
            if turn.pinned:
                message = f"{turn.id} is pinned to stand {turn.pinned} but is unassigned."
                yield Violation(message, (turn.id,))
            continue
        stand, span = scenario.stand[places[turn.id]], scenario.span(turn)
        if reason := misfit(scenario, turn, stand):
            yield Violation(f"{turn.id} cannot use stand {stand.name}: {reason}.", (turn.id,))
        on_ground = [held for held in on_ground if overlap(scenario.span(held[0]), span)]
        for other, there in on_ground:
            if reason := clash(scenario, other, there, turn, stand):
                shared = scenario.period(span[0], min(span[1], scenario.span(other)[1]))
                yield Violation(
                    f"{turn.id} on stand {stand.name} clashes with {other.id} on stand "
                    f"{there.name} at {shared} (buffer included): {reason}.",
                    (other.id, turn.id),
                )
        on_ground.append((turn, stand))
