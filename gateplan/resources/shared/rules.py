"""The rules for resources. `MISFITS` are about one leg, and `CLASHES` about two on one resource."""

from collections.abc import Sequence

from gateplan.model.breach import Fault, first_fault
from gateplan.model.resources import Resource, word_for
from gateplan.model.rules.rule import Rule, listed
from gateplan.model.scenario import Scenario, overlap
from gateplan.resources.shared.needs import Need, serves


def breaks(rule: Rule, resource: Resource) -> bool:
    is_named = listed(rule.resources, resource.name, *resource.groups)
    return rule.rule == ("never" if is_named else "only")


def pinned(scenario: Scenario, need: Need, resource: Resource, stand: str) -> str | None:
    is_elsewhere = need.pin not in ("", resource.name)
    return f"it is pinned to {word_for(need.kind)} {need.pin}" if is_elsewhere else None


def out_of_reach(scenario: Scenario, need: Need, resource: Resource, stand: str) -> str | None:
    return None if serves(scenario, resource, stand) else f"that does not serve stand {stand}"


def passengers(scenario: Scenario, need: Need, resource: Resource, stand: str) -> str | None:
    if need.turn.terminal and resource.terminal not in ("", need.turn.terminal):
        return f"that is not in terminal {need.turn.terminal}"
    if need.type and resource.types and need.type not in resource.types:
        return f"that does not take {need.leg}s of type {need.type}"
    return None


def house_rule(scenario: Scenario, need: Need, resource: Resource, stand: str) -> str | None:
    broken = (rule for rule in scenario.rules_for(need.turn, need.kind) if breaks(rule, resource))
    return next((f"{rule.quoted} does not allow it" for rule in broken), None)


def closure(scenario: Scenario, need: Need, resource: Resource, stand: str) -> str | None:
    for closed in scenario.closed(kind=resource.kind, resource=resource.name):
        if overlap(need.span, closed):
            return f"that is closed {scenario.period(*closed)}"
    return None


MISFITS = (pinned, out_of_reach, passengers, house_rule, closure)


def one_flight(resource: Resource, a: Need, b: Need) -> str | None:
    is_shared = resource.at_once == 1 and overlap(a.span, b.span)
    return "it takes one flight at a time" if is_shared else None


def changeover(resource: Resource, a: Need, b: Need) -> str | None:
    minutes, apart = resource.changeover, max(a.start, b.start) - min(a.end, b.end)
    if minutes is not None and a.type and b.type and a.type != b.type and apart < minutes:
        return f"it needs {minutes} min between flights of types {a.type} and {b.type}"
    return None


CLASHES = (one_flight, changeover)


def misfit(scenario: Scenario, need: Need, resource: Resource, stand: str) -> Fault | None:
    return first_fault(MISFITS, scenario, need, resource, stand)


def clash(resource: Resource, a: Need, b: Need) -> Fault | None:
    return None if a.turn.id == b.turn.id else first_fault(CLASHES, resource, a, b)


def too_many(resource: Resource, need: Need, others: Sequence[Need]) -> list[Need]:
    """The fewest of the others that must leave the resource for there to be room throughout.

    Wherever it is full, the one that stays longest goes, as that helps most with what follows.
    """
    staying = [other for other in others if overlap(need.span, other.span)]
    leaving: list[Need] = []
    for time in sorted(max(other.start, need.start) for other in staying):
        there = sorted((o for o in staying if o.start <= time < o.end), key=lambda o: o.end)
        for other in there[resource.at_once - 1 :]:
            staying.remove(other)
            leaving.append(other)
    return leaving


def in_the_way(resource: Resource, need: Need, others: Sequence[Need]) -> list[Need]:
    clashing = [other for other in others if clash(resource, need, other)]
    return clashing + too_many(resource, need, [other for other in others if other not in clashing])


def points(scenario: Scenario, need: Need, resource: Resource) -> float:
    return sum(rule.penalty or 0 for rule in bent(scenario, need, resource))


def bent(scenario: Scenario, need: Need, resource: Resource) -> list[Rule]:
    rules = scenario.rules_for(need.turn, need.kind, breakable=True)
    return [rule for rule in rules if breaks(rule, resource)]
