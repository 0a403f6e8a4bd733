"""A counter problem as arrays. An assignment holds each flight's first counter, or UNASSIGNED."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints, grouped, instants, overlapping_pairs, spread

Pairs = tuple[Ints, Ints]
NO_GROUP = -1


@dataclass(frozen=True, eq=False)
class CounterProblem:
    open: Ints
    close: Ints
    width: Ints
    airline: Ints
    group: Ints  # the pool of desks that each flight is a step of, or NO_GROUP
    fits: Flags  # flights by first counters, with rows, closures, rules and pins applied
    pinned: Flags
    current: Ints  # the assignment that a repair keeps to; it need not be valid
    held: Flags  # the flights whose moves count at the level "held"
    row: Ints  # of each counter; rows are runs of adjacent counters
    price: Ints  # of each counter, already weighted
    neighbour_price: int
    airline_price: int
    objectives: tuple[str, ...]
    sketch: Ints | None = None  # a layout that came with the demand; it need not be valid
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
    def instants(self) -> Pairs:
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
    def rivals(self) -> Pairs:
        """The pairs of flights that are open at once."""
        return overlapping_pairs(*self.instants)

    @cached_property
    def strangers(self) -> Pairs:
        """The rivals of different airlines."""
        first, second = self.rivals
        differ = self.airline[first] != self.airline[second]
        return first[differ], second[differ]

    @cached_property
    def handovers(self) -> Pairs:
        """Each step of a pool, and a step that opens as it closes. Their blocks must nest."""
        steps = np.flatnonzero(self.group != NO_GROUP)
        apart = self.group[steps] * (self.close.max() - self.open.min() + 1)
        opens, closes = apart + self.open[steps], apart + self.close[steps]
        order = np.argsort(opens, kind="stable")
        earlier, rank = spread(*(opens[order].searchsorted(closes, s) for s in ("left", "right")))
        return steps[earlier], steps[order[rank]]

    @cached_property
    def partners(self) -> Pairs:
        """Offsets and members, as from `grouped`, of those each flight hands over to or from."""
        earlier, later = self.handovers
        offsets, order = grouped(np.append(earlier, later), self.flight_count)
        return offsets, np.append(later, earlier)[order]

    @cached_property
    def chains(self) -> list[Ints]:
        """Runs of handovers, by opening time, which hold each flight once. Most are one flight."""
        successor: dict[int, int] = {}
        followers: set[int] = set()
        for earlier, later in zip(*(side.tolist() for side in self.handovers), strict=True):
            if earlier not in successor and later not in followers:
                successor[earlier] = later
                followers.add(later)
        chains = [[head] for head in self.by_opening.tolist() if head not in followers]
        for chain in chains:
            while chain[-1] in successor:
                chain.append(successor[chain[-1]])
        return [np.array(chain) for chain in chains]

    @cached_property
    def fleets(self) -> list[Ints]:
        """Each airline's flights."""
        return [np.flatnonzero(self.airline == n) for n in range(self.airline.max() + 1)]

    @cached_property
    def can_stay(self) -> Flags:
        """Whether each flight's current place would do in an empty hall."""
        own_place = np.arange(self.counter_count) == self.current[:, np.newaxis]
        return np.asarray((self.fits & own_place).any(axis=1))

    def pins_only(self) -> Ints:
        return np.where(self.pinned, self.fits.argmax(axis=1), UNASSIGNED)

    def part(self, flights: Ints) -> "CounterProblem":
        """The same hall with only these flights."""
        names = ("open", "close", "width", "airline", "group", "fits", "pinned", "current", "held")
        return replace(
            self, hint=None, sketch=None, **{name: getattr(self, name)[flights] for name in names}
        )

    def clashes(self, first: Ints) -> Pairs:
        """The pairs that share a counter, or whose open desks would have to move."""
        end = first + self.width
        (a, b), (earlier, later) = self.rivals, self.handovers
        shared = (first[a] < end[b]) & (first[b] < end[a])
        # Blocks nest unless both of their edges shift the same way.
        shifted = (first[later] - first[earlier]) * (end[later] - end[earlier]) > 0
        one, other = np.append(a[shared], earlier[shifted]), np.append(b[shared], later[shifted])
        placed = (first[one] != UNASSIGNED) & (first[other] != UNASSIGNED)
        return one[placed], other[placed]

    def score(self, assignment: Ints) -> tuple[int, ...]:
        return tuple(self._cost(level, assignment) for level in self.levels)

    def _cost(self, level: str, first: Ints) -> int:
        match level:
            case "unassigned":
                return int((first == UNASSIGNED).sum())
            case "held":
                return int((self.moved(first) & self.held).sum())
            case "moves":
                return int(self.moved(first).sum())
            case "balanced":
                return self.balanced(first)
            case _:
                return self.compact(first)

    def moved(self, first: Ints) -> Flags:
        """Losing a place is a move, and being given one for the first time is not."""
        return np.asarray((self.current != UNASSIGNED) & (first != self.current))

    def balanced(self, first: Ints) -> int:
        served, end = first != UNASSIGNED, first + self.width
        placed = np.flatnonzero(served)
        a, b = self.strangers
        adjacent = (end[a] == first[b]) | (end[b] == first[a])
        touching = served[a] & served[b] & adjacent & (self.row[first[a]] == self.row[first[b]])
        member, counter = spread(first[placed], end[placed])
        pairs = np.unique(self.airline[placed[member]] * self.counter_count + counter)
        position = self.block_price[placed, first[placed]].sum()
        return int(
            self.neighbour_price * touching.sum() + self.airline_price * len(pairs) + position
        )

    def compact(self, first: Ints) -> int:
        height = np.where(first == UNASSIGNED, 0, first + self.width).max()
        return int(height) + sum(self.reach(flights, first) for flights in self.fleets)

    def reach(self, flights: Ints, first: Ints) -> int:
        """From the first counter of one of these flights to the last counter of another."""
        flights = flights[first[flights] != UNASSIGNED]
        if len(flights) < 2:
            return 0
        starts, lasts = first[flights], first[flights] + self.width[flights] - 1
        lowest, next_lowest = starts.argsort()[:2]
        next_highest, highest = lasts.argsort()[-2:]
        if lowest != highest:
            return int(lasts[highest] - starts[lowest])
        # One flight covers all the others, and cannot be measured against itself.
        return int(max(lasts[highest] - starts[next_lowest], lasts[next_highest] - starts[lowest]))

    def peak(self, flights: Ints, at_least: int = 1) -> int:
        """The most counters that these flights need at once, when `at_least` of them are open."""
        member, instant = spread(*(side[flights] for side in self.instants))
        demand = np.bincount(instant, self.width[flights[member]])
        return int(demand[np.bincount(instant) >= at_least].max(initial=0))

    def least_reach(self, flights: Ints) -> int:
        """A bound on `reach` when all of them are served.

        Flights that are open at once lie side by side. The two widest do best when centred on
        each other.
        """
        if len(flights) < 2:
            return 0
        two_widest = int(np.sort(self.width[flights])[-2:].sum())
        return max(self.peak(flights, at_least=2), (two_widest + 1) // 2) - 1
