"""The other leg of a flight: one that the news names, or one found as the importer would."""

from collections.abc import Iterable

from gateplan.files.options import ImportOptions
from gateplan.model.aircraft import find_aircraft
from gateplan.model.calendar import DAY
from gateplan.model.flight_numbers import flight_number
from gateplan.model.legs import OTHER, best_known, leg_of, real_leg
from gateplan.model.scenario import Turn


def named_partner(turn: Turn, direction: str, flight: str, turns: Iterable[Turn]) -> Turn:
    """That flight's next departure after this arrival, or its last arrival before."""
    other, time = OTHER[direction], leg_of(best_known(turn), direction).time
    if flight_number(leg_of(turn, other).flight) == flight_number(flight):
        return turn
    sign = 1 if direction == "arrival" else -1
    waits = {
        own: wait
        for own in turns
        if flight_number(leg_of(own, other).flight or own.id) == flight_number(flight)
        and (wait := sign * (leg_of(best_known(own), other).time - time)) > 0
    }
    if not waits:
        when = "after it" if direction == "arrival" else "before it"
        raise ValueError(f"The schedule has no {other} {flight[:20]} {when}.")
    return min(waits, key=waits.__getitem__)


def partner_for(lone: Turn, turns: Iterable[Turn]) -> Turn | None:
    """Among the turns with only the leg that it lacks: by registration, then fleet, first in."""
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
