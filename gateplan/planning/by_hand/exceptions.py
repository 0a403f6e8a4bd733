"""For a flight that has no place: one rule that it alone could be let off, or a tow."""

from dataclasses import replace
from typing import NamedTuple

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Plan
from gateplan.model.allocation import Kind
from gateplan.model.errors import GateplanError
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.by_hand.advice import Adviser, Option
from gateplan.planning.by_hand.effects import Rank
from gateplan.planning.by_hand.schedule import with_towing_allowed, would_be_towable

_MOST_OFFERED = 3


class Offer(NamedTuple):
    rule: Rule | None  # None: it may be towed
    adviser: Adviser  # of the plan with that exception
    option: Option


def offers(plan: Plan, kind: Kind, flight: str, now: int | None) -> list[Offer]:
    """The least harmful first: a tow breaks nothing, and then the plan's own aims decide."""
    turn = plan.scenario.turn.get(flight)
    if plan.kind != "gates" or turn is None:
        return []
    own = kind if kind in plan.views else ""
    found = []
    for rule in _candidates(plan.scenario, turn, own):
        adviser = Adviser(excused(plan, flight, rule), now).view(kind)
        ways = adviser.moves(Spot(flight, "")) if rule else adviser.towed_routes(flight)
        found += [Offer(rule, adviser, best) for best in ways[:1]]

    def harm(offer: Offer) -> tuple[bool, Rank]:
        return bool(offer.rule), offer.adviser.effects.rank(
            offer.option.moves, offer.option.effects
        )

    return sorted(found, key=harm)[:_MOST_OFFERED]


def excused(plan: Plan, flight: str, rule: Rule | None) -> Plan:
    """The same plan, in a scenario that has the exception."""
    scenario, turn = plan.scenario, plan.scenario.turn.get(flight)
    if turn is None or rule not in _candidates(scenario, turn, rule.kind if rule else ""):
        raise GateplanError("That exception no longer applies. Look at the flight again.")
    if rule is None:
        return replace(plan, scenario=with_towing_allowed(scenario, turn), as_found=True)
    name, in_full = rule.titles
    is_unique = sum(own.titles[0] == name for own in scenario.rules) == 1
    names = " | ".join(filter(None, [turn.exceptions, name if is_unique else in_full]))
    turns = tuple(replace(t, exceptions=names) if t is turn else t for t in scenario.turns)
    return replace(plan, scenario=replace(scenario, turns=turns), as_found=True)


def _candidates(scenario: Scenario, turn: Turn, kind: Kind) -> list[Rule | None]:
    """Limits of size and clearance are never among them."""
    rules = [r for r in scenario.rules_for(turn, kind) if r.rule in ("only", "never", "curfew")]
    return [None, *rules] if not kind and would_be_towable(scenario, turn) else [*rules]
