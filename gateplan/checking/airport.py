"""What cannot be right about an airport's set-up, although every row of it can be read."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from gateplan.model.resources import word_for
from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.model.stays import PARTS, Stay, pinned_to
from gateplan.resources.shared.needs import serves
from gateplan.resources.stands.rules import blocking, stay_misfit

_TOO_NEAR, _TOO_FAR = 15, 200  # metres between two noses, and between two neighbours

Doubt = tuple[str, list[str]]  # what is wrong, and with what


def doubts(scenario: Scenario) -> list[Doubt]:
    found = (*_of_fit(scenario), *_of_stands(scenario), *_of_resources(scenario))
    return [(words, names) for words, names in found if names]


def _of_fit(scenario: Scenario) -> Iterator[Doubt]:
    """On an empty apron with nothing closed or pinned. One turn stands for all that are alike."""
    turns = tuple(pinned_to(turn, ("", "", "")) for turn in scenario.turns)
    empty = replace(scenario, turns=turns, closures=(), resources=(), preferences=())
    alike: dict[object, list[Turn]] = {}
    for turn in turns if scenario.stands else ():
        aircraft = turn.size, turn.wingspan, turn.length, turn.bridge, turn.night_stop
        traits = aircraft, turn.terminal, turn.arrival_type, turn.departure_type
        alike.setdefault((traits, empty.rules_for(turn)), []).append(turn)

    def fits(turn: Turn, stand: str, part: str) -> bool:
        times = turn.arrival, turn.departure, turn.departure
        return not stay_misfit(empty, Stay(turn, stand, *times, (part,)))

    def is_of_use(stand: Stand) -> bool:
        parts = PARTS[1:2] if stand.parking_only else PARTS[::2]
        return any(fits(own[0], stand.name, part) for own in alike.values() for part in parts)

    if alike:
        yield "No flight fits these stands", [s.name for s in scenario.stands if not is_of_use(s)]
    homeless = (
        own
        for own in alike.values()
        if not all(any(fits(own[0], stand, part) for stand in scenario.stand) for part in PARTS)
    )
    yield "No stand fits these flights", [turn.id for own in homeless for turn in own]


def _of_stands(scenario: Scenario) -> Iterator[Doubt]:
    stands = scenario.stands
    yield (
        "These name themselves as a neighbour or as blocked",
        [stand.name for stand in stands if stand.name in (*stand.neighbours, *stand.blocks)],
    )
    yield (
        "These have a bridge, but are for parking only",
        [stand.name for stand in stands if stand.bridge and stand.parking_only],
    )
    # Positions that are not from a map may be in any unit.
    placed = {
        s.name: (s.x, s.y or 0) for s in stands if s.x is not None and scenario.settings.map_credit
    }
    yield (
        "These are too near for an aircraft on each, but neither blocks the other",
        [
            f"{a} and {b}"
            for a, b in combinations(placed, 2)
            if math.dist(placed[a], placed[b]) < _TOO_NEAR
            if not blocking(scenario.stand[a], scenario.stand[b])
        ],
    )
    yield (
        f"These are neighbours or block each other, but are over {_TOO_FAR} m apart",
        [
            f"{a} and {b}"
            for a in placed
            for b in scenario.linked[a]
            if a < b and b in placed and math.dist(placed[a], placed[b]) > _TOO_FAR
        ],
    )


def _of_resources(scenario: Scenario) -> Iterator[Doubt]:
    in_use = [stand.name for stand in scenario.stands if not stand.parking_only]
    for kind, resources in scenario.resource.items() if in_use else ():
        served = {n: {s for s in in_use if serves(scenario, r, s)} for n, r in resources.items()}
        reached = set().union(*served.values())
        yield f"No {word_for(kind)} serves these stands", [s for s in in_use if s not in reached]
        yield f"These {word_for(kind)}s serve no stand", [n for n, own in served.items() if not own]
