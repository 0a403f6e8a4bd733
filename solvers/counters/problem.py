"""A counter problem as arrays. An assignment holds each flight's first counter, or UNASSIGNED."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints, instants, overlapping_pairs, spread


@dataclass(frozen=True, eq=False)
class CounterProblem:
    open: Ints
    close: Ints
    width: Ints
    airline: Ints
    fits: Flags  # flights by first counters, with rows, closures and pins applied
    pinned: Flags
    row: Ints  # of each counter; rows are runs of adjacent counters
    price: Ints  # of each counter, already weighted
    neighbour_price: int
    airline_price: int
    objectives: tuple[str, ...]
    hint: Ints | None = None  # a valid assignment to start from

    @property
    def flight_count(self) -> int:
        return len(self.open)

    @property
    def counter_count(self) -> int:
        return len(self.row)

    @property
    def levels(self) -> tuple[str, ...]:
        return "unassigned", *self.objectives

    @cached_property
    def instants(self) -> tuple[Ints, Ints]:
        return instants(self.open, self.close)

    @cached_property
    def by_opening(self) -> Ints:
        """The widest first, among those that open together."""
        return np.lexsort((-self.width, self.open))

    @cached_property
    def block_price(self) -> Ints:
        """Flights by first counters."""
        summed, first = np.append(0, self.price.cumsum()), np.arange(self.counter_count)
        end = np.minimum(first + self.width[:, np.newaxis], self.counter_count)
        return np.asarray(summed[end] - summed[first])

    @cached_property
    def strangers(self) -> tuple[Ints, Ints]:
        """The pairs of flights of different airlines that are open at once."""
        first, second = overlapping_pairs(*self.instants)
        differ = self.airline[first] != self.airline[second]
        return first[differ], second[differ]

    @cached_property
    def fleets(self) -> list[Ints]:
        """Each airline's flights."""
        return [np.flatnonzero(self.airline == n) for n in range(self.airline.max() + 1)]

    def pins_only(self) -> Ints:
        return np.where(self.pinned, self.fits.argmax(axis=1), UNASSIGNED)

    def score(self, assignment: Ints) -> tuple[int, ...]:
        values = {"balanced": self.balanced, "compact": self.compact}
        left_out = int((assignment == UNASSIGNED).sum())
        return left_out, *(values[name](assignment) for name in self.objectives)

    def balanced(self, first: Ints) -> int:
        placed = np.flatnonzero(first != UNASSIGNED)
        end = np.where(first == UNASSIGNED, -2, first + self.width)
        a, b = self.strangers
        touch = ((end[a] == first[b]) | (end[b] == first[a])) & (
            self.row[first[a]] == self.row[first[b]]
        )
        member, counter = spread(first[placed], end[placed])
        shared = np.unique(self.airline[placed[member]] * self.counter_count + counter)
        position = self.block_price[placed, first[placed]].sum()
        return int(self.neighbour_price * touch.sum() + self.airline_price * len(shared) + position)

    def compact(self, first: Ints) -> int:
        height = np.where(first == UNASSIGNED, 0, first + self.width).max()
        return int(height) + sum(self.reach(flights, first) for flights in self.fleets)

    def reach(self, flights: Ints, first: Ints) -> int:
        """From the first counter of one of these flights to the last counter of another."""
        flights = flights[first[flights] != UNASSIGNED]
        if len(flights) < 2:
            return 0
        starts, lasts = first[flights], first[flights] + self.width[flights] - 1
        (low, lower_but_one), (high_but_one, high) = starts.argsort()[:2], lasts.argsort()[-2:]
        if low != high:
            return int(lasts[high] - starts[low])
        return int(max(lasts[high] - starts[lower_but_one], lasts[high_but_one] - starts[low]))

    def peak(self, flights: Ints, at_least: int = 1) -> int:
        """The most counters that these flights need at once, when `at_least` of them are open."""
        member, instant = spread(*(side[flights] for side in self.instants))
        demand = np.bincount(instant, self.width[flights[member]])
        return int(demand[np.bincount(instant) >= at_least].max(initial=0))

    def least_reach(self, flights: Ints) -> int:
        """A bound on `reach` when all of them are served."""
        if len(flights) < 2:
            return 0
        two_widest = int(np.sort(self.width[flights])[-2:].sum())
        return max(self.peak(flights, at_least=2), (two_widest + 1) // 2) - 1
