"""Single things that, if lifted, might give unassigned flights a place: a rule, closure or pin.

Only a search can say how many more flights one of them places. This lists those worth a search,
which are the ones that bear on some flight while an unassigned one is there. Those that keep the
unassigned flights themselves from the most places come first.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gateplan.checking.plan import Plan
from gateplan.checking.reach import Survey
from gateplan.model.calendar import Span
from gateplan.model.rules.rule import Rule
from gateplan.model.rules.types import RULE_TYPES
from gateplan.model.scenario import Scenario, overlap


@dataclass(frozen=True)
class Remedy:
    label: str  # such as: the rule “Quiet night”
    scenario: Scenario  # with it lifted
    pins: frozenset[str]  # the plan's own that remain
    promise: int  # how many places it keeps from unassigned flights directly


def remedies(plan: Plan, now: int | None = None) -> list[Remedy]:
    """The most promising first."""
    kind, scenario = plan.resource, plan.scenario
    spans = {d.id: kind.allocation(scenario, d, "").held for d in kind.demands(scenario)}
    waiting = {f: spans[f] for f in plan.unassigned if now is None or spans[f][1] > now}
    nearby = {f for f, span in spans.items() if any(overlap(span, own) for own in waiting.values())}
    found = [*_rules(plan, set(waiting), nearby), *_closures(plan, waiting), *_pins(plan, nearby)]
    return sorted(found, key=lambda remedy: -remedy.promise)


def _rules(plan: Plan, waiting: set[str], nearby: set[str]) -> Iterator[Remedy]:
    scenario, survey = plan.scenario, Survey(plan.scenario)
    for place, rule in enumerate(scenario.rules):
        if rule.off or rule.penalty is not None or not _can_bind(rule, plan):
            continue
        reach = survey.reach(rule)
        if nearby.isdisjoint(reach.flights):
            continue
        barred = len(reach.places or ()) if rule.rule in ("never", "curfew") else 1
        if rule.rule == "only":
            barred = len(plan.resource.places(scenario)) - len(reach.places or ())
        rules = (*scenario.rules[:place], replace(rule, off=True), *scenario.rules[place + 1 :])
        promise = barred * len(waiting.intersection(reach.flights))
        yield Remedy(rule.quoted, replace(scenario, rules=rules), plan.pins, promise)


def _can_bind(rule: Rule, plan: Plan) -> bool:
    rule_type = RULE_TYPES[rule.rule]
    places = "counters" if rule.counters else rule_type.places[0]
    return rule_type.can_displace and not rule.kind and places == f"{plan.resource.place_word}s"


def _closures(plan: Plan, waiting: dict[str, Span]) -> Iterator[Remedy]:
    scenario, kind = plan.scenario, plan.resource
    for place, closure in dict.fromkeys(kind.closures(scenario)):
        span = closure.start, closure.end
        if promise := sum(overlap(span, own) for own in waiting.values()):
            others = tuple(own for own in scenario.closures if own != closure)
            label = f"the closure of {kind.place_word} {place}, {scenario.period(*span)}"
            yield Remedy(label, replace(scenario, closures=others), plan.pins, promise)


def _pins(plan: Plan, nearby: set[str]) -> Iterator[Remedy]:
    scenario, kind = plan.scenario, plan.resource
    # A fact is not the planner's to lift.
    for flight in (d for d in kind.demands(scenario) if d.id in nearby and not kind.is_fact(d)):
        in_the_data = any(kind.pins(scenario, flight))
        if in_the_data or flight.id in plan.pins:
            freed = kind.without_pins(scenario, [flight.id]) if in_the_data else scenario
            yield Remedy(f"the pin of {flight.id}", freed, plan.pins - {flight.id}, 1)
