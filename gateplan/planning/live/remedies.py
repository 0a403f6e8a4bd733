"""Single things that, if lifted, might give unassigned flights a place: a rule, closure or pin.

Only a search can say how many more flights one of them places. This lists those worth a search,
which are the ones that bear on some flight while an unassigned one is there. Those that keep the
unassigned flights themselves from the most places come first.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gateplan.model.checker import PLACE_WORD, flights_of, places_of
from gateplan.model.counters.demand import checkins
from gateplan.model.gates.stays import is_pinned, pinned_to
from gateplan.model.plan import Plan
from gateplan.model.rules.reach import Survey, kind_of
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import CheckIn, Scenario, Span, Turn, overlap

# The rules that can cost a flight its place. A preference, say, cannot.
_BINDING = {
    "gates": (
        "only",
        "never",
        "neighbour_size",
        "buffer",
        "tow_after",
        "tow_arrival",
        "tow_departure",
    ),
    "counters": (
        "checkin_opens",
        "checkin_closes",
        "desk_share",
        "service_time",
        "max_wait",
        "desks",
    ),
}


@dataclass(frozen=True)
class Remedy:
    label: str  # such as: the rule “Quiet night”
    scenario: Scenario  # with it lifted
    pins: frozenset[str]  # the plan's own that remain
    promise: int  # how many places it keeps from unassigned flights directly


def remedies(plan: Plan, now: int | None = None) -> list[Remedy]:
    """The most promising first."""
    spans = {
        flight.id: _span(plan.scenario, flight) for flight in flights_of(plan.scenario, plan.kind)
    }
    waiting = {f: spans[f] for f in plan.unassigned if now is None or spans[f][1] > now}
    nearby = {f for f, span in spans.items() if any(overlap(span, own) for own in waiting.values())}
    found = [*_rules(plan, set(waiting), nearby), *_closures(plan, waiting), *_pins(plan, nearby)]
    return sorted(found, key=lambda remedy: -remedy.promise)


def _rules(plan: Plan, waiting: set[str], nearby: set[str]) -> Iterator[Remedy]:
    scenario, survey = plan.scenario, Survey(plan.scenario)
    for place, rule in enumerate(scenario.rules):
        if rule.off or not _can_bind(rule, plan):
            continue
        reach = survey.reach(rule)
        if nearby.isdisjoint(reach.flights):
            continue
        barred = len(reach.places or ()) if rule.rule == "never" else 1
        if rule.rule == "only":
            barred = len(places_of(scenario, plan.kind)) - len(reach.places or ())
        rules = (*scenario.rules[:place], replace(rule, off=True), *scenario.rules[place + 1 :])
        promise = barred * len(waiting.intersection(reach.flights))
        yield Remedy(rule.quoted, replace(scenario, rules=rules), plan.pins, promise)


def _can_bind(rule: Rule, plan: Plan) -> bool:
    if kind_of(rule) == "counters":
        return plan.kind == "counters"
    return rule.rule in _BINDING[plan.kind]


def _closures(plan: Plan, waiting: dict[str, Span]) -> Iterator[Remedy]:
    scenario, word = plan.scenario, PLACE_WORD[plan.kind]
    for closure in dict.fromkeys(scenario.closures):
        span = closure.start, closure.end
        promise = sum(overlap(span, own) for own in waiting.values())
        if promise and (place := getattr(closure, word)):
            others = tuple(own for own in scenario.closures if own != closure)
            label = f"the closure of {word} {place}, {scenario.period(*span)}"
            yield Remedy(label, replace(scenario, closures=others), plan.pins, promise)


def _pins(plan: Plan, nearby: set[str]) -> Iterator[Remedy]:
    for flight in (f for f in flights_of(plan.scenario, plan.kind) if f.id in nearby):
        if isinstance(flight, Turn) and flight.reported:
            continue  # a fact is not the planner's to lift
        in_the_data = is_pinned(flight) if isinstance(flight, Turn) else bool(flight.pinned)
        if in_the_data or flight.id in plan.pins:
            scenario = _unpinned(plan.scenario, flight) if in_the_data else plan.scenario
            yield Remedy(f"the pin of {flight.id}", scenario, plan.pins - {flight.id}, 1)


def _unpinned(scenario: Scenario, flight: Turn | CheckIn) -> Scenario:
    if isinstance(flight, Turn):
        turns = (pinned_to(t, ("", "", "")) if t is flight else t for t in scenario.turns)
        return replace(scenario, turns=tuple(turns))
    demand = (replace(c, pinned="") if c.id == flight.id else c for c in checkins(scenario))
    return replace(scenario, checkins=tuple(demand))


def _span(scenario: Scenario, flight: Turn | CheckIn) -> Span:
    return scenario.span(flight) if isinstance(flight, Turn) else flight.span
