"""A gate problem as arrays. An assignment holds each turn's stand index, or UNASSIGNED."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints, instants

EXEMPT = -1


@dataclass(frozen=True, eq=False)
class Separation:
    """Turns of different camps may not be on a linked pair of stands at the same time.

    A handler is a camp. Where any two turns clash, as on blocked stands, each is its own camp.
    """

    links: Ints  # pairs of stands
    camp: Ints  # for each turn, or EXEMPT

    @property
    def exclusive(self) -> bool:
        camps = self.camp[self.camp != EXEMPT]
        return len(np.unique(camps)) == len(camps)


@dataclass(frozen=True, eq=False)
class PairCost:
    """Each pair of turns costs `weight * table[stand of first, stand of second]`."""

    first: Ints
    second: Ints
    weight: Ints
    table: Ints


@dataclass(frozen=True, eq=False)
class GapCost:
    """A gap after a turn costs `table[kind of the turn, minutes]`; the last column extends."""

    kind: Ints
    table: Ints
    edges: bool  # whether closures and the horizon's ends bound gaps as well


@dataclass(frozen=True, eq=False)
class Cost:
    """One objective as a sum to minimise. Pair and gap costs are never negative."""

    name: str
    placement: Ints  # turns by stands, and one more column for UNASSIGNED
    pairs: tuple[PairCost, ...] = ()
    gaps: GapCost | None = None

    @property
    def linear(self) -> bool:
        return not self.pairs and not self.gaps


@dataclass(frozen=True, eq=False)
class GateProblem:
    start: Ints
    end: Ints  # buffer included
    horizon: tuple[int, int]
    fits: Flags  # turns by stands, with closures and pins applied
    pinned: Flags  # such a turn fits one stand and must have it
    bridge: Flags
    passengers: Ints  # these two order the search in Alanlı's methods
    entrance: Floats
    closed: tuple[Ints, ...]  # for each stand: disjoint spans inside the horizon, in order
    separations: tuple[Separation, ...]
    costs: tuple[Cost, ...]
    hint: Ints | None = None  # a valid assignment to start from

    @property
    def turn_count(self) -> int:
        return len(self.start)

    @property
    def stand_count(self) -> int:
        return len(self.bridge)

    @property
    def levels(self) -> tuple[str, ...]:
        return tuple(cost.name for cost in self.costs)

    @cached_property
    def instants(self) -> tuple[Ints, Ints]:
        return instants(self.start, self.end)

    @cached_property
    def by_arrival(self) -> Ints:
        return np.lexsort((self.instants[0], self.end, self.start))

    @cached_property
    def allowed(self) -> Flags:
        """`fits`, and one more column for UNASSIGNED."""
        return np.column_stack([self.fits, ~self.pinned])

    def pins_only(self) -> Ints:
        return np.where(self.pinned, self.fits.argmax(axis=1), UNASSIGNED)

    def links(self) -> Iterator[tuple[int, int, Ints]]:
        """Each pair of linked stands both ways round, with the camps that clash there."""
        for separation in self.separations:
            for here, there in separation.links.tolist():
                yield here, there, separation.camp
                yield there, here, separation.camp

    def gap_cost(self, gaps: GapCost, stand: int, before: Ints, after: Ints) -> Ints:
        """The cost between successive turns, where -1 stands for an end of the horizon."""
        since = np.where(before < 0, self.horizon[0], self.end[before])
        until = np.where(after < 0, self.horizon[1], self.start[after])
        kind, longest = gaps.kind[before], gaps.table.shape[1] - 1
        if not gaps.edges:
            cost = gaps.table[kind, np.clip(until - since, 0, longest)]
            return np.where((before < 0) | (after < 0), 0, cost)
        cost = np.zeros(len(before), np.int64)
        for shut, reopened in self.closed[stand]:
            inside = (since <= shut) & (reopened <= until)
            cost += inside * gaps.table[kind, np.clip(shut - since, 0, longest)]
            since = np.where(inside, reopened, since)
        return np.asarray(cost + gaps.table[kind, np.clip(until - since, 0, longest)])

    def score(self, assignment: Ints) -> tuple[int, ...]:
        return tuple(self.value(cost, assignment) for cost in self.costs)

    def value(self, cost: Cost, assignment: Ints) -> int:
        total = cost.placement[np.arange(self.turn_count), assignment].sum()
        for pair in cost.pairs:
            total += pair.weight @ pair.table[assignment[pair.first], assignment[pair.second]]
        if cost.gaps:
            total += self._gap_total(cost.gaps, assignment)
        return int(total)

    def _gap_total(self, gaps: GapCost, assignment: Ints) -> int:
        # Each stand's turns in order, after a -1 that is also the end of the stand before.
        turns = self.by_arrival[assignment[self.by_arrival] != UNASSIGNED]
        stand = np.append(np.arange(self.stand_count), assignment[turns])
        order = np.argsort(stand, kind="stable")
        stand, before = stand[order], np.append(np.full(self.stand_count, -1), turns)[order]
        after = np.roll(before, -1)
        shut = np.array([len(spans) > 0 for spans in self.closed])
        groups = [(own, stand == own) for own in np.flatnonzero(shut).tolist()]
        groups.append((int(shut.argmin()), ~shut[stand]))  # those that never close are alike
        return sum(int(self.gap_cost(gaps, k, before[on], after[on]).sum()) for k, on in groups)

    def lexical_weights(self) -> list[int]:
        """Weights under which each level outweighs all that follow it."""
        weights = [1]
        for cost in self.costs[:0:-1]:
            weights.append(weights[-1] * (self._ceiling(cost) + 1))
        return weights[::-1]

    def weighted_ceiling(self) -> int:
        """More than any plan costs under those weights."""
        return self.lexical_weights()[0] * (self._ceiling(self.costs[0]) + 1)

    def _ceiling(self, cost: Cost) -> int:
        """The most by which two plans can differ, or one differ from zero."""
        rows = cost.placement
        total = int((rows.max(axis=1).clip(min=0) - rows.min(axis=1).clip(max=0)).sum())
        total += sum(int(pair.weight.sum()) * int(pair.table.max()) for pair in cost.pairs)
        if cost.gaps:
            count = self.stand_count if cost.gaps.edges else self.turn_count
            total += count * int(cost.gaps.table.max())
        return total
