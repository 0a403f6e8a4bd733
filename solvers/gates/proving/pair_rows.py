"""Pair costs in the pooled model: a variable for each two labels that a pair's stays can have.

Summed over either stay's labels, these equal the other's own variable, which is the first-level
linearisation of Adams and Johnson (1994). A label is a pool. Where that would make too many
variables it is a zone of nearby pools, and a pair pays the least that it can between two zones.
"""

from collections.abc import Sequence

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints
from solvers.backends.linear import LinearModel
from solvers.gates.costs import PairCost
from solvers.gates.problem import GateProblem
from solvers.gates.proving.separation_rows import NO_COLUMN


class Labels:
    """With `most_zones`, the model gives only bounds. UNASSIGNED is a pool and a zone by itself."""

    def __init__(
        self, pools: list[Ints], pairs: Sequence[PairCost], most_zones: int | None = None
    ) -> None:
        self._pairs = pairs
        self._example = np.array([*(pool[0] for pool in pools), UNASSIGNED])
        zone = np.arange(len(pools))
        if pairs and most_zones and most_zones < len(pools):
            among_pools = np.ix_(self._example[:-1], self._example[:-1])
            zone = _zones(np.sum([pair.table[among_pools] for pair in pairs], axis=0), most_zones)
        self._zone = np.append(zone, zone.max() + 1)
        self._members = self._zone[:, np.newaxis] == np.arange(self._zone[-1] + 1)
        self._single = np.flatnonzero(np.bincount(zone, list(map(len, pools))) == 1)

    def product_count(self, allowed: Flags) -> int:
        if not self._pairs:
            return 0
        choices = self._offered(allowed).sum(axis=1)
        return sum(int(choices[pair.first] @ choices[pair.second]) for pair in self._pairs)

    def columns(self, model: LinearModel, problem: GateProblem, placement: Ints) -> Ints:
        """Each stay's variable for each label and then for being UNUSED, of which one is 1."""
        labels = placement
        if self._members.shape[1] < len(self._members):
            offered = self._offered(placement != NO_COLUMN)
            labels, count = np.full(offered.shape, NO_COLUMN), int(offered.sum())
            labels[offered] = own = model.columns(count, integer=False)
            stay, pool = np.nonzero(placement != NO_COLUMN)
            in_zone = labels[stay, self._zone[pool]] - own[0], placement[stay, pool], 1
            model.rows(count, in_zone, (np.arange(count), own, -1), lower=0, upper=0)
        optional = np.flatnonzero(problem.stays.towable[problem.stays.turn])
        labels = np.pad(labels, ((0, 0), (0, 1)), constant_values=NO_COLUMN)
        labels[optional, -1] = model.columns(len(optional), integer=False)
        row, label = np.nonzero(labels[optional] != NO_COLUMN)
        model.rows(len(optional), (row, labels[optional[row], label], 1), lower=1, upper=1)
        return labels

    def products(
        self, model: LinearModel, problem: GateProblem, labels: Ints, pair: PairCost
    ) -> tuple[Ints, Ints]:
        """Add one pair cost's variables and rows. Returns the variables and what each costs."""
        lo, hi = problem.instants
        first, second, offered = pair.first, pair.second, labels != NO_COLUMN
        possible = offered[first][:, :, np.newaxis] & offered[second][:, np.newaxis]
        together = (lo[first] < hi[second]) & (lo[second] < hi[first])
        possible[:, self._single, self._single] &= ~together[:, np.newaxis]
        index, here, there = np.nonzero(possible)
        products = model.columns(len(index), integer=False)
        for stays, label in ((first, here), (second, there)):
            choices, count = offered[stays], int(offered[stays].sum())
            row = choices.cumsum().reshape(choices.shape) - 1
            own = np.arange(count), labels[stays][choices], -1
            model.rows(count, (row[index, label], products, 1), own, lower=0, upper=0)
        return products, pair.weight[index] * self._least(pair.table)[here, there]

    def _offered(self, allowed: Flags) -> Flags:
        return np.column_stack([allowed[:, members].any(axis=1) for members in self._members.T])

    def _least(self, table: Ints) -> Ints:
        """The table between labels. An UNUSED stay pays nothing."""
        least = np.full((self._members.shape[1],) * 2, table.max())
        between_pools = table[np.ix_(self._example, self._example)]
        np.minimum.at(least, np.ix_(self._zone, self._zone), between_pools)
        return np.pad(least, (0, 1))


def _zones(walks: Ints, count: int) -> Ints:
    """Merge the two zones whose farthest pools are nearest, until few enough are left."""
    zone, width = np.arange(len(walks)), np.maximum(walks, walks.T).astype(float)
    np.fill_diagonal(width, np.inf)
    for _ in range(len(walks) - count):
        kept, merged = np.unravel_index(width.argmin(), width.shape)
        width[kept] = width[:, kept] = np.maximum(width[kept], width[merged])
        width[merged] = width[:, merged] = np.inf
        zone[zone == merged] = kept
    return np.unique(zone, return_inverse=True)[1]
