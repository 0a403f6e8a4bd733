"""What a move on a live day costs.

A fix is worth little if it must itself be fixed. So a stand's price includes the chance that the
aircraft before or after will then be in the way. When the apron is nearly full, it also includes
the room that the move takes from later fixes, which favours a snug gap over a long one.
"""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from gateplan.checking.obstacles import Spot
from gateplan.model.delays import Delays, conflict_chance, usual_delays
from gateplan.model.legs import LEGS, leg_passengers
from gateplan.planning.by_hand.moves import Mover, Moves


@dataclass(frozen=True)
class Tariff:
    """A move costs more than a bus, as longer chains were found to save no bridges over a day."""

    move: float = 7
    late: float = 1  # more, for a flight that is due within the freeze window
    imminent: float = 4  # in place of that, for one that is about to arrive
    by_hand: float = 6  # more, for one that a planner has placed
    bridge: float = 3  # for a turn that loses its bridge
    risk: float = 11  # for a further conflict that is certain
    room: float = 2  # on a full apron, for each long gap beside it, and for too large a stand
    point: float = 0.3  # for each point of the rules that it bends there
    resource: float = 1  # for each gate, belt or the like that changes with it
    unserved: float = 60
    ended: float = 7  # less, for each conflict that a fix ends
    tow: float = 7
    going_back: float = 100  # to a place that a fix has taken it off
    unassigned: float = 500


TARIFF = Tariff()
IMMINENT, _LONG_GAP, _NEAR = 30, 90, 120  # minutes. An aircraft that is not near is no risk
# Once a flight is near, most of its delay is in its estimate. This is what is left.
_AFTER_AN_ESTIMATE = Delays("estimated", 0.5, 5, 5, 0.5, 8)
_NARROW_BODY = "C"


class _Visit(NamedTuple):
    """A stay with its buffer, since a conflict begins where that is used up."""

    arrival: int
    departure: int


class Prices:
    def __init__(self, mover: Mover, freeze: int) -> None:
        self._plan, self._obstacles = mover.plan, mover.obstacles
        self._frozen_until = None if mover.now is None else mover.now + freeze
        self._mover, self.of, self.least = mover, cache(self._price), cache(self._least)

    def is_late(self, move: Spot) -> bool:
        """Whether it takes a flight from its place within the freeze window."""
        until, start = self._frozen_until, self._obstacles.span(move.flight, move.parts)[0]
        return bool(self._mover.place_of(move)) and until is not None and start <= until

    def of_resources(self, moves: Moves) -> float:
        """It is of all moves together, as one may free the gate that another needs."""
        if not self._plan.views:
            return 0
        unserved, changes = self._mover.along.effect(self._mover.stands_after(moves))
        return TARIFF.unserved * max(unserved, 0) + TARIFF.resource * len(changes)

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

    def _least(self, spot: Spot) -> float:
        """For moving it anywhere."""
        price = TARIFF.move + TARIFF.by_hand * (spot.flight in self._plan.by_hand)
        if not self.is_late(spot):
            return price
        is_imminent = self._mover.hours(spot)[0] <= (self._mover.now or 0) + IMMINENT
        return price + (TARIFF.imminent if is_imminent else TARIFF.late)

    def _price(self, move: Spot) -> float:
        price = self.floor(move)
        if not move.place:
            return price + TARIFF.unassigned
        price += TARIFF.going_back * (move.place in self._plan.left.get(move.flight, ()))
        price += TARIFF.point * self._mover.points(move)
        if self._plan.kind != "gates":
            return price
        before, own, after = self._in_its_gap(move)
        room = self._crowding(own.arrival) * self._room_taken(move, before, own, after)
        return price + TARIFF.risk * self._risk(move, before, own, after) + TARIFF.room * room

    def _in_its_gap(self, move: Spot) -> tuple[_Visit | None, _Visit, _Visit | None]:
        """The stay, between the near ones on its stand that are not over."""
        span, now = self._obstacles.span, self._mover.now
        own = _Visit(*span(move.flight, move.parts))
        near = self._obstacles.occupants(move.place, (own.arrival - _NEAR, own.departure + _NEAR))
        visits = [_Visit(*span(other.flight, other.parts)) for other in near]
        visits = [visit for visit in visits if now is None or visit.departure > now]
        before = max((visit for visit in visits if visit.departure <= own.arrival), default=None)
        return before, own, min((v for v in visits if v.arrival >= own.departure), default=None)

    def _risk(self, move: Spot, before: _Visit | None, own: _Visit, after: _Visit | None) -> float:
        """The expected number of conflicts."""
        is_near = self._mover.now is not None and own.arrival <= self._mover.now + _NEAR
        scenario, delays = self._plan.scenario, _AFTER_AN_ESTIMATE if is_near else self._delays
        its_own = delays.of(scenario, scenario.turn[move.flight])
        coming = conflict_chance(its_own, before, own, delays) if before else 0
        return coming + (conflict_chance(delays, own, after, its_own) if after else 0)

    @cached_property
    def _delays(self) -> Delays:
        """The airport may have learnt its own since the plan was made."""
        chosen = self._plan.origin.delays
        return usual_delays(self._plan.scenario) if chosen == Delays() else chosen

    def _room_taken(
        self, move: Spot, before: _Visit | None, own: _Visit, after: _Visit | None
    ) -> float:
        free_from = before.departure if before else self._mover.now
        gaps = (
            _LONG_GAP if free_from is None else max(own.arrival - free_from, 0),
            after.arrival - own.departure if after else _LONG_GAP,
        )
        scenario = self._plan.scenario
        is_too_large = (
            scenario.turn[move.flight].size <= _NARROW_BODY < scenario.stand[move.place].max_size
        )
        return sum(min(gap / _LONG_GAP, 1) for gap in gaps) + is_too_large

    def _crowding(self, time: int) -> float:
        """It is near 1 on a full apron, and hardly counts on one that is half empty."""
        starts, ends = self._comings_and_goings
        taken = bisect_right(starts, time + IMMINENT) - bisect_right(ends, time + IMMINENT)
        return (taken / len(self._obstacles.places)) ** 3

    @cached_property
    def _comings_and_goings(self) -> tuple[list[int], list[int]]:
        stays = self._plan.allocations
        return [one.start for one in stays], sorted(one.free_at for one in stays)
