"""The shortest chains of moves that make room for a flight.

Whatever is in the way must move, and so must whatever is in the way of that. A shortest chain
moves nothing else, since a flight that nothing displaces could as well stay. So it is enough to
try each place for each displaced flight, depth first, allowing one more flight in each round
(iterative deepening: Korf, 1985). Displaced stays move whole, so a chain adds no tow.
"""

from collections.abc import Iterator
from functools import cache
from itertools import islice

from gateplan.checking.obstacles import Spot
from gateplan.planning.by_hand.moves import Mover, Moves

MOST_DISPLACED = 4  # a longer chain is more than a planner can take in; a repair does that job
_MOST_CHAINS = 150  # enough for every stand of a hub, when one flight has to go elsewhere
_MOST_TRIES = 40_000  # places tried in one search, which keeps a hopeless one to a moment


def shortest_chains(mover: Mover, wanted: Moves) -> list[list[Spot]]:
    """Each starts with the wanted moves, and all are equally long. Empty if none is found."""
    if mover.impossible(wanted):
        return []
    search = _Search(mover, wanted)
    for most in range(len(search.in_the_way), MOST_DISPLACED + 1):
        chains = [[*wanted, *chain] for chain in islice(search.chains(most), _MOST_CHAINS)]
        if mover.plan.views or mover.plan.resource.takes_several:  # rules that are not of pairs
            chains = [chain for chain in chains if not mover.refusal(chain)]
        if chains:
            return chains
    return []


class _Search:
    def __init__(self, mover: Mover, wanted: Moves) -> None:
        self._mover, self._obstacles = mover, mover.obstacles
        self._settled = mover.spots_after(wanted)
        self._wanted = {move.flight for move in wanted}
        self._tries = 0
        self._targets = cache(self._places_for)
        self.in_the_way = list(dict.fromkeys(other for _, other in mover.clashes(wanted)))

    def chains(self, most: int) -> Iterator[list[Spot]]:
        """The ways to rehouse those in the way that displace at most so many flights in all."""
        if any(o.flight in self._wanted or self._mover.fixed(o) for o in self.in_the_way):
            return iter(())
        return self._extend([], self.in_the_way, most)

    def _extend(self, moves: list[Spot], lifted: list[Spot], most: int) -> Iterator[list[Spot]]:
        """`moves` holds the new spots of the first few of those that have been `lifted`."""
        if len(moves) == len(lifted):
            yield moves
            return
        if self._tries > _MOST_TRIES:
            return
        for move, others in self._targets(lifted[len(moves)]):
            self._tries += 1
            displaced = lifted + [other for other in others if other not in lifted]
            if len(displaced) <= most and not any(self._obstacles.clash(move, m) for m in moves):
                yield from self._extend([*moves, move], displaced, most)

    def _places_for(self, spot: Spot) -> list[tuple[Spot, list[Spot]]]:
        """Where a displaced flight could go, and who would have to leave for it."""
        obstacles, targets = self._obstacles, []
        self._tries += len(obstacles.places)
        for move in (spot._replace(place=place) for place in obstacles.places):
            if move == spot or obstacles.misfit(move):
                continue
            if any(obstacles.clash(move, settled) for settled in self._settled):
                continue
            others = [o for o in obstacles.in_the_way(move) if o.flight not in self._wanted]
            if not any(map(self._mover.fixed, others)):
                targets.append((move, others))
        return targets
