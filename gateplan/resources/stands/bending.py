"""The breakable rules that a plan breaks, and what that costs."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import NamedTuple

from gateplan.model.resources import Uses
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario
from gateplan.model.stays import Places, Stay, Tows
from gateplan.resources.shared.rules import bent
from gateplan.resources.shared.scores import served
from gateplan.resources.stands.rules import breaks
from gateplan.resources.stands.scores import stays_by_stand


class Bend(NamedTuple):
    rule: Rule
    stay: Stay  # or the time on a resource, if the rule has a kind

    @property
    def points(self) -> float:
        return self.rule.penalty or 0


def bends(scenario: Scenario, places: Places, tows: Tows, uses: Uses) -> list[Bend]:
    """In the order of the rules, and then of time."""
    if not scenario.breakable:
        return []
    found = [
        bend
        for stays in stays_by_stand(scenario, places, tows).values()
        for number, stay in enumerate(stays, start=1)
        for bend in bends_of(scenario, stay, stays[number:])
    ]
    found += (
        Bend(rule, Stay(need.turn, resource.name, need.start, need.end, need.end))
        for need, resource in served(scenario, uses)
        for rule in bent(scenario, need, resource)
    )
    return sorted(found, key=lambda bend: (scenario.breakable.index(bend.rule), bend.stay.span))


def bends_of(scenario: Scenario, stay: Stay, later: Sequence[Stay] = ()) -> Iterator[Bend]:
    """`later` has the stays after it on its stand, in order."""
    gaps = (other.arrival - stay.departure for other in later if other.turn.id != stay.turn.id)
    gap = next((gap for gap in gaps if gap >= 0), inf)
    for rule in scenario.rules_for(stay.turn, breakable=True):
        if (rule.rule == "buffer" and gap < int(rule.value)) or breaks(scenario, stay, rule):
            yield Bend(rule, stay)


def penalty(scenario: Scenario, places: Places, tows: Tows, uses: Uses | None = None) -> float:
    return sum(bend.points for bend in bends(scenario, places, tows, uses or {}))
