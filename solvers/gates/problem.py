"""A gate problem as arrays. An assignment holds each stay's stand, UNASSIGNED or UNUSED."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrays import Flags, Floats, Ints, instants
from solvers.gates.costs import Cost, GapCost
from solvers.gates.separations import Clique, Separation
from solvers.gates.stays import MISSING, SPLITS, Stays

HORIZON = -1  # in place of a stay: the start or the end of the horizon


@dataclass(frozen=True, eq=False)
class GateProblem:
    stays: Stays
    start: Ints  # of each stay
    end: Ints  # buffer included
    horizon: tuple[int, int]
    fits: Flags  # stays by stands, with closures and pins applied
    pinned: Flags  # the turns that may not go unassigned
    bridge: Flags
    passengers: Ints  # these two order the search in Alanlı's methods
    entrance: Floats
    closed: tuple[Ints, ...]  # for each stand: disjoint spans inside the horizon, in order
    separations: tuple[Separation, ...]
    costs: tuple[Cost, ...]  # the levels, in order of priority
    tie_count: int = 0  # how many of the last levels only break ties
    hint: Ints | None = None  # a valid assignment to start from

    @property
    def turn_count(self) -> int:
        return len(self.pinned)

    @property
    def stay_count(self) -> int:
        return len(self.start)

    @property
    def stand_count(self) -> int:
        return len(self.bridge)

    @property
    def towing(self) -> bool:
        return self.stay_count > self.turn_count

    @property
    def levels(self) -> tuple[str, ...]:
        return tuple(cost.name for cost in self.costs)

    @cached_property
    def instants(self) -> tuple[Ints, Ints]:
        # In half minutes. A stay of no length comes at a minute's start, before others begin.
        lasts = self.start < self.end
        return instants(2 * self.start + lasts, 2 * self.end + self._ends_abruptly)

    @cached_property
    def _ends_abruptly(self) -> Flags:
        """The stays that end in a tow with no buffer. Each lingers for half a minute.

        Otherwise a stay of no length could come between two that turn out to be one.
        """
        following = self.stays.following
        abrupt = (following != MISSING) & (self.end == self.start[following])
        return np.asarray(abrupt & (self.start < self.end))

    @cached_property
    def overcautious(self) -> bool:
        """Whether that lingering may rule out a valid plan, so that a proof would be worthless."""
        return bool(np.isin(self.end[self._ends_abruptly], self.end[self.start == self.end]).any())

    @cached_property
    def by_arrival(self) -> Ints:
        """The stays in order of time."""
        return np.lexsort((self.instants[0], self.end, self.start))

    @cached_property
    def turns_by_arrival(self) -> Ints:
        return self.by_arrival[self.by_arrival < self.turn_count]

    @cached_property
    def allowed(self) -> Flags:
        """`fits`, and one more column for UNASSIGNED."""
        return np.column_stack([self.fits, self.stays.whole & ~self.pinned[self.stays.turn]])

    def links(self) -> Iterator[tuple[int, int, Ints, Ints]]:
        """Each pair of linked stands both ways round, with the stays' camps on each."""
        for rule in self.separations:
            for here, there in rule.links.tolist():
                yield here, there, rule.near, rule.far
                yield there, here, rule.far, rule.near

    def cliques(self) -> list[Clique]:
        return [clique for rule in self.separations if rule.exclusive for clique in rule.cliques()]

    def without_ties(self) -> "GateProblem":
        return replace(self, costs=self.costs[: len(self.costs) - self.tie_count], tie_count=0)

    def without_towing(self) -> "GateProblem":
        """The same day with whole turns only."""
        if not self.towing:
            return self
        whole = self._of_stays(np.arange(self.turn_count), Stays.of_whole_turns(self.turn_count))
        return replace(whole, costs=tuple(cost.of_first(self.turn_count) for cost in self.costs))

    def of_turns(self, chosen: Flags) -> tuple["GateProblem", Ints]:
        """The day of these turns alone, with only their placement costs, and its stays here."""
        kept = np.flatnonzero(chosen[self.stays.turn])
        turn = (chosen.cumsum() - 1)[self.stays.turn[kept]]
        part = self._of_stays(kept, Stays(turn, self.stays.parts[kept], self.stays.max_tows))
        return replace(part, pinned=self.pinned[chosen], passengers=self.passengers[chosen]), kept

    def _of_stays(self, kept: Ints, stays: Stays) -> "GateProblem":
        rules = (
            replace(rule, near=rule.near[kept], far=rule.far[kept]) for rule in self.separations
        )
        return replace(
            self,
            stays=stays,
            start=self.start[kept],
            end=self.end[kept],
            fits=self.fits[kept],
            separations=tuple(rules),
            costs=tuple(Cost(cost.name, cost.table, cost.row[kept]) for cost in self.costs),
            hint=None,
        )

    def score(self, assignment: Ints) -> tuple[int, ...]:
        return tuple(self.value(cost, assignment) for cost in self.costs)

    def value(self, cost: Cost, assignment: Ints) -> int:
        total = cost.each(assignment).sum()
        total += sum(pair.each(assignment, assignment).sum() for pair in cost.pairs)
        if cost.gaps:
            total += self._gap_total(cost.gaps, assignment)
        if cost.per_stand:
            total += cost.per_stand * len(np.unique(assignment[assignment >= 0]))
        return int(total)

    def typical_step(self, cost: Cost, plan: Ints) -> float:
        """Roughly what moving one turn does to a cost."""
        if cost.linear:
            return max(1.0, cost.typical_step(self.turn_count))
        return max(1.0, self.value(cost, plan) / self.turn_count)

    def floor(self, cost: Cost) -> int:
        """What the placements would cost if each turn had the apron to itself."""
        cheapest = cost.placement.min(axis=1, where=self.allowed, initial=cost.table.max())
        least = np.where(self.allowed.any(axis=1), cheapest, np.inf)
        by_parts = np.append(least, np.inf)[self.stays.of]  # MISSING picks the last
        by_parts[:, 0] = 0
        return int(by_parts[:, SPLITS].sum(axis=2).min(axis=1).sum())

    def gap_cost(self, gaps: GapCost, stand: int, before: Ints, after: Ints) -> Ints:
        """The cost between successive stays on a stand. Either may be the HORIZON."""
        since = np.where(before == HORIZON, self.horizon[0], self.end[before])
        until = np.where(after == HORIZON, self.horizon[1], self.start[after])
        kind, longest = gaps.kind[before], gaps.table.shape[1] - 1
        if not gaps.edges:
            cost = gaps.table[kind, np.clip(until - since, 0, longest)]
            itself = self.stays.turn[before] == self.stays.turn[after]
            return np.where((before == HORIZON) | (after == HORIZON) | itself, 0, cost)
        cost = np.zeros(len(before), np.int64)
        for shut, reopened in self.closed[stand]:
            inside = (since <= shut) & (reopened <= until)
            cost += inside * gaps.table[kind, np.clip(shut - since, 0, longest)]
            since = np.where(inside, reopened, since)
        return np.asarray(cost + gaps.table[kind, np.clip(until - since, 0, longest)])

    def _gap_total(self, gaps: GapCost, assignment: Ints) -> int:
        # Each stand's stays in order, after a HORIZON that also ends the stand before.
        placed = self.by_arrival[assignment[self.by_arrival] >= 0]
        stand = np.append(np.arange(self.stand_count), assignment[placed])
        before = np.append(np.full(self.stand_count, HORIZON), placed)
        order = np.argsort(stand, kind="stable")
        stand, before = stand[order], before[order]
        after = np.roll(before, -1)
        shut = np.array([gaps.edges and len(spans) > 0 for spans in self.closed])
        groups = [(own, stand == own) for own in np.flatnonzero(shut).tolist()]
        groups.append((int(shut.argmin()), ~shut[stand]))  # those that never close are alike
        return sum(int(self.gap_cost(gaps, k, before[on], after[on]).sum()) for k, on in groups)

    def lexical_weights(self) -> list[int]:
        """Weights under which each level outweighs all that follow it."""
        weights = [1]
        for cost in reversed(self.costs[1:]):
            weights.append(weights[-1] * (self._ceiling(cost) + 1))
        return weights[::-1]

    def weighted_ceiling(self) -> int:
        """More than any plan costs under those weights."""
        return self.lexical_weights()[0] * (self._ceiling(self.costs[0]) + 1)

    def _ceiling(self, cost: Cost) -> int:
        """The most by which two plans can differ, or one differ from zero."""
        reach = cost.table.max(axis=1).clip(min=0) - cost.table.min(axis=1).clip(max=0)
        total = int(reach[cost.row].sum()) + cost.per_stand * self.stand_count
        total += sum(int(pair.weight.sum()) * int(pair.table.max()) for pair in cost.pairs)
        if cost.gaps:
            count = self.stand_count if cost.gaps.edges else self.stay_count
            total += count * int(cost.gaps.table.max())
        return total
