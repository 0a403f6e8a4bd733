"""The cheapest ways out of a conflict, found in milliseconds and without a solver.

One of the flights in a conflict must go elsewhere, and so must whatever is in its way there. Every
move has a price, so a cheapest fix moves nothing else. The search therefore tries each place for
each displaced flight, depth first, with one more flight allowed in each round (iterative deepening:
Korf, 1985). It drops a chain that already costs more than the best for the same first flight.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from math import inf
from typing import NamedTuple

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import LIVE, Change, Plan, View
from gateplan.model.errors import GateplanError
from gateplan.model.stays import PARTS, tow_times
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.by_hand.effects import Rank
from gateplan.planning.by_hand.moves import Mover, Moves
from gateplan.planning.live.alerts import Alert
from gateplan.planning.live.prices import TARIFF, Prices
from gateplan.planning.live.towing import TUG_NOTICE, towed_at

MOST_FIXES = 3
_MOST_MOVES = 4  # a longer chain is more than a planner can take in
_MOST_TRIES = 25_000  # places tried for one flight, which keeps a hopeless search to a moment


class Fix(NamedTuple):
    price: float
    moves: tuple[Spot, ...]
    tow_at: int | None = None  # the first flight is towed to its new stand at this time
    is_late: bool = False  # it moves a flight within the freeze window
    kind: str = ""  # of the resource, if it is no stand or counter that changes

    @property
    def unassigns(self) -> bool:
        return not self.moves[0].place


def fixes_for(
    adviser: Adviser,
    alert: Alert,
    freeze: int,
    most: int = MOST_FIXES,
    most_moves: int = _MOST_MOVES,
) -> list[Fix]:
    """The best first. They differ in whom they move or how, as far as there is a choice."""
    mover = adviser.view(alert.kind).mover
    search = _Search(mover, freeze)
    movable = [spot for spot in alert.spots if not mover.fixed(spot)]
    if alert.topic == "bridge":
        stands = mover.plan.scenario.stand
        ways = (fix for spot in movable for fix in search.rehousing(spot, 1, len(stands)))
        return [fix for fix in ways if stands[fix.moves[0].place].bridge][:most]
    if not alert.needs_a_fix:
        return []
    found = [fix for spot in movable for fix in search.rehousing(spot, most_moves, most)]
    found += _by_towing(mover, alert, freeze, most)
    if isinstance(mover.plan, View):
        found += _by_another_stand(adviser.mover, mover.plan, movable, freeze, most)
    if alert.topic == "conflict":
        if any(fix.price < TARIFF.going_back for fix in found):
            found = [fix for fix in found if fix.price < TARIFF.going_back]
        elif not found:
            found = [search.priced([Spot(spot.flight, "")]) for spot in movable]
            found = [fix for fix in found if not mover.refusal(fix.moves)]
    conflicts = [b for b in mover.plan.conflicts if b.kind not in mover.plan.views]

    def rank(fix: Fix) -> tuple[float, Rank]:
        """The plan's own objectives decide between fixes that cost much the same."""
        effects = adviser.view(fix.kind).effects
        aims = (
            Rank(-inf) if fix.tow_at is not None else effects.rank(fix.moves, effects.of(fix.moves))
        )
        moved = {move.flight for move in fix.moves}
        ended = sum(not moved.isdisjoint(breach.ids) for breach in conflicts)
        return round(fix.price - TARIFF.ended * ended, 1), aims

    return _varied(sorted(found, key=rank), most)


def trial_of(mover: Mover, moves: Moves, tow_at: int | None) -> Mover:
    """What judges these moves. For a tow, that is the plan with the stay cut in two."""
    if tow_at is None:
        return mover
    return Mover(towed_at(mover.plan, moves[0].flight, tow_at, mover.now)[0], mover.now)


def with_fix(mover: Mover, moves: Moves, why: str) -> Plan:
    """It remembers the places that were left, so that no later fix goes back to them."""
    old, new = mover.plan, mover.made(moves)
    moved = dict.fromkeys(move.flight for move in moves)
    reasons = dict.fromkeys(moved, f"Makes room for {moves[0].flight}.") | {moves[0].flight: why}
    if isinstance(old, View):
        kind = old.kind
        made = (Change(f, old.places[f], new.uses[kind][f], reasons[f], kind=kind) for f in moved)
        uses = {f: name for f, name in new.uses[kind].items() if name or f not in moved}
        origin, changes = replace(new.origin, method=LIVE), (*(new.changes or ()), *made)
        return replace(new, uses=new.uses | {kind: uses}, origin=origin, changes=changes)
    to_come = (c for c in new.changes or () if not c.is_gone and not mover.fixed(Spot(c.id, "")))
    made = (Change(f, old.route(f), new.route(f), reasons[f]) for f in moved)
    left = {
        move.flight: (*old.left.get(move.flight, ()), home)
        for move in moves
        if (home := mover.place_of(move))
    }
    return replace(
        new,
        origin=replace(new.origin, method=LIVE),
        changes=(*to_come, *made, *mover.along.effect(mover.stands_after(moves))[1]),
        by_hand=old.by_hand.difference(moved),
        left=old.left | left,
    )


def _by_another_stand(
    mover: Mover, view: View, spots: list[Spot], freeze: int, most: int
) -> Iterator[Fix]:
    """The aircraft goes to a stand at which its leg can be served."""
    flights, leg = {spot.flight for spot in spots}, view.scenario.timing[view.kind].leg
    search = _Search(mover, freeze)
    for one in mover.plan.allocations:
        stay = Spot(one.flight, one.place, one.parts)
        if one.flight in flights and one.place and leg in one.parts and not mover.fixed(stay):
            ways = []
            for fix in search.rehousing(stay, 2, len(mover.obstacles.places)):
                unserved, changes = mover.along.effect(mover.stands_after(fix.moves))
                served = {(c.kind, c.id) for c in changes if c.after}
                if (view.kind, one.flight) in served and unserved <= -(not view.places[one.flight]):
                    ways.append(fix)
            yield from sorted(ways)[:most]


def _by_towing(mover: Mover, alert: Alert, freeze: int, most: int) -> Iterator[Fix]:
    """The first aircraft is towed away before the trouble starts."""
    scenario, now = mover.plan.scenario, mover.now
    if alert.topic != "conflict" or mover.plan.kind != "gates" or not alert.spots:
        return
    turn = scenario.turn[alert.spots[0].flight]
    usual = (tow_times(scenario, turn) or (alert.due,))[0]
    time = alert.due - scenario.buffer(turn)
    time = usual if usual < time and (now is None or usual >= now + TUG_NOTICE) else time
    tug_called = turn.arrival if now is None else max(turn.arrival, now)
    time = max(time, tug_called + TUG_NOTICE)
    is_too_late = len(alert.spots) == 2 and time + scenario.buffer(turn) > alert.due
    if is_too_late and not mover.has_begun(alert.spots[1]):
        return
    if len(alert.spots) == 1 and not mover.has_begun(alert.spots[0]):
        return  # it can still be sent to a stand that it need not leave
    with suppress(GateplanError):
        plan, rest = towed_at(mover.plan, turn.id, time, now)
        search = _Search(Mover(plan, now), freeze)
        ways = search.rehousing(rest, 2, most) + search.parking_and_boarding(rest)
        yield from (fix._replace(price=fix.price + TARIFF.tow, tow_at=time) for fix in ways)


def _varied(ranked: list[Fix], most: int) -> list[Fix]:
    best: dict[object, Fix] = {}
    for fix in ranked:
        best.setdefault((fix.moves[0].flight, len(fix.moves), fix.tow_at, fix.kind), fix)
    chosen = list(dict.fromkeys([*best.values(), *ranked]))[:most]
    return [fix for fix in ranked if fix in chosen]


class _Search:
    def __init__(self, mover: Mover, freeze: int) -> None:
        self._mover, self._obstacles, self._prices = mover, mover.obstacles, Prices(mover, freeze)
        self._in_the_way, self._is_fixed = cache(mover.obstacles.in_the_way), cache(mover.fixed)
        self._places_for = cache(self._least_taken_first)
        self._bound, self._tries = inf, 0

    def priced(self, moves: Moves) -> Fix:
        prices = self._prices
        price, plan = sum(map(prices.of, moves)) + prices.of_resources(moves), self._mover.plan
        kind = plan.kind if isinstance(plan, View) else ""
        return Fix(price, tuple(moves), None, any(map(prices.is_late, moves)), kind)

    def rehousing(self, spot: Spot, most_moves: int, most: int) -> list[Fix]:
        """The cheapest few ways to give it a free place, and each longer chain that beats them."""
        mover, self._bound, self._tries = self._mover, inf, 0
        drops = (mover.dragged(move) for move, _ in self._places_for(spot))
        direct = (self.priced(moves) for moves in drops if not mover.refusal(moves))
        found = sorted(direct)[: 2 * most]
        for limit in range(2, most_moves + 1):
            self._bound = min((fix.price for fix in found), default=inf)
            chains = [self.priced(moves) for moves in self._chains([], [spot], 0, limit)]
            found += chains[-most:]
        return found

    def parking_and_boarding(self, rest: Spot) -> list[Fix]:
        """With a stand for each, where no one stand will do or a bridge can so be kept."""
        if rest.parts != PARTS[1:]:
            return []
        parks, boards = (self._free_for(rest._replace(parts=(part,))) for part in rest.parts)
        moves = parks[:1] + boards[:1]
        if len(moves) < 2 or moves[0].place == rest.place or self._mover.refusal(moves):
            return []
        return [self.priced(moves)] if moves[0].place != moves[1].place else []

    def _free_for(self, spot: Spot) -> list[Spot]:
        free = self._obstacles.free_places(spot.flight, spot.parts)
        return sorted((spot._replace(place=place) for place in free), key=self._prices.of)

    def _chains(
        self, moves: list[Spot], lifted: list[Spot], price: float, limit: int
    ) -> Iterator[list[Spot]]:
        """`moves` has the new spots of the first few `lifted`. Each chain beats the one before."""
        least, floor = self._prices.least, self._prices.floor
        if price + sum(map(least, lifted[len(moves) :])) >= self._bound:
            return
        if len(moves) == len(lifted):
            if self._mover.refusal(moves):
                return
            if (price := price + self._prices.of_resources(moves)) < self._bound:
                self._bound = price
                yield moves
            return
        spent = price + sum(map(least, lifted[len(moves) + 1 :]))
        for move, occupants in self._places_for(lifted[len(moves)]):
            self._tries += 1
            if self._tries > _MOST_TRIES:
                return
            # The rules are asked last, as that takes the longest.
            ousted = [other for other in occupants if other not in lifted]
            if len(lifted) + len(ousted) > limit or any(map(self._is_fixed, ousted)):
                continue
            is_too_dear = spent + floor(move) + sum(map(least, ousted)) >= self._bound
            if is_too_dear or self._obstacles.misfit(move):
                continue
            others = [other for other in self._in_the_way(move) if other not in lifted]
            if len(lifted) + len(others) > limit or any(map(self._is_fixed, others)):
                continue
            if not any(self._obstacles.clash(move, made) for made in moves):
                dearer = price + self._prices.of(move)
                yield from self._chains([*moves, move], lifted + others, dearer, limit)

    def _least_taken_first(self, spot: Spot) -> list[tuple[Spot, list[Spot]]]:
        obstacles = self._obstacles
        span = obstacles.span(spot.flight, spot.parts)
        moves = (
            (Spot(spot.flight, place, spot.parts), obstacles.occupants(place, span))
            for place in obstacles.places
            if place != spot.place
        )
        return sorted(moves, key=lambda pair: len(pair[1]))
