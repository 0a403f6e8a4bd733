"""A sparse integer programme built from whole arrays, for either HiGHS or CP-SAT."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array, csr_array

from solvers.arrays import Flags, Floats, Ints

Terms = tuple[ArrayLike, ArrayLike, ArrayLike]  # rows, columns, coefficients; scalars repeat


class LinearModel:
    """Columns run from zero to `ceiling`. Coefficients are whole numbers."""

    def __init__(self) -> None:
        self.ceiling: Ints = np.zeros(0, np.int64)
        self.integer: Flags = np.zeros(0, bool)
        self.row_count = 0
        self._terms: list[Ints] = [np.zeros((3, 0), np.int64)]
        self._sides: list[Floats] = [np.zeros((2, 0))]

    @property
    def column_count(self) -> int:
        return len(self.ceiling)

    def columns(self, count: int, ceiling: ArrayLike = 1, *, integer: bool = True) -> Ints:
        """New columns. `integer=False` suits those that are whole once the others are."""
        first = self.column_count
        self.ceiling = np.append(self.ceiling, np.broadcast_to(ceiling, count))
        self.integer = np.append(self.integer, np.full(count, integer))
        return np.arange(first, self.column_count)

    def rows(
        self, count: int, *terms: Terms, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf
    ) -> None:
        """New rows, which `terms` number from zero."""
        for part in terms:
            block = np.array(np.broadcast_arrays(*part), np.int64).reshape(3, -1)
            block[0] += self.row_count
            self._terms.append(block)
        self._sides.append(np.array([np.broadcast_to(s, count) for s in (lower, upper)], float))
        self.row_count += count

    def at_most(self, limit: int, groups: Ints, columns: Ints) -> None:
        """Limit the sum of each group of columns. Groups too small to matter get no row."""
        crowded = np.bincount(groups) > limit
        row, kept = crowded.cumsum() - 1, crowded[groups]
        self.rows(int(crowded.sum()), (row[groups[kept]], columns[kept], 1), upper=limit)

    def matrix(self) -> tuple["csr_array[np.int64]", Floats, Floats]:
        """The coefficients, and each row's lower and upper side."""
        rows, columns, coefficients = np.concatenate(self._terms, axis=1)
        shape = (self.row_count, self.column_count)
        lower, upper = np.concatenate(self._sides, axis=1)
        return coo_array((coefficients, (rows, columns)), shape=shape).tocsr(), lower, upper
