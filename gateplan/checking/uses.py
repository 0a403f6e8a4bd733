"""The checker's part for boarding gates, belts and other resources."""

from collections.abc import Iterator
from dataclasses import replace

from gateplan.model.breach import Breach
from gateplan.model.resources import Uses
from gateplan.model.scenario import Scenario
from gateplan.model.stays import NO_TOWS, Places, Tows
from gateplan.resources.shared.kind import SharedKind
from gateplan.resources.shared.needs import has_begun, leg_stands, needs, with_uses


def resource_breaches(scenario: Scenario, places: Places, tows: Tows, uses: Uses) -> list[Breach]:
    kinds = (SharedKind(scenario, name, places, tows) for name in scenario.resource)
    return [
        replace(breach, kind=kind.name)
        for kind in kinds
        for breach in _breaches(scenario, kind, uses.get(kind.name, {}))
    ]


def resource_pin_conflicts(scenario: Scenario) -> Iterator[Breach]:
    """The pins to resources that contradict the rules or each other, whatever the stands."""
    pins = {
        kind: {turn: need.pin for turn, need in own.items()}
        for kind, own in needs(scenario).items()
    }
    if scenario.resources:
        anywhere = replace(with_uses(scenario, pins, pins=True), stands=())
        yield from resource_breaches(anywhere, {}, NO_TOWS, pins)


def known_uses(scenario: Scenario, places: Places, tows: Tows, uses: Uses) -> Uses:
    """Those of legs that still need one, on resources that still exist."""
    return {
        kind: {
            turn: name
            for turn in leg_stands(scenario, kind, places, tows)
            if (name := uses.get(kind, {}).get(turn)) in resources or name == ""
            if name is not None
        }
        for kind, resources in scenario.resource.items()
    }


def is_under_way(scenario: Scenario, breach: Breach) -> bool:
    """On a live day, a gate that is boarding and a belt that is running are facts."""
    legs = (needs(scenario)[breach.kind][one.flight] for one in breach.allocations)
    return bool(breach.allocations) and all(has_begun(scenario, n, scenario.as_of) for n in legs)


def _breaches(scenario: Scenario, kind: SharedKind, given: dict[str, str]) -> Iterator[Breach]:
    word, placed = kind.place_word, []
    for turn, name in given.items():
        if name and turn not in kind.stands:
            yield Breach("not_needed", f"{turn} is given {word} {name}, but needs none.", (turn,))
        elif name and name not in kind.resources:
            words = f"{turn} is given {word} {name}, which does not exist."
            yield Breach("unknown_place", words, (turn,))
        elif name:
            placed.append(kind.allocation(scenario, kind.needs[turn].turn, name))
    for turn in kind.stands:
        if (pin := kind.needs[turn].pin) and not given.get(turn):
            yield Breach("pinned", f"{turn} is pinned to {word} {pin} but has none.", (turn,))
    yield from kind.breaches(scenario, placed)
