"""The four kinds of term that every gate objective is a sum of."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solvers.arrays import Ints
from solvers.gates.stays import UNUSED


@dataclass(frozen=True, eq=False)
class PairCost:
    """Each pair of stays in use costs `weight * table[stand of first, stand of second]`."""

    first: Ints
    second: Ints
    weight: Ints
    table: Ints

    def each(self, firsts: Ints, seconds: Ints) -> Ints:
        """What each pair costs, with its two stays placed by these two assignments."""
        here, there = firsts[self.first], seconds[self.second]
        in_use = (here != UNUSED) & (there != UNUSED)
        return np.asarray(self.weight * self.table[here, there] * in_use)


@dataclass(frozen=True, eq=False)
class GapCost:
    """A gap after a stay costs `table[kind of the stay, minutes]`; the last column extends."""

    kind: Ints
    table: Ints
    edges: bool  # whether every gap counts, or only short ones between two different turns


@dataclass(frozen=True, eq=False)
class Cost:
    """One objective as a sum to minimise. Only placements can cost less than nothing.

    Stays that cost the same everywhere share a row of `table`, which keeps a large day small.
    """

    name: str
    table: Ints  # a column for each stand, and one more for UNASSIGNED
    row: Ints  # for each stay
    pairs: tuple[PairCost, ...] = ()
    gaps: GapCost | None = None
    per_stand: int = 0  # for each stand that is used at all

    @classmethod
    def of_placements(cls, name: str, placement: Ints) -> "Cost":
        return cls(name, placement, np.arange(len(placement)))

    @property
    def linear(self) -> bool:
        return not self.pairs and not self.gaps and not self.per_stand

    @cached_property
    def placement(self) -> Ints:
        """The table with a row for each stay."""
        return self.table[self.row]

    def each(self, assignment: Ints) -> Ints:
        """What each stay's placement costs."""
        return np.where(assignment == UNUSED, 0, self.table[self.row, assignment])

    def of_first(self, count: int) -> "Cost":
        """The same cost on the first stays only."""
        pairs = []
        for pair in self.pairs:
            kept = np.maximum(pair.first, pair.second) < count
            pairs.append(
                PairCost(pair.first[kept], pair.second[kept], pair.weight[kept], pair.table)
            )
        gaps = self.gaps and replace(self.gaps, kind=self.gaps.kind[:count])
        return replace(self, row=self.row[:count], pairs=tuple(pairs), gaps=gaps)

    def typical_step(self, turn_count: int) -> float:
        """By how much a whole turn's best and worst placements differ, on average."""
        return float(np.ptp(self.table, axis=1)[self.row[:turn_count]].mean())
