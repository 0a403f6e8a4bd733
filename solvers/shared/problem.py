"""Stands and resources as arrays.

An assignment is that of the stands, followed by each need's resource. A need that goes without is
UNASSIGNED, and one whose turn has no stand is UNUSED.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.gates.problem import GateProblem
from solvers.gates.stays import UNUSED

NONE = -1  # in place of a type or a changeover


@dataclass(frozen=True, eq=False)
class JointProblem:
    stands: GateProblem  # it has every level, at no cost where only resources count
    # Of each need:
    turn: Ints
    kind: Ints
    part: Ints  # the ARRIVAL or the DEPARTURE
    start: Ints
    end: Ints
    type: Ints
    pinned: Flags  # it may not go without
    fits: Flags  # needs by resources
    # Of each resource:
    serves: Flags  # resources by stands
    capacity: Ints
    changeover: Ints
    prices: dict[str, Ints]  # by level: needs by resources, and one more column for UNASSIGNED
    hint: Ints | None = None  # a valid assignment to start from

    @property
    def levels(self) -> tuple[str, ...]:
        return self.stands.levels

    def split(self, assignment: Ints) -> tuple[Ints, Ints]:
        return assignment[: self.stands.stay_count], assignment[self.stands.stay_count :]

    def score(self, assignment: Ints) -> tuple[int, ...]:
        stands, uses = self.split(assignment)
        levels = zip(self.levels, self.stands.score(stands), strict=True)
        return tuple(of_stands + self.value(name, uses) for name, of_stands in levels)

    def value(self, level: str, uses: Ints) -> int:
        """What the resources add to a level."""
        if level == "sharing":
            return self._sharing(uses)
        return int(self.each(level, uses).sum())

    def each(self, level: str, uses: Ints) -> Ints:
        if level not in self.prices:
            return np.zeros_like(uses)
        return np.where(uses == UNUSED, 0, self.prices[level][np.arange(len(uses)), uses])

    def counts_resources(self, level: str) -> bool:
        return level == "sharing" or (level in self.prices and bool(self.prices[level].any()))

    def _sharing(self, uses: Ints) -> int:
        on = np.flatnonzero(uses >= 0)
        times = np.append(self.start[on], self.end[on])
        order = np.lexsort((times, np.tile(uses[on], 2)))
        # Each resource's steps add up to nothing, so the count is 0 from one to the next.
        count = np.repeat([1, -1], len(on))[order].cumsum()[:-1]
        return int(np.diff(times[order]) @ (count * (count - 1) // 2))
