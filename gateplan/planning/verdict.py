"""How good a plan is known to be, in plain words."""

import math

from gateplan.model.checker import FLIGHT_WORD
from gateplan.model.objectives import OBJECTIVES
from gateplan.model.plan import EDITED, UPLOADED, Plan
from gateplan.planning.request import METHODS

_BY_HAND = {EDITED: "Edited by hand", UPLOADED: "Your own plan"}


def figure(value: float) -> str:
    return f"{value:,.0f}" if value == round(value) or abs(value) >= 1000 else f"{value:,.2f}"


def gap(value: float, bound: float) -> float:
    """As a percentage of the larger, rounded up so that it never flatters."""
    return math.ceil(1000 * abs(value - bound) / (max(abs(value), abs(bound)) or 1) - 1e-9) / 10


def method_label(plan: Plan) -> str:
    method = plan.origin.method
    if method == "repaired":
        return "Repaired"
    return _BY_HAND.get(method) or METHODS[plan.kind][method].label.removesuffix(" (recommended)")


def default_name(plan: Plan) -> str:
    aims = ", then ".join(OBJECTIVES[name].label for name in plan.origin.objectives)
    return " · ".join(filter(None, [aims, method_label(plan)]))


def verdict(plan: Plan) -> str:
    """The plan's status in a few words."""
    if not plan.breaches:
        return _quality(plan)
    count = len(plan.breaches)
    breaches = "1 breach" if count == 1 else f"{count} breaches"
    return f"{method_label(plan)}, with {breaches} of the rules reported from the ramp"


def _quality(plan: Plan) -> str:
    method = plan.origin.method
    around = " around your pins" if plan.pins - plan.origin.later_pins else ""
    if method in _BY_HAND:
        return _BY_HAND[method]
    if plan.origin.proved:
        return f"Best possible{around}"
    if method == "repaired":
        return "Repaired"
    if METHODS[plan.kind][method].rule_of_thumb:
        return "Rule of thumb"
    for rank, (name, value) in enumerate(plan.values.items()):
        aim = f" on {OBJECTIVES[name].label.lower()}" if rank else ""
        if name not in plan.bounds:
            return f"Best found{aim}, with no proof"
        if plan.bounds[name] != value:
            return f"Within {gap(value, plan.bounds[name]):g}% of the best possible{aim}{around}"
    return "Best possible for the flights it places; more may fit"


def evidence(plan: Plan) -> list[str]:
    """A sentence on each objective and on the unassigned."""
    sentences = []
    if left_out := len(plan.unassigned):
        fewest, things = plan.bounds.get("unassigned"), f"{FLIGHT_WORD[plan.kind]}s"
        proof = "" if not fewest else f" At least {figure(fewest)} must be."
        proof = " No plan as good can place more." if fewest == left_out else proof
        sentences.append(f"Unassigned {things}: {left_out}.{proof}")
    for name, value in plan.values.items():
        objective, bound = OBJECTIVES[name], plan.bounds.get(name)
        proof = ""
        if bound == value:
            proof = ", proved the best possible"
        elif bound is not None:
            proof = f"; no plan can do better than {figure(bound)}"
        sentences.append(f"{objective.label}: {figure(value)} {objective.unit_for(value)}{proof}.")
    return sentences
