"""The stand of an aircraft whose on-block names none.

It takes its planned stand, unless it cannot be there. Then it gets the one that the ramp has most
likely chosen, and is marked for a planner to confirm.
"""

from dataclasses import replace

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Plan
from gateplan.model.breach import Breach
from gateplan.model.scenario import Scenario, overlap
from gateplan.model.stays import is_pinned
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.by_hand.moves import Mover
from gateplan.planning.live.alerts import Alert
from gateplan.planning.live.carrying import carried
from gateplan.planning.live.fixing import fixes_for
from gateplan.planning.live.holds import FREE


def seated(before: Scenario, plan: Plan, now: int | None, freeze: int) -> Plan:
    """`before` is the scenario without the news. The result's own scenario has the marks."""
    while flight := _without_room(before, plan, now):
        turns = (
            replace(t, stand_is_guess=True) if t.id == flight else t for t in plan.scenario.turns
        )
        scenario = replace(plan.scenario, turns=tuple(turns))
        plan = carried(plan, scenario, now, {flight: FREE})
        alert = Alert("unassigned", 0, "", spots=(Spot(flight, ""),))
        for fix in fixes_for(Adviser(plan, now), alert, freeze, most=1):
            # Whoever was to have that stand is now in conflict, and is fixed like any other.
            stand = fix.moves[0].place
            plan = carried(plan, scenario, now, {flight: (stand, stand, stand)})
    return plan


def _without_room(before: Scenario, plan: Plan, now: int | None) -> str | None:
    def has_just_come(flight: str) -> bool:
        turn, was = plan.scenario.turn[flight], before.turn.get(flight)
        is_new = turn.actual_arrival is not None and (was is None or was.actual_arrival is None)
        return is_new and not (is_pinned(turn) or turn.stand_is_guess)

    for breach in plan.conflicts:
        newcomers = [one.flight for one in breach.allocations if has_just_come(one.flight)]
        if newcomers and not breach.kind and _rules_it_out(Mover(plan, now), breach):
            return newcomers[-1]
    return None


def _rules_it_out(mover: Mover, breach: Breach) -> bool:
    """Two aircraft are never in one spot. With `always`, no rule is broken that need not be."""
    stays = breach.allocations
    if not all(mover.has_begun(Spot(one.flight, one.place, one.parts)) for one in stays):
        return False
    is_one_spot = breach.rule in ("one_aircraft", "blocked") and overlap(*(s.span for s in stays))
    return is_one_spot or mover.plan.scenario.settings.fixes == "always"
