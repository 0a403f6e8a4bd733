"""What a planner could do with a flight: free places, swaps, ways to make room, and tows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from gateplan.checking.obstacles import CUTS, Spot
from gateplan.checking.plan import Plan
from gateplan.model.allocation import Parts
from gateplan.model.stays import PARTS
from gateplan.planning.by_hand.chains import shortest_chains
from gateplan.planning.by_hand.effects import Effects, Rank
from gateplan.planning.by_hand.moves import Mover

Way = Literal["move", "swap", "chain", "replace", "tow", "join"]

_LISTED_MOVES, _LISTED_SWAPS = 5, 3  # about what a panel shows without scrolling
_MOST_WAYS_IN = 3  # each is a search, and the panel waits for them all
_MOST_BLOCKS = 24  # counter moves are slow to score, so only the nearest are


@dataclass(frozen=True)
class Option:
    """Moves that are allowed together. The first is the one that the planner asked about."""

    way: Way
    moves: tuple[Spot, ...]
    effects: dict[str, float]


class Adviser:
    """Every list of options comes best first."""

    def __init__(self, plan: Plan, now: int | None = None) -> None:
        self.mover = Mover(plan, now)
        self._plan, self._obstacles, self.effects = plan, self.mover.obstacles, Effects(self.mover)
        self._takes_blocks = plan.resource.takes_blocks
        self.view = cache(
            lambda kind: Adviser(plan.views[kind], now) if kind in plan.views else self
        )

    def best(self, stay: Spot) -> list[Option]:
        """A short list of what to do with a stay, or with a flight that has no place."""
        options = self.moves(stay)[:_LISTED_MOVES]
        if stay.place:
            return sorted(options + self.swaps(stay)[:_LISTED_SWAPS], key=self._rank)
        return (options + self.towed_routes(stay.flight)) or self.ways_in(stay.flight)

    def moves(self, stay: Spot) -> list[Option]:
        """To each place that is free for a stay of the plan, or for some parts of one."""
        drops = (self.mover.dragged(spot) for spot in self._elsewhere(stay))
        return self._ranked("move", (moves for moves in drops if not self.mover.refusal(moves)))

    def swaps(self, stay: Spot) -> list[Option]:
        swaps = (self.swap(spot) for spot in self._elsewhere(stay))
        return self._ranked("swap", filter(None, swaps))

    def swap(self, wanted: Spot) -> list[Spot] | None:
        """The move, with whoever is on that place going to the one that it leaves."""
        mover, home = self.mover, self.mover.place_of(wanted)
        if not home or mover.impossible([wanted]):
            return None
        others = self._obstacles.in_the_way(wanted)
        is_on_it = all(other.place == wanted.place for other in others)
        if not others or not (len(others) == 1 if self._takes_blocks else is_on_it):
            return None
        moves = [wanted, *(other._replace(place=home) for other in others)]
        return None if mover.refusal(moves) else moves

    def ways_to_make_room(self, wanted: Spot) -> list[Option]:
        """The swap if there is one, and the best of the shortest chains if that is any better.

        Failing both, an unassigned flight can still take the place of those in its way.
        """
        mover, moves = self.mover, self.mover.dragged(wanted)
        swap = self._ranked("swap", filter(None, [self.swap(wanted)]))
        chain = self._ranked("chain", shortest_chains(mover, moves))[:1]
        if swap and chain and self._main_rank(chain[0]) >= self._main_rank(swap[0]):
            return swap
        if swap or chain or mover.place_of(wanted) or mover.impossible(moves):
            return swap + chain
        evicted = dict.fromkeys(Spot(other.flight, "") for _, other in mover.clashes(moves))
        replacing = [*moves, *evicted]
        return [] if mover.refusal(replacing) else self._ranked("replace", [replacing])

    def ways_in(self, flight: str) -> list[Option]:
        """For an unassigned flight, chains that clear the few places with the least in the way."""
        drops = (self.mover.dragged(spot) for spot in self._elsewhere(Spot(flight, "")))
        possible = [moves for moves in drops if not self.mover.impossible(moves)]
        possible.sort(key=lambda moves: len(self.mover.clashes(moves)))
        chains = (shortest_chains(self.mover, moves) for moves in possible[:_MOST_WAYS_IN])
        options = [best for own in chains for best in self._ranked("chain", own)[:1]]
        return sorted(options, key=lambda option: len(option.moves))

    def splits(self, stay: Spot) -> dict[Parts, list[Option]]:
        """For each piece that could be towed away from the stay, where it could go."""
        if not stay.place or not self._obstacles.may_be_towed(stay.flight):
            return {}
        pieces = (PARTS[1:2], PARTS[1:], PARTS[2:], PARTS[:2], PARTS[:1])
        inside = [parts for parts in pieces if set(parts) < set(stay.parts)]
        return {parts: self.moves(stay._replace(parts=parts)) for parts in inside}

    def joins(self, flight: str) -> list[Option]:
        """The whole of a towed turn on one of its own stands, or else on any that is free."""
        if flight not in self._plan.tows:
            return []
        stands = self._plan.stands(flight)

        def gathered(place: str) -> list[Spot]:
            away = (part for part, own in zip(PARTS, stands, strict=True) if own != place)
            return [Spot(flight, place, (part,)) for part in away]

        for places in (dict.fromkeys(stands), self._obstacles.places):
            if legal := [moves for moves in map(gathered, places) if not self.mover.refusal(moves)]:
                return self._ranked("join", legal)
        return []

    def towed_routes(self, flight: str) -> list[Option]:
        """For an unassigned turn, the best stands for each way of cutting it into stays."""
        if self._plan.places[flight] or not self._obstacles.may_be_towed(flight):
            return []
        routes = {}
        for cut in CUTS:
            route = [self._best_stand(flight, parts) for parts in cut]
            if all(spot.place for spot in route) and not self.mover.refusal(route):
                stays = self.mover.spots_after(route)
                routes[tuple(stays)] = stays
        return self._ranked("tow", (route for route in routes.values() if len(route) > 1))

    def _best_stand(self, flight: str, parts: Parts) -> Spot:
        """Passengers get the stand that would be best for the whole turn, and parking the worst.

        Neither bends a rule that it need not.
        """
        free = self._obstacles.free_places(flight, parts)
        ranked = self._ranked("move", ([Spot(flight, place)] for place in free))
        if not ranked:
            return Spot(flight, "", parts)
        spots = [option.moves[0]._replace(parts=parts) for option in ranked]
        return min(reversed(spots) if parts == PARTS[1:2] else spots, key=self.mover.points)

    def _elsewhere(self, stay: Spot) -> Iterator[Spot]:
        return (stay._replace(place=p) for p in self._obstacles.places if p != stay.place)

    def _ranked(self, way: Way, candidates: Iterable[list[Spot]]) -> list[Option]:
        if self._takes_blocks:
            candidates = sorted(candidates, key=self._places_moved)[:_MOST_BLOCKS]
        options = [Option(way, tuple(moves), self.effects.of(moves)) for moves in candidates]
        return sorted(options, key=self._rank)

    def _rank(self, option: Option) -> Rank:
        return self.effects.rank(option.moves, option.effects)

    def _main_rank(self, option: Option) -> Rank:
        """A gain on a lesser aim is not worth a chain."""
        return self._rank(option)._replace(other_aims=())

    def _places_moved(self, moves: list[Spot]) -> int:
        index, places = self._obstacles.index, self._plan.places
        return sum(abs(index.get(m.place, 0) - index.get(places[m.flight], 0)) for m in moves)
