"""How well a plan serves its legs."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from gateplan.model.kpi import LESS, Kpi
from gateplan.model.resources import Resource, Uses, word_for
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places, Tows
from gateplan.resources.shared.needs import Need, leg_stands, needs


def served(scenario: Scenario, uses: Uses) -> Iterator[tuple[Need, Resource]]:
    for kind, own in needs(scenario).items():
        for turn, name in uses.get(kind, {}).items():
            if name and turn in own:
                yield own[turn], scenario.resource[kind][name]


def unserved(scenario: Scenario, places: Places, tows: Tows, uses: Uses) -> list[Need]:
    return [need for need, name in _given(scenario, places, tows, uses) if not name]


def sharing(scenario: Scenario, uses: Uses) -> int:
    """The minutes for which two flights are on one resource, over all pairs."""
    steps: dict[Resource, list[tuple[int, int]]] = defaultdict(list)
    for need, resource in served(scenario, uses):
        steps[resource] += [(need.start, 1), (need.end, -1)]
    total = 0
    for own in steps.values():
        count = 0
        for (time, step), (until, _) in pairwise(sorted(own)):
            count += step
            total += (until - time) * count * (count - 1) // 2
    return total


def changes(scenario: Scenario, places: Places, tows: Tows, uses: Uses) -> int:
    """The legs that are not on the resource that the flights table has for them."""
    given = _given(scenario, places, tows, uses)
    return sum(need.turn.cell(need.kind) not in ("", name) for need, name in given)


def can_be_shared(scenario: Scenario) -> bool:
    return any(resource.at_once > 1 for resource in scenario.resources)


def resource_kpis(scenario: Scenario, places: Places, tows: Tows, uses: Uses) -> dict[str, Kpi]:
    lacking = [need.kind for need in unserved(scenario, places, tows, uses)]
    figures = {"unserved": Kpi("Unserved", "legs", LESS, len(lacking))}
    for kind in scenario.resource if len(scenario.resource) > 1 else ():
        label = f"Without a {word_for(kind)}"
        figures[f"unserved_{kind}"] = Kpi(label, "legs", LESS, lacking.count(kind))
    minutes, shown = sharing(scenario, uses), can_be_shared(scenario)
    return figures | {"sharing": Kpi("Resources shared", "min", LESS, minutes, shown=shown)}


def _given(
    scenario: Scenario, places: Places, tows: Tows, uses: Uses
) -> Iterator[tuple[Need, str]]:
    for kind, own in needs(scenario).items():
        for turn in leg_stands(scenario, kind, places, tows):
            yield own[turn], uses.get(kind, {}).get(turn, "")
