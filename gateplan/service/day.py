"""A scenario with its plans in force, and how the two move on together without a decision."""

from typing import NamedTuple

from gateplan.checking.plan import Plan
from gateplan.model.allocation import Kind
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.merging import merged
from gateplan.model.scenario import Scenario
from gateplan.planning.live.carrying import around_begun, at_time, carried, with_moves_of
from gateplan.planning.live.seating import seated
from gateplan.resources.registry import KINDS


class Day(NamedTuple):
    scenario: Scenario
    plans: dict[Kind, Plan]

    def with_views(self) -> dict[Kind, Plan]:
        """Its plans, and then their boarding gates, belts and the like."""
        return self.plans | {k: view for p in self.plans.values() for k, view in p.views.items()}

    def following(self, changed: Scenario, now: int | None) -> Scenario:
        """The changed scenario as of now, with each kind's demand carried through the change."""
        old = counted_from(self.scenario, changed.day)
        changed = at_time(old, changed, now, self.plans.get("gates"))
        for kind in KINDS.values():
            changed = kind.following(old, changed, now, is_planned=kind.name in self.plans)
        return changed

    def moved_on(self, changed: Scenario, now: int | None, freeze: int) -> "Day":
        """Every flight stays where it is, even if that is now a conflict."""
        scenario, plans = self.following(changed, now), {}
        for kind, plan in self.plans.items():
            plans[kind] = carried(plan, scenario, now)
            if kind == "gates":
                plans[kind] = seated(self.scenario, plans[kind], now, freeze)
                scenario = plans[kind].scenario
        return Day(scenario, plans)

    def with_plan(self, plan: Plan) -> "Day":
        """A decision may have changed the plan's scenario too, as a tow at a new time does."""
        scenario, now = plan.scenario, plan.scenario.as_of
        plans = {
            kind: other if other.scenario is scenario else carried(other, scenario, now)
            for kind, other in (self.plans | {plan.kind: plan}).items()
        }
        return Day(scenario, plans)

    def with_change(self, base: "Day", theirs: "Day", now: int | None) -> "Day":
        """With all that differs between two other versions, where this has not changed it too."""
        scenario = self.following(merged(base.scenario, self.scenario, theirs.scenario), now)
        plans = {
            kind: with_moves_of(base.plans[kind], plan, theirs.plans[kind], scenario)
            if kind in base.plans and kind in theirs.plans
            else carried(plan, scenario, now)
            for kind, plan in self.plans.items()
        }
        return Day(scenario, plans)

    def around_begun(self, live: "Day") -> "Day":
        """With whatever has begun on the live day left where it is there."""
        now, plans = self.scenario.as_of, dict(self.plans)
        for kind in plans.keys() & live.plans.keys():
            there = carried(live.plans[kind], self.scenario, now)
            plans[kind] = around_begun(plans[kind], there, now)
        return Day(self.scenario, plans)

    def without_the_past(self, recent: Scenario) -> "Day":
        """The turns that are gone were not cancelled, so no desk is kept open for them."""
        plans = {kind: carried(plan, recent, recent.as_of) for kind, plan in self.plans.items()}
        return Day(recent, plans)

    def moves_since(self, earlier: "Day") -> list[str]:
        """For the log."""
        before = earlier.with_views()
        return [
            f"{plan.resource.looks.in_the_log.format(flight)}: "
            f"from {was.route(flight) or 'none'} to {plan.route(flight) or 'none'}."
            for kind, plan in self.with_views().items()
            if (was := before.get(kind))
            for flight in plan.places
            if plan.route(flight) != was.route(flight)
        ]
