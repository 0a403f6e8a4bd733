"""Rules between stands: blocking, wingtips, a neighbour's size and handlers are all one kind."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solvers.arrays import Flags, Ints

EXEMPT = -1


class Clique(NamedTuple):
    """Stands that hold at most one turn at a time between them, among the stays that are bound."""

    stands: list[int]
    bound: Flags  # stays by those stands


@dataclass(frozen=True, eq=False)
class Separation:
    """Stays of different camps may not be on a linked pair of stands at the same time.

    A handler is a camp. Under an exclusive rule, such as blocking, each turn is its own camp.
    Either way the stays of one turn share a camp, so a turn never clashes with itself.
    """

    links: Ints  # pairs of stands
    near: Ints  # each stay's camp, or EXEMPT, when it is on the first stand of a link
    far: Ints  # and when it is on the second
    exclusive: bool

    @property
    def mutual(self) -> bool:
        return np.array_equal(self.near, self.far)

    def one_way(self) -> list["Separation"]:
        """The same rule as seen from each end, so that links need be read only one way."""
        back = self.links[:, ::-1]
        if self.mutual:
            return [replace(self, links=np.vstack([self.links, back]))]
        return [self, Separation(back, self.far, self.near, self.exclusive)]

    def adjacency(self) -> dict[int, set[int]]:
        adjacent = defaultdict(set)
        for a, b in self.links.tolist():
            adjacent[a].add(b)
            adjacent[b].add(a)
        return adjacent

    def paths(self) -> Iterator[list[int]]:
        """Cover the linked stands with paths, each walked from its loosest end."""
        adjacent = self.adjacency()
        unseen = set(adjacent)
        while unseen:
            path, onward = [], unseen
            while onward:
                path.append(min(onward, key=lambda stand: (len(adjacent[stand] & unseen), stand)))
                unseen = unseen - {path[-1]}
                onward = adjacent[path[-1]] & unseen
            yield path

    def cliques(self) -> list[Clique]:
        """For an exclusive rule: each link, grown if it can be to stands that are all linked."""
        bound = np.column_stack([self.near, self.far]) != EXEMPT
        if not self.mutual:
            return [Clique(link, bound) for link in self.links.tolist()]
        adjacent, found = self.adjacency(), set()
        for a, b in self.links.tolist():
            stands = {a, b}
            for other in sorted(adjacent[a] & adjacent[b]):
                if stands <= adjacent[other]:
                    stands.add(other)
            found.add(tuple(sorted(stands)))
        return [Clique(list(own), bound[:, :1].repeat(len(own), axis=1)) for own in sorted(found)]


def rivals(ours: Ints, theirs: Ints) -> Flags:
    """Whether stays of these camps clash."""
    return np.asarray((ours != theirs) & (ours != EXEMPT) & (theirs != EXEMPT))
