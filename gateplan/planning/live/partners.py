"""The other leg of an extra flight, found as the importer would: by registration, then fleet."""

from collections.abc import Iterable

from gateplan.files.options import ImportOptions
from gateplan.model.aircraft import find_aircraft
from gateplan.model.calendar import DAY
from gateplan.model.legs import real_leg
from gateplan.model.scenario import Turn


def partner_for(lone: Turn, turns: Iterable[Turn]) -> Turn | None:
    """Among the turns that have only the leg that this one lacks. First in is first out."""
    ranks = {}
    for other in (turn for turn in turns if turn.assumed == real_leg(lone)):
        landed, leaving = (lone, other) if lone.assumed == "departure" else (other, lone)
        stay = leaving.departure - landed.arrival
        if lone.registration and other.registration:
            if stay > 0 and lone.registration == other.registration:
                ranks[other] = 0, stay
        elif ImportOptions().minimum_ground <= stay <= DAY and _is_one_fleet(lone, other):
            ranks[other] = 1, getattr(other, real_leg(other))
    return min(ranks, key=ranks.__getitem__, default=None)


def _is_one_fleet(a: Turn, b: Turn) -> bool:
    types = {find_aircraft(turn.aircraft) or turn.aircraft for turn in (a, b) if turn.aircraft}
    return a.airline == b.airline and len(types) < 2
