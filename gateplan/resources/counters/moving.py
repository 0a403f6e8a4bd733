"""What a few moves do to a plan's figures, quickly enough to ask of every counter."""

from dataclasses import replace

from gateplan.model.allocation import Assignment
from gateplan.model.scenario import Scenario, overlap
from gateplan.model.stays import Stands
from gateplan.resources.counters import scores
from gateplan.resources.counters.demand import checkins
from gateplan.resources.counters.rules import blocks
from gateplan.resources.kind import Figures


def with_hall_mates(plan: Assignment, flights: frozenset[str]) -> Scenario:
    """Those of the same airline or open meanwhile, and the one on the highest counter."""
    placed = blocks(plan.scenario, plan.places)
    staying = [block for block in placed if block.checkin.id not in flights]
    moving = [c for c in checkins(plan.scenario) if c.id in flights]
    highest = max(staying, key=lambda block: block.end, default=None)
    mates = [
        block.checkin
        for block in staying
        if block is highest
        or any(
            block.checkin.airline == mover.airline or overlap(block.checkin.span, mover.span)
            for mover in moving
        )
    ]
    return replace(plan.scenario, checkins=(*moving, *mates))


def sharing_figures(plan: Assignment, changed: dict[str, Stands]) -> Figures:
    placed = blocks(plan.scenario, plan.places | {id: parts[0] for id, parts in changed.items()})
    return {
        "neighbours": scores.side_by_side(plan.scenario, placed),
        "airlines_per_counter": round(scores.airlines_per_counter(placed) or 0, 2),
    }
