"""Who may follow whom on a pool of stands, as a network small enough to be exact.

Stays that begin alike share a head node, and stays that end alike share a tail node. Each stand
is one unit of flow from the horizon's start to its end, along gaps and stays in turn.
"""

from collections.abc import Sequence

import numpy as np

from solvers.arrays import Ints, spread
from solvers.gates.costs import GapCost
from solvers.gates.problem import HORIZON, GateProblem
from solvers.gates.stays import ARRIVAL, DEPARTURE


class Successions:
    """The last tail is the horizon's start and the last head is its end."""

    def __init__(self, problem: GateProblem, stays: Ints, gaps: Sequence[GapCost]) -> None:
        self._problem, self.stays = problem, stays
        lo, hi = (side[stays] for side in problem.instants)
        kinds = [gap.kind[stays] for gap in gaps]
        # The gap in which an aircraft is towed away and back may be free, so it stays apart.
        turn, parts = problem.stays.turn[stays], problem.stays.parts[stays]
        leaves, returns = (np.where(parts & part, -1, turn) for part in (DEPARTURE, ARRIVAL))
        heads, self.head = _classes(lo, problem.start[stays], returns)
        tails, self.tail = _classes(hi, problem.end[stays], leaves, *kinds)
        self.head_count, self.tail_count = len(heads) + 1, len(tails) + 1
        self._head_stay = np.append(stays[heads], HORIZON)
        self.tail_stay = np.append(stays[tails], HORIZON)
        self.tails_before = np.searchsorted(hi[tails], lo[heads], "right")  # for each head
        self._first_head = np.append(np.searchsorted(lo[heads], hi[tails]), 0)

    @property
    def gap_count(self) -> int:
        return int((self.head_count - self._first_head).sum())

    def gaps(self) -> tuple[Ints, Ints]:
        """The tail and the head of each possible gap. The last is that of a stand left empty."""
        return spread(self._first_head, np.full(self.tail_count, self.head_count))

    def cost(self, gap: GapCost, stand: int) -> Ints:
        tail, head = self.gaps()
        return self._problem.gap_cost(gap, stand, self.tail_stay[tail], self._head_stay[head])

    def stands_for(self, taken: Ints, flow: Ints, stands: Ints) -> Ints:
        """The stand of each taken stay (by its place in `stays`), from the flow on each gap."""
        waiting: list[list[int]] = [[] for _ in range(self.head_count)]
        onward: list[list[int]] = [[] for _ in range(self.tail_count)]
        for tail, head in zip(*(np.repeat(side, flow) for side in self.gaps()), strict=True):
            onward[tail].append(head)
        for place, stay in enumerate(taken):
            waiting[self.head[stay]].append(place)
        chosen = np.zeros(len(taken), np.int64)
        for stand in stands:
            head = onward[HORIZON].pop()
            while head != self.head_count - 1:
                place = waiting[head].pop()
                chosen[place] = stand
                head = onward[self.tail[taken[place]]].pop()
        return chosen


def _classes(*keys: Ints) -> tuple[Ints, Ints]:
    """One member of each distinct key, in order of key, and each item's class."""
    _, members, classes = np.unique(
        np.column_stack(keys), axis=0, return_index=True, return_inverse=True
    )
    return members, classes
