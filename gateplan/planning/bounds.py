"""Which bounds hold for a plan, whichever run proved them, and which are worth showing.

A run's bound on one level holds for every plan that is at least as good as that run's plan on the
levels before it. So another plan of the same data may borrow it, if it ranks those levels first
too and is no worse on any of them. The run must have searched all plans: one that worked around
pins or what has begun has proved something narrower, and lends nothing.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from gateplan.checking.plan import REPAIRED, Plan
from gateplan.model.delays import Delays
from gateplan.model.scenario import Scenario
from gateplan.resources.registry import OBJECTIVES, kind_with

Bounds = Mapping[str, float]  # by objective, and "unassigned"


@dataclass(frozen=True)
class Standing:
    """How good a plan is, or the best so far of a run."""

    scenario: Scenario
    delays: Delays
    unassigned: int
    values: Mapping[str, float]  # in order of priority
    bounds: Bounds

    @classmethod
    def of(cls, plan: Plan) -> "Standing":
        left_out = len(plan.unassigned)
        return cls(plan.scenario, plan.origin.delays, left_out, plan.values, plan.bounds)

    @property
    def levels(self) -> dict[str, float]:
        """The values with the unassigned count, which comes first unless the settings say not."""
        for_counters = any(kind_with(name) == "counters" for name in self.values)
        if for_counters or self.scenario.settings.overflow_first:
            return {"unassigned": self.unassigned, **self.values}
        return {**self.values, "unassigned": self.unassigned}


def cost(name: str, value: float) -> float:
    """The value of a level, turned so that less is better."""
    return -value if name != "unassigned" and OBJECTIVES[name].maximise else value


def known_bounds(own: Standing, others: Iterable[Plan]) -> dict[str, float]:
    """Its own bounds, tightened by those that other plans of its kind can lend."""
    bounds = dict(own.bounds)
    for other in others:
        if other.bounds and _searched_all_plans(other) and other.scenario == own.scenario:
            for name, bound in _lent(Standing.of(other), own).items():
                if name not in bounds or cost(name, bound) > cost(name, bounds[name]):
                    bounds[name] = bound
    return bounds


def says_something(own: Standing, name: str, bound: float) -> bool:
    """False for what anybody knows without a solver, such as 1,000 bridges for 994 turns."""
    if bound == own.levels[name]:
        return True
    if name == "bridges":
        return bound < len(own.scenario.turns) - own.unassigned
    return bound != 0


def _searched_all_plans(plan: Plan) -> bool:
    origin = plan.origin
    repaired = plan.changes is not None or origin.method == REPAIRED
    is_pinned = plan.use_pins or not plan.pins <= origin.later_pins
    return not repaired and origin.kept_until is None and not is_pinned


def _lent(lender: Standing, own: Standing) -> dict[str, float]:
    lent = {}
    # Not strict: the two may rank different numbers of objectives.
    pairs = zip(lender.levels.items(), own.levels.items(), strict=False)
    for (name, theirs), (own_name, ours) in pairs:
        if name != own_name or (name == "conflicts" and lender.delays != own.delays):
            break
        if name in ("unserved", "penalty") and not own.scenario.settings.overflow_first:
            break  # it may then rank before the unassigned or after them
        bound = lender.bounds.get(name)
        if bound is not None and cost(name, bound) <= cost(name, ours):
            lent[name] = bound
        if cost(name, ours) > cost(name, theirs):
            break
    return lent
