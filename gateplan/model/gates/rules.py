"""The gate rules, stated on the scenario itself and in a planner's words.

`misfit` holds the rules about one aircraft and one stand, and `clash` those about two aircraft.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from gateplan.model.gates.stays import (
    LEGS,
    NO_TOWS,
    PARTS,
    Places,
    Stay,
    Tows,
    all_stays,
    pinned_stands,
    tow_count,
)
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Span, Stand, Turn, overlap


@dataclass(frozen=True)
class Violation:
    """A broken rule, and the ids of the flights that break it."""

    message: str
    ids: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.message


def misfit(
    scenario: Scenario,
    turn: Turn,
    stand: Stand,
    span: Span | None = None,
    parts: Sequence[str] = PARTS,
) -> str | None:
    """Why the turn, or these parts of it, may not use the stand even when the apron is empty."""
    legs = [leg for leg in LEGS if leg in parts]
    return (
        _pinned_elsewhere(turn, stand, parts)
        or _ruled_out(scenario, turn, stand)
        or _needs_a_remote_stand(turn, stand, parts)
        or _wrong_size(scenario, turn, stand)
        or _wrong_for_passengers(turn, stand, legs)
        or _against_house_rules(scenario, turn, stand, legs)
        or _closed(scenario, stand, span or scenario.span(turn))
    )


def _pinned_elsewhere(turn: Turn, stand: Stand, parts: Sequence[str]) -> str | None:
    if turn.pinned and turn.pinned != stand.name:
        return f"it is pinned to stand {turn.pinned}"
    for part, pin in zip(PARTS, pinned_stands(turn), strict=True):
        if part in parts and pin not in ("", stand.name):
            return f"its {part} is pinned to stand {pin}"
    return None


def _ruled_out(scenario: Scenario, turn: Turn, stand: Stand) -> str | None:
    forbidden = scenario.preference.get((turn.id, stand.name), 0) is None
    return "the stand is ruled out for this turn" if forbidden else None


def _needs_a_remote_stand(turn: Turn, stand: Stand, parts: Sequence[str]) -> str | None:
    if stand.bridge and turn.bridge is False:
        return "the aircraft cannot use a bridge"
    if stand.bridge and turn.night_stop and "parking" in parts:
        return "a night stop parks remotely"
    return None


def _wrong_size(scenario: Scenario, turn: Turn, stand: Stand) -> str | None:
    if turn.size and turn.size > (stand.max_size or "F"):
        return f"a size {turn.size} aircraft is too large for the stand"
    if turn.size and turn.size < stand.min_size:
        return f"a size {turn.size} aircraft is too small for the stand"
    if turn.wingspan is not None and stand.width is not None:
        needed = turn.wingspan + 2 * scenario.settings.safety_distance
        if needed > stand.width:
            return f"the stand is narrower than the {needed:g} m that wings and clearance need"
    if turn.length is not None and stand.length is not None and turn.length > stand.length:
        return f"an aircraft of {turn.length:g} m is too long for the stand"
    return None


def _wrong_for_passengers(turn: Turn, stand: Stand, legs: Sequence[str]) -> str | None:
    """These bind only while passengers leave or board."""
    if not legs:
        return None
    if stand.parking_only:
        return "the stand is for parking only"
    if turn.terminal and stand.terminal and turn.terminal != stand.terminal:
        return f"the stand is not in terminal {turn.terminal}"
    for leg, label, accepted in (
        ("arrival", turn.arrival_type, stand.arrival_types),
        ("departure", turn.departure_type, stand.departure_types),
    ):
        if leg in legs and label and accepted and label not in accepted:
            return f"the stand does not take {leg}s of type {label}"
    return None


def _against_house_rules(
    scenario: Scenario, turn: Turn, stand: Stand, legs: Sequence[str]
) -> str | None:
    for rule in scenario.rules_for(turn):
        if forbids(rule, stand, legs):
            return f"{rule.quoted} does not allow it"
    return None


def forbids(rule: Rule, stand: Stand, legs: Sequence[str] = LEGS) -> bool:
    """Whether a rule keeps a stay with these legs, of a turn that it selects, off the stand."""
    if rule.rule not in ("only", "never") or (rule.leg and rule.leg not in legs):
        return False
    named = rule.names_stand(stand.name, stand.groups)
    if rule.rule == "never":
        return named
    return bool(legs) and not named  # `only` is about passengers, so it leaves parking free


def _closed(scenario: Scenario, stand: Stand, span: Span) -> str | None:
    for closed in scenario.closed(stand=stand.name):
        if overlap(span, closed):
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


def neighbour_rule(scenario: Scenario, turn: Turn, stand: Stand) -> Rule | None:
    """The strictest limit on the size of the turn's neighbours while it is on this stand."""
    limits = (
        rule
        for rule in scenario.rules_for(turn)
        if rule.rule == "neighbour_size" and rule.names_stand(stand.name, stand.groups)
    )
    return min(limits, key=lambda rule: rule.value, default=None)


def obstruction(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    """Why there is no physical room for both aircraft at once."""
    if here.name == there.name:
        return "a stand holds one aircraft at a time"
    if blocking(here, there):
        return "these stands cannot be in use together"
    if not adjacent(here, there):
        return None
    if is_large(scenario, a) and is_large(scenario, b):
        limit = scenario.settings.separate_size
        return f"two aircraft of size {limit} or larger may not be neighbours"
    for turn, stand, neighbour in ((a, here, b), (b, there, a)):
        rule = neighbour_rule(scenario, turn, stand)
        if rule and neighbour.size > rule.value:
            return f"{rule.quoted} allows no neighbour larger than size {rule.value}"
    return None


def clash(scenario: Scenario, a: Turn, here: Stand, b: Turn, there: Stand) -> str | None:
    """Why two turns on the ground together cannot have these stands."""
    if reason := obstruction(scenario, a, here, b, there):
        return reason
    differ = a.handler and b.handler and a.handler != b.handler
    if scenario.settings.separate_handlers and differ and adjacent(here, there):
        return f"handlers {a.handler} and {b.handler} may not work on neighbouring stands"
    return None


def stay_misfit(scenario: Scenario, stay: Stay) -> str | None:
    return misfit(scenario, stay.turn, scenario.stand[stay.stand], stay.span, stay.parts)


def stay_clash(scenario: Scenario, a: Stay, b: Stay) -> str | None:
    """Why two stays cannot both hold. An aircraft is never in its own way."""
    if a.turn.id == b.turn.id or not overlap(a.span, b.span):
        return None
    return clash(scenario, a.turn, scenario.stand[a.stand], b.turn, scenario.stand[b.stand])


def violations(scenario: Scenario, places: Places, tows: Tows = NO_TOWS) -> Iterator[Violation]:
    """Every rule that a gate plan breaks. It names known turns and stands, and possible tows."""
    for turn in scenario.turns:
        if not places[turn.id] and (pin := next(filter(None, pinned_stands(turn)), "")):
            yield Violation(f"{turn.id} is pinned to stand {pin} but is unassigned.", (turn.id,))
    yield from stay_violations(scenario, all_stays(scenario, places, tows))
    count, most = tow_count(places, tows), scenario.settings.max_tows
    if most is not None and count > most:
        yield Violation(f"The plan has {count} tows, and at most {most} are allowed.")


def stay_violations(scenario: Scenario, stays: Iterable[Stay]) -> Iterator[Violation]:
    """The misfits and clashes of stays that come in order of time."""
    on_stand: dict[str, list[Stay]] = defaultdict(list)
    for stay in stays:
        name = stay.turn.id
        if reason := stay_misfit(scenario, stay):
            yield Violation(f"{name} cannot use stand {stay.stand}: {reason}.", (name,))
        for stand in (stay.stand, *scenario.linked[stay.stand]):
            on_stand[stand] = [held for held in on_stand[stand] if held.free_at > stay.arrival]
            for other in on_stand[stand]:
                if reason := stay_clash(scenario, other, stay):
                    shared = scenario.period(stay.arrival, min(stay.free_at, other.free_at))
                    yield Violation(
                        f"{name} on stand {stay.stand} clashes with {other.turn.id} on stand "
                        f"{stand} at {shared} (buffer included): {reason}.",
                        (other.turn.id, name),
                    )
        on_stand[stay.stand].append(stay)
