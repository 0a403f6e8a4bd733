"""The part of a plan that one reader needs: a handler's, an airline's, a pier's or a period's."""

from dataclasses import dataclass, replace

from gateplan.checking.plan import Origin, Plan
from gateplan.model.allocation import Allocation
from gateplan.model.calendar import Span
from gateplan.model.editing.updates import with_turns
from gateplan.model.scenario import CheckIn, Scenario, Turn, overlap
from gateplan.resources.counters.demand import flights_served
from gateplan.resources.stands.looks import LOOKS


@dataclass(frozen=True)
class Selection:
    """A blank limits nothing."""

    handler: str = ""
    airline: str = ""
    pier: str = ""
    period: Span | None = None

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def words(self, scenario: Scenario) -> str:
        period = scenario.period(*self.period) if self.period else ""
        return ", ".join(filter(None, [self.handler, self.airline, self.pier, period]))

    def takes(self, handler: str, *airlines: str) -> bool:
        is_handled = self.handler.casefold() in ("", handler.casefold())
        return is_handled and self.airline.casefold() in ("", *map(str.casefold, airlines))

    def takes_turn(self, turn: Turn) -> bool:
        return self.takes(turn.handler, turn.airline, turn.airline_out)

    def flights(self, plan: Plan) -> set[str]:
        """A pier limits only stands."""
        piers = dict(LOOKS.piers(plan.scenario, [])) if plan.kind == "gates" else {}

        def is_taken(one: Allocation) -> bool:
            if self.period and not overlap(one.span, self.period):
                return False
            if self.pier and piers and one.place not in piers.get(self.pier, ()):
                return False
            if not isinstance(one.demand, CheckIn):
                return self.takes_turn(plan.scenario.turn[one.flight])
            handlers = [turn.handler for turn in flights_served(plan.scenario, one.demand)]
            return any(self.takes(handler, one.demand.airline) for handler in handlers or [""])

        return {one.flight for one in plan.allocations if is_taken(one)}

    def of(self, plan: Plan) -> Plan:
        """Its figures are those of these flights alone, so no proof goes with it."""
        if not self:
            return plan
        ids, scenario = self.flights(plan), plan.scenario
        demands = [demand for demand in plan.resource.demands(scenario) if demand.id in ids]
        if plan.kind == "counters":
            checkins = tuple(demand for demand in demands if isinstance(demand, CheckIn))
            served = {turn.id for checkin in checkins for turn in flights_served(scenario, checkin)}
            turns = [turn for turn in scenario.turns if turn.id in served]
            scenario = replace(with_turns(scenario, turns), checkins=checkins, opened=())
        else:
            scenario = with_turns(scenario, [turn for turn in scenario.turns if turn.id in ids])
        return Plan(
            scenario,
            plan.kind,
            {id: place for id, place in plan.places.items() if id in ids},
            Origin(plan.origin.method, delays=plan.origin.delays),
            plan.pins & ids,
            plan.changes and tuple(change for change in plan.changes if change.id in ids),
            {id: stands for id, stands in plan.tows.items() if id in ids},
            part_of=plan,
            as_found=True,
            uses={k: {id: n for id, n in own.items() if id in ids} for k, own in plan.uses.items()},
        )


EVERYTHING = Selection()
