"""How good a plan is known to be, in a planner's words.

`others` are plans of the same kind, whose bounds are used where they hold (see `bounds`).
"""

import math
from collections.abc import Iterable, Sequence
from statistics import fmean, pstdev

from gateplan.checking.plan import EDITED, LIVE, REPAIRED, UPLOADED, Plan
from gateplan.model.stays import allows_towing
from gateplan.planning.bounds import Standing, known_bounds, says_something
from gateplan.planning.request import Request
from gateplan.planning.task import Progress
from gateplan.resources.registry import KINDS, OBJECTIVES
from gateplan.resources.stands.scores import idle_gaps

PUBLISHED, TRADE_OFF = "published", "trade-off"  # `Origin.method` of plans that Compare adds

# These plans are not one method's own result, so nothing is claimed of them.
_LABELS = {
    EDITED: "Edited by hand",
    UPLOADED: "Your own plan",
    PUBLISHED: "As published",
    REPAIRED: "Repaired",
    LIVE: "Following the day",
    TRADE_OFF: "Trade-off",
}


def figure(value: float) -> str:
    return f"{value:,.0f}" if value == round(value) or abs(value) >= 1000 else f"{value:,.2f}"


def gap(value: float, bound: float) -> float:
    """As a percentage of the larger, rounded up so that it never flatters."""
    return math.ceil(1000 * abs(value - bound) / (max(abs(value), abs(bound)) or 1) - 1e-9) / 10


def method_label(plan: Plan) -> str:
    method = plan.origin.method
    return _LABELS.get(method) or KINDS[plan.kind].methods[method].label.removesuffix(
        " (recommended)"
    )


def default_name(plan: Plan) -> str:
    aims = ", then ".join(OBJECTIVES[name].label for name in plan.origin.objectives)
    return " · ".join(filter(None, [aims, method_label(plan)]))


def verdict(plan: Plan, others: Iterable[Plan] = ()) -> str:
    """The plan's status in a few words."""
    method = plan.origin.method
    if plan.breaches:
        count = "1 breach" if len(plan.breaches) == 1 else f"{len(plan.breaches)} breaches"
        source = "" if plan.conflicts else f" {plan.resource.looks.by_facts}"
        return f"{method_label(plan)}, with {count} of the rules{source}"
    if method in _LABELS:
        return _LABELS[method]
    own = Standing.of(plan)
    bounds = known_bounds(own, others)
    borrowed = bounds != plan.bounds
    met = all(bounds.get(name) == value for name, value in own.levels.items())
    if plan.origin.proved or (borrowed and met):
        return f"Best possible{_around(plan)}"
    if KINDS[plan.kind].methods[method].rule_of_thumb:
        return "Rule of thumb"
    for rank, (name, value) in enumerate(plan.values.items()):
        aim = (
            f" on {OBJECTIVES[name].label.lower()}"
            if rank or name not in plan.origin.objectives
            else ""
        )
        distance = _distance(own, name, bounds.get(name))
        if distance is None:
            return f"Best found{aim}, with no proof"
        if bounds[name] != value:
            return f"Within {distance:g}% of the best possible{aim}{_around(plan)}"
    return f"Best possible{_around(plan)} for the flights it places; more may fit"


def evidence(plan: Plan, others: Iterable[Plan] = ()) -> list[str]:
    """A sentence on the unassigned, and one on each objective."""
    own = Standing.of(plan)
    bounds = known_bounds(own, others)
    sentences = []
    if own.unassigned:
        fewest = bounds.get("unassigned")
        proof = f" At least {figure(fewest)} must be." if fewest else ""
        if fewest == own.unassigned:
            proof = f" No plan as good can place more{_around(plan)}."
        word = plan.resource.demand_word(plan.scenario)
        sentences.append(f"Unassigned {word}s: {own.unassigned}.{proof}")
    for name, value in plan.values.items():
        proof = ""
        if bounds.get(name) == value:
            proof = f", proved the best possible{_around(plan)}"
        elif limit := _limit(own, name, bounds.get(name)):
            proof = f"; no plan{_around(plan)} can do better than {limit}"
        sentences.append(f"{OBJECTIVES[name].label}: {_amount(plan, name)}{proof}.")
    return sentences


def progress_line(request: Request, now: Progress, others: Iterable[Plan] = ()) -> str:
    """What a run has reached, such as "best so far 148 turns on bridges, none can beat 150"."""
    name = request.objectives[0]
    proved = {} if now.bound is None else {name: now.bound}
    own = Standing(request.scenario, request.delays, now.unassigned, {name: now.value}, proved)
    if name != "idle":
        parts = [f"best so far {figure(now.value)} {OBJECTIVES[name].unit_for(now.value)}"]
    elif (deviation := _deviation(own, now.value)) is not None:
        parts = [f"best so far a deviation of {deviation:,.1f} min in idle time"]
    else:
        parts = ["evening out the idle time"]
    if limit := _limit(own, name, known_bounds(own, others).get(name)):
        parts.append(f"none can beat {limit}")
    return ", ".join([*parts, f"{now.unassigned} unassigned"])


def progress_values(plan: Plan) -> tuple[str, Sequence[float | None]]:
    """The unit and the values of a run's history. None is one that cannot be put in minutes."""
    name, history = plan.origin.objectives[0], plan.origin.history
    if name != "idle":
        return OBJECTIVES[name].unit, [value for _, _, value in history]
    values = [
        _deviation(Standing(plan.scenario, plan.origin.delays, left_out, {}, {}), squares)
        for _, left_out, squares in history[:-1]
    ]
    return "deviation of idle time, min", [*values, idle_deviation(plan)]


def _around(plan: Plan) -> str:
    """What a proof took as given."""
    given = []
    if plan.origin.kept_until is not None:
        given.append("what has begun")
    if plan.pins - plan.origin.later_pins or plan.use_pins:
        given.append("your pins")
    return f" around {' and '.join(given)}" if given else ""


def _amount(plan: Plan, name: str) -> str:
    if name == "idle":
        return f"a standard deviation of {idle_deviation(plan):,.1f} min"
    value = plan.values[name]
    return f"{figure(value)} {OBJECTIVES[name].unit_for(value)}"


def _limit(own: Standing, name: str, bound: float | None) -> str:
    """A bound as it is shown, or nothing if it would tell a planner nothing."""
    if bound is None or not says_something(own, name, bound):
        return ""
    if name != "idle":
        return figure(bound)
    least = math.floor(10 * (_deviation(own, bound) or 0)) / 10
    return f"{least:,.1f} min" if least else ""


def _distance(own: Standing, name: str, bound: float | None) -> float | None:
    """The gap in per cent, between the figures that are shown where there are any."""
    if bound is None or not says_something(own, name, bound):
        return None
    value = own.values[name]
    if name == "idle" and value != bound and (deviation := _deviation(own, value)):
        least = _deviation(own, bound)
        return gap(deviation, least) if least else None
    return gap(value, bound)


def idle_deviation(plan: Plan) -> float:
    return pstdev(idle_gaps(plan.scenario, plan.places, plan.tows))


def _deviation(own: Standing, squares: float) -> float | None:
    """A sum of squared idle minutes as their standard deviation.

    That needs the number of gaps and their mean. Both are the same in every plan that places all
    turns without a tow, as each turn cuts one gap in two and takes its own time out of it.
    """
    scenario = own.scenario
    if own.unassigned or allows_towing(scenario):
        return None
    empty = idle_gaps(scenario, dict.fromkeys(scenario.turn, ""))
    taken = (start - end for start, end in map(scenario.span, scenario.turns))
    gaps = [*empty, *taken]
    return math.sqrt(max(0, squares / len(gaps) - fmean(gaps) ** 2))
