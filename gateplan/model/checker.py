"""The independent judge of every plan. It reads the scenario, never a solver's arrays."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal

from gateplan.model.counters import rules as counter_rules
from gateplan.model.counters.demand import checkin_word, checkins
from gateplan.model.gates import rules as gate_rules
from gateplan.model.gates.facts import with_free_parts_legal
from gateplan.model.gates.rules import Violation
from gateplan.model.gates.stays import (
    NO_TOWS,
    Places,
    Stands,
    Stay,
    Tows,
    is_pinned,
    pinned_stands,
    split_stands,
    stands_of,
    stays_of,
    tow_count,
    tow_times,
)
from gateplan.model.scenario import CheckIn, Scenario, Turn

Kind = Literal["gates", "counters"]

KINDS: tuple[Kind, ...] = ("gates", "counters")
PLACE_WORD: dict[Kind, str] = {"gates": "stand", "counters": "counter"}


def flights_of(scenario: Scenario, kind: Kind) -> Sequence[Turn | CheckIn]:
    """What a plan of this kind places."""
    return scenario.turns if kind == "gates" else checkins(scenario)


def flight_word(scenario: Scenario, kind: Kind) -> str:
    """What to call one of `flights_of` in a count."""
    return "turn" if kind == "gates" else checkin_word(scenario)


def places_of(scenario: Scenario, kind: Kind) -> list[str]:
    """Where a plan of this kind can put them."""
    return list(scenario.stand if kind == "gates" else scenario.counter_index)


def find_violations(
    scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS
) -> list[Violation]:
    found = list(_unknown_names(scenario, kind, places))
    known = known_part(scenario, kind, places)
    if kind == "counters":
        return [*found, *counter_rules.violations(scenario, known)]
    for turn in tows.keys() & known.keys():
        if reason := _impossible_tow(scenario, scenario.turn[turn], (known[turn], *tows[turn])):
            found.append(Violation(f"{turn} {reason}.", (turn,)))
    return [*found, *gate_rules.violations(scenario, known, known_tows(scenario, known, tows))]


def _unknown_names(scenario: Scenario, kind: Kind, places: Places) -> Iterator[Violation]:
    ids = dict.fromkeys(flight.id for flight in flights_of(scenario, kind))
    known, word = {"", *places_of(scenario, kind)}, PLACE_WORD[kind]
    yield from (Violation(f"{i} is missing from the plan.", (i,)) for i in ids if i not in places)
    for i, place in places.items():
        if i not in ids:
            yield Violation(f"{i} is in the plan but not in the schedule.", (i,))
        elif place not in known:
            yield Violation(f"{i} is given {word} {place}, which does not exist.", (i,))


def _impossible_tow(scenario: Scenario, turn: Turn, stands: Stands) -> str | None:
    if len(set(stands)) == 1:
        return None
    if not all(stands):
        return "is towed, but has no stand for part of its time"
    if unknown := [stand for stand in stands if stand not in scenario.stand]:
        return f"is towed to stand {unknown[0]}, which does not exist"
    return None if tow_times(scenario, turn) else "is towed, but the rules allow it no tow"


def known_part(scenario: Scenario, kind: Kind, places: Places) -> dict[str, str]:
    """An entry for each flight of the scenario, unassigned unless its place exists."""
    known = set(places_of(scenario, kind))
    return {
        flight.id: places[flight.id] if places.get(flight.id) in known else ""
        for flight in flights_of(scenario, kind)
    }


def known_tows(scenario: Scenario, places: Places, tows: Tows) -> dict[str, tuple[str, str]]:
    """The tows of turns that may be towed, between stands that exist."""
    return {
        turn: later
        for turn, later in tows.items()
        if turn in scenario.turn
        and {*later} != {places[turn]}
        and not _impossible_tow(scenario, scenario.turn[turn], (places[turn], *later))
    }


def is_tolerated(scenario: Scenario, kind: Kind, violation: Violation) -> bool:
    """Where the ramp says an aircraft is, it is: a plan records that even if it breaks a rule."""
    turns = (scenario.turn.get(flight) for flight in violation.ids)
    return kind == "gates" and any(turn and turn.reported and is_pinned(turn) for turn in turns)


def pin_conflicts(scenario: Scenario, kind: Kind) -> list[Violation]:
    """The pins that contradict the rules or each other."""
    if kind == "counters":
        return find_violations(scenario, kind, {c.id: c.pinned for c in checkins(scenario)})
    found, forced_tows = [], 0
    stays: list[Stay] = []
    for turn in filter(is_pinned, scenario.turns):
        pins = pinned_stands(turn)
        named = [pin for pin in pins if pin]
        if unknown := [pin for pin in named if pin not in scenario.stand]:
            message = f"{turn.id} is given stand {unknown[0]}, which does not exist."
            found.append(Violation(message, (turn.id,)))
        elif tow_times(scenario, turn):
            stays += stays_of(scenario, turn, pins)
            forced_tows += sum(a != b for a, b in pairwise(named))
        else:  # a pin on any part of it holds all of it
            stays += stays_of(scenario, turn, (named[0],) * 3)
    found += gate_rules.stay_violations(scenario, sorted(stays, key=lambda stay: stay.span))
    most = scenario.settings.max_tows
    if most is not None and forced_tows > most:
        found.append(
            Violation(f"The pins need {forced_tows} tows, and at most {most} are allowed.")
        )
    return found


def legal_plan(
    scenario: Scenario, kind: Kind, places: Places, tows: Tows = NO_TOWS
) -> tuple[dict[str, str], dict[str, tuple[str, str]]]:
    """The plan with pins enforced, and each unpinned flight that then breaks a rule unassigned."""
    kept, pinned = known_part(scenario, kind, places), set()
    if kind == "counters":
        pins = {checkin.id: checkin.pinned for checkin in checkins(scenario) if checkin.pinned}
        kept, towed, pinned = kept | pins, {}, set(pins)
    else:
        towed = known_tows(scenario, kept, tows)
        stands = {
            t.id: _with_pins(scenario, t, stands_of(t.id, kept, towed)) for t in scenario.turns
        }
        kept, towed = split_stands(with_free_parts_legal(scenario, stands))
        pinned = {turn.id for turn in scenario.turns if is_pinned(turn)}

    def unassign(flight: str) -> None:
        kept[flight] = ""
        towed.pop(flight, None)

    for violation in find_violations(scenario, kind, kept, towed):
        movable = [flight for flight in violation.ids if flight not in pinned]
        if movable and all(kept[flight] for flight in violation.ids):
            unassign(movable[-1])
    most = scenario.settings.max_tows
    for turn in [turn for turn in reversed(towed) if turn not in pinned]:
        if most is not None and tow_count(kept, towed) > most:
            unassign(turn)
    return kept, towed


def _with_pins(scenario: Scenario, turn: Turn, stands: Stands) -> Stands:
    """A free part keeps its stand if the pins were kept already, and else follows a pinned part."""
    pins = pinned_stands(turn)
    if all(pin in ("", stand) for pin, stand in zip(pins, stands, strict=True)):
        return stands
    arrives = next(filter(None, pins))
    if not tow_times(scenario, turn):
        return arrives, arrives, arrives
    parks = pins[1] or arrives
    return arrives, parks, pins[2] or parks
