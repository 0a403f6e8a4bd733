"""What a move on a live day costs.

A fix is worth little if it must itself be fixed, so a stand's price includes the chance, by the
plan's delay model, that the aircraft before or after will then be in the way.
"""

from dataclasses import dataclass
from functools import cache

from gateplan.checking.obstacles import Spot
from gateplan.model.delays import Delays, conflict_chance
from gateplan.model.legs import LEGS, leg_passengers
from gateplan.planning.by_hand.moves import Mover


@dataclass(frozen=True)
class Tariff:
    """A move costs more than a bus, as longer chains were found to save no bridges over a day."""

    move: float = 6
    late: float = 1  # more, for a flight that is due within the freeze window
    imminent: float = 4  # in place of that, for one that is about to arrive
    by_hand: float = 6  # more, for one that a planner has placed
    bridge: float = 1.8  # for a turn that loses its bridge
    risk: float = 5  # for a further conflict that is certain
    ended: float = 6  # less, for each conflict that a fix ends
    tow: float = 7
    going_back: float = 100  # to a place that a fix has taken it off
    unassigned: float = 500


TARIFF = Tariff()
IMMINENT = 30  # minutes
# Within two hours of a flight, most of its delay is in its estimate. This is what is left.
_AFTER_AN_ESTIMATE = Delays("estimated", 0.5, 5, 5, 0.5, 8)
_NEAR = 120  # minutes. An aircraft that is further away is no risk


class Prices:
    def __init__(self, mover: Mover, freeze: int) -> None:
        self._plan, self._obstacles = mover.plan, mover.obstacles
        self._frozen_until = None if mover.now is None else mover.now + freeze
        self._mover, self.of, self.least = mover, cache(self._price), cache(self._least)

    def is_late(self, move: Spot) -> bool:
        """Whether it takes a flight from its place within the freeze window."""
        until, start = self._frozen_until, self._obstacles.span(move.flight, move.parts)[0]
        return bool(self._mover.place_of(move)) and until is not None and start <= until

    def _least(self, spot: Spot) -> float:
        """For moving it anywhere."""
        price = TARIFF.move + TARIFF.by_hand * (spot.flight in self._plan.by_hand)
        if not self.is_late(spot):
            return price
        is_imminent = self._mover.hours(spot)[0] <= (self._mover.now or 0) + IMMINENT
        return price + (TARIFF.imminent if is_imminent else TARIFF.late)

    def bridges_lost(self, move: Spot) -> list[str]:
        """The legs whose passengers it sends by bus."""
        stands, home = self._plan.scenario.stand, self._mover.place_of(move)
        if self._plan.kind != "gates" or (move.place and stands[move.place].bridge):
            return []
        return [leg for leg in LEGS if leg in move.parts and (not home or stands[home].bridge)]

    def bussed(self, move: Spot) -> float:
        turn = self._plan.scenario.turn.get(move.flight)
        return sum(leg_passengers(turn, leg) for leg in self.bridges_lost(move) if turn)

    def floor(self, move: Spot) -> float:
        """The part of its price that is quick to work out."""
        buses = TARIFF.bridge * len(self.bridges_lost(move)) / 2
        return self.least(move._replace(place="")) + buses

    def _price(self, move: Spot) -> float:
        price = self.floor(move)
        if not move.place:
            return price + TARIFF.unassigned
        price += TARIFF.going_back * (move.place in self._plan.left.get(move.flight, ()))
        return price + (TARIFF.risk * self._risk(move) if self._plan.kind == "gates" else 0)

    def _risk(self, move: Spot) -> float:
        """The expected number of conflicts with the aircraft before it and after it."""
        obstacles, now = self._obstacles, self._mover.now
        start, end = obstacles.span(move.flight, move.parts)
        is_near = now is not None and start <= now + _NEAR
        delays = _AFTER_AN_ESTIMATE if is_near else self._plan.origin.delays
        own = _Visit(start, end)
        chances = [0.0, 0.0]
        for other in obstacles.occupants(move.place, (start - _NEAR, end + _NEAR)):
            visit = _Visit(*obstacles.span(other.flight, other.parts))
            has_left = self._mover.now is not None and visit.departure <= self._mover.now
            if visit.departure <= start and not has_left:
                chances[0] = max(chances[0], conflict_chance(delays, visit, own))
            elif visit.arrival >= end:
                chances[1] = max(chances[1], conflict_chance(delays, own, visit))
        return sum(chances)


@dataclass(frozen=True)
class _Visit:
    """A stay with its buffer, since a conflict begins where that is used up."""

    arrival: int
    departure: int
