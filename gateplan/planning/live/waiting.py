"""How long an aircraft for which nothing fits would have to wait for a stand."""

from gateplan.checking.obstacles import Spot
from gateplan.model.legs import QUICKEST_TURN
from gateplan.planning.by_hand.moves import Mover


def first_opening(mover: Mover, flight: str) -> tuple[str, int] | None:
    """The stand that could take it soonest with nobody moved, and the minutes until then.

    A stand opens only when an aircraft leaves it or a neighbour, or when a closure ends. So only
    those times are tried.
    """
    plan, obstacles = mover.plan, mover.obstacles
    kind, scenario, whole = plan.resource, plan.scenario, obstacles.allocation(Spot(flight, ""))
    quickest, buffer = min(whole.end - whole.start, QUICKEST_TURN), whole.free_at - whole.end
    later = [one for one in plan.allocations if one.place and one.free_at > whole.start]
    openings = []
    for place in obstacles.places:
        near = {place, *kind.linked(scenario, place)}
        others = [one for one in later if one.place in near and one.flight != flight]
        ends = [one.free_at for one in others] + [end for _, end in scenario.closed(stand=place)]
        for start in sorted(time for time in {whole.start, *ends} if time >= whole.start):
            end = max(whole.end, start + quickest)
            stay = whole._replace(place=place, start=start, end=end, free_at=end + buffer)
            clashes = (kind.clash(scenario, stay, other) for other in others)
            if not (kind.misfit(scenario, stay) or any(clashes)):
                openings.append((place, start - whole.start))
                break
    return min(openings, key=lambda opening: opening[1], default=None)
