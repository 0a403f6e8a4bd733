"""What a move on a live day costs. One move of a flight that is hours away costs 1.

A fix is worth little if it must itself be fixed, so a stand's price includes the chance, by the
plan's delay model, that the aircraft before or after will then be in the way.
"""

from dataclasses import dataclass
from functools import cache

from gateplan.checking.obstacles import Spot
from gateplan.model.delays import conflict_chance
from gateplan.model.legs import LEGS, leg_passengers
from gateplan.planning.by_hand.moves import Mover


@dataclass(frozen=True)
class Tariff:
    late: float = 1.5  # more, for a flight that is due within the freeze window
    by_hand: float = 1  # more, for one that a planner has placed
    bridge: float = 3  # for a turn that loses its bridge
    risk: float = 3  # for a further conflict that is certain
    tow: float = 2
    going_back: float = 20  # to a place that a fix has taken it off
    unassigned: float = 100


TARIFF = Tariff()
_NEAR = 120  # minutes. An aircraft that is further away is no risk


class Prices:
    def __init__(self, mover: Mover, freeze: int) -> None:
        self._plan, self._obstacles = mover.plan, mover.obstacles
        self._frozen_until = None if mover.now is None else mover.now + freeze
        self._mover, self.of = mover, cache(self._price)

    def is_late(self, move: Spot) -> bool:
        """Whether it takes a flight from its place within the freeze window."""
        until, start = self._frozen_until, self._obstacles.span(move.flight, move.parts)[0]
        return bool(self._mover.place_of(move)) and until is not None and start <= until

    def least(self, spot: Spot) -> float:
        """For moving it anywhere."""
        is_by_hand = spot.flight in self._plan.by_hand
        return 1 + TARIFF.late * self.is_late(spot) + TARIFF.by_hand * is_by_hand

    def bridges_lost(self, move: Spot) -> list[str]:
        """The legs whose passengers it sends by bus."""
        stands, home = self._plan.scenario.stand, self._mover.place_of(move)
        if self._plan.kind != "gates" or (move.place and stands[move.place].bridge):
            return []
        return [leg for leg in LEGS if leg in move.parts and (not home or stands[home].bridge)]

    def bussed(self, move: Spot) -> float:
        turn = self._plan.scenario.turn.get(move.flight)
        return sum(leg_passengers(turn, leg) for leg in self.bridges_lost(move) if turn)

    def _price(self, move: Spot) -> float:
        price = self.least(move) + TARIFF.bridge * len(self.bridges_lost(move)) / 2
        if not move.place:
            return price + TARIFF.unassigned
        price += TARIFF.going_back * (move.place in self._plan.left.get(move.flight, ()))
        return price + (TARIFF.risk * self._risk(move) if self._plan.kind == "gates" else 0)

    def _risk(self, move: Spot) -> float:
        """The expected number of conflicts with the aircraft before it and after it."""
        obstacles, delays = self._obstacles, self._plan.origin.delays
        start, end = obstacles.span(move.flight, move.parts)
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
