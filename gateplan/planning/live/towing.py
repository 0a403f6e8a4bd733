"""Towing an aircraft at any time, where a plan made in advance tows only at the rules' times."""

from dataclasses import replace

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Plan
from gateplan.model.errors import GateplanError
from gateplan.model.stays import (
    PARTS,
    pinned_to,
    split_stands,
    stays_long_enough,
    stays_of,
    with_fixed_tows,
)

TUG_NOTICE = 5  # minutes that it takes to bring a tug


def towed_at(plan: Plan, flight: str, time: int, now: int | None) -> tuple[Plan, Spot]:
    """The plan with a turn's stay cut at this time, and the later piece, which can then be moved.

    The tows before that time stay as they are, and any after it are dropped.
    """
    scenario, turn = plan.scenario, plan.scenario.turn[flight]
    if not stays_long_enough(scenario, turn) or scenario.settings.max_tows == 0:
        raise GateplanError(f"The rules allow {flight} no tow.")
    if not max(turn.arrival, turn.arrival if now is None else now) < time < turn.departure:
        raise GateplanError(f"{flight} can be towed only later than now, and within its stay.")
    earlier = [s for s in stays_of(scenario, turn, plan.stands(flight)) if s.arrival < time]
    if len(earlier) not in (1, 2):
        raise GateplanError(f"{flight} has no stand, or has had the two tows that a turn can have.")
    first, last = earlier[0], earlier[-1]
    off, on = (time, None) if first is last else (last.arrival, time)
    towed = with_fixed_tows(turn, off, on)
    if turn.reported:  # the report still holds, until the tow
        towed = pinned_to(towed, (first.stand, "" if first is last else last.stand, ""))
    scenario = replace(scenario, turns=tuple(towed if t is turn else t for t in scenario.turns))
    stands = {f: plan.stands(f) for f in plan.places}
    places, tows = split_stands(stands | {flight: (first.stand, last.stand, last.stand)})
    cut = replace(plan, scenario=scenario, places=places, tows=tows, as_found=True)
    return cut, Spot(flight, last.stand, PARTS[len(earlier) :])
