"""The independent judge of every plan. It reads the scenario, never a solver's arrays."""

from collections.abc import Sequence
from typing import Literal

from gateplan.model.counters import rules as counter_rules
from gateplan.model.counters.demand import checkins
from gateplan.model.gates import rules as gate_rules
from gateplan.model.gates.rules import Places, Violation
from gateplan.model.scenario import CheckIn, Scenario, Turn

Kind = Literal["gates", "counters"]

FLIGHT_WORD: dict[Kind, str] = {"gates": "turn", "counters": "flight"}
PLACE_WORD: dict[Kind, str] = {"gates": "stand", "counters": "counter"}


def flights_of(scenario: Scenario, kind: Kind) -> Sequence[Turn | CheckIn]:
    """What a plan of this kind places."""
    return scenario.turns if kind == "gates" else checkins(scenario)


def places_of(scenario: Scenario, kind: Kind) -> list[str]:
    """Where a plan of this kind can put them."""
    return list(scenario.stand if kind == "gates" else scenario.counter_index)


def find_violations(scenario: Scenario, kind: Kind, places: Places) -> list[Violation]:
    ids = dict.fromkeys(flight.id for flight in flights_of(scenario, kind))
    known, word = {"", *places_of(scenario, kind)}, PLACE_WORD[kind]
    found = [Violation(f"{i} is missing from the plan.", (i,)) for i in ids if i not in places]
    for i, place in places.items():
        if i not in ids:
            found.append(Violation(f"{i} is in the plan but not in the schedule.", (i,)))
        elif place not in known:
            found.append(Violation(f"{i} is given {word} {place}, which does not exist.", (i,)))
    rules = gate_rules if kind == "gates" else counter_rules
    return [*found, *rules.violations(scenario, known_part(scenario, kind, places))]


def known_part(scenario: Scenario, kind: Kind, places: Places) -> dict[str, str]:
    """An entry for each flight of the scenario, unassigned unless its place exists."""
    known = set(places_of(scenario, kind))
    return {
        flight.id: places[flight.id] if places.get(flight.id) in known else ""
        for flight in flights_of(scenario, kind)
    }


def pin_conflicts(scenario: Scenario, kind: Kind) -> list[Violation]:
    """The pins that contradict the rules or each other."""
    return find_violations(scenario, kind, {f.id: f.pinned for f in flights_of(scenario, kind)})


def legal_part(scenario: Scenario, kind: Kind, places: Places) -> dict[str, str]:
    """The plan with pins enforced, and each flight that then breaks a rule unassigned."""
    pins = {flight.id: flight.pinned for flight in flights_of(scenario, kind) if flight.pinned}
    kept = known_part(scenario, kind, places) | pins
    for violation in find_violations(scenario, kind, kept):
        movable = [i for i in violation.ids if i not in pins]
        if movable and all(kept[i] for i in violation.ids):
            kept[movable[-1]] = ""
    return kept
