"""A linear programme solved roughly and fast, by the primal-dual hybrid gradient method.

Columns step against their reduced costs and prices follow the rows' excess, in turn. The variant
is the restarted, reflected Halpern iteration of Lu and Yang (2024), with the strides of Pock and
Chambolle (2011). On a day's model it is close in a second, where the simplex method takes many.

Nothing rests on its converging. Every column has a ceiling, so any prices give a true bound.
"""

import math
from typing import Any

import numpy as np
from scipy.sparse import csr_array

from solvers.arrays import Floats, Ints, grouped
from solvers.backends.linear import LinearModel
from solvers.gates.proving.primal_dual_kernel import Places, Programme, Scratch, Side, advance
from solvers.gates.tuning import TUNING

TUNED = TUNING.primal_dual
ROUNDING = 1e-12  # far more than floats lose of the terms of a bound


class PrimalDual:
    """Call `improve` until `bound`, `values` and `reduced` are good enough."""

    def __init__(self, model: LinearModel, cost: Ints, start: Floats | None = None) -> None:
        """`start` holds values for the first columns."""
        matrix, lower, upper = model.matrix()
        self._matrix: Any = matrix.astype(float)
        self._lp = Programme(
            *_runs(self._matrix), cost.astype(float), model.ceiling.astype(float), lower, upper
        )
        rows, columns = matrix.shape
        self._x = Side(*np.zeros((4, columns)))
        self._y = Side(*np.zeros((4, rows)))
        if start is not None:
            self._x.estimate[: len(start)] = start
        self._scratch = Scratch(
            np.zeros(rows + 1), np.zeros(rows + 1), np.zeros(columns, np.uint32)
        )
        self._sizes = abs(self._matrix)
        # A row that holds an earlier objective has large entries, and counts as if scaled to 1.
        self._unit = 1 / np.maximum(self._sizes.max(axis=1).toarray(), 1)
        self._column_stride = 1 / np.maximum(self._unit @ self._sizes, 1)
        self._row_stride = self._unit / np.maximum(self._sizes.sum(axis=1), 1)
        self._balance = math.sqrt(
            (np.square(self._lp.cost) @ self._column_stride + 1)
            / (np.square(upper) @ self._row_stride + 1)
        )
        self.steps = self._since_restart = 0
        self._first_length = self._last_length = math.inf  # of a step, since the last restart
        self.bound = -math.inf
        self.reduced = self._lp.cost
        self._restart()

    @property
    def values(self) -> Floats:
        return self._x.estimate

    @property
    def prices(self) -> Floats:
        return self._y.estimate

    @property
    def converged(self) -> bool:
        """Whether the values keep to the rows and cost what the bound says, near enough."""
        lp = self._lp
        if abs(lp.cost @ self.values - self.bound) > TUNED.close:
            return False
        load = self._matrix @ self.values
        excess = np.maximum(lp.lower - load, load - lp.upper) * self._unit
        return bool(excess.max() < TUNED.feasible)

    def improve(self) -> None:
        length = self._advance(TUNED.steps_per_round)
        self._take_bound()
        share = length / (self._first_length or 1)
        stalled = share < TUNED.fairly_short and length > self._last_length
        self._last_length = length
        if (
            share < TUNED.much_shorter
            or stalled
            or self._since_restart > TUNED.long_share * self.steps
        ):
            self._rebalance()
            self._restart()

    def pull_towards(self, cost: Floats, balance: float | None = None) -> None:
        """Go on from here with another cost. `bound` means nothing afterwards."""
        self._lp.cost[:] = cost
        self._balance, self.steps = balance or self._balance, 0
        self._restart()

    def _advance(self, steps: int) -> float:
        length = advance(self._lp, self._x, self._y, self._scratch, self._since_restart, steps)
        self._since_restart += steps
        self.steps += steps
        return length

    def _take_bound(self) -> None:
        lp, prices = self._lp, self.prices
        reduced = lp.cost - prices @ self._matrix
        side = np.where(prices > 0, lp.lower, np.where(prices < 0, lp.upper, 0))
        terms = np.append(prices * side, np.minimum(reduced, 0) * lp.ceiling)
        bound = terms.sum() - ROUNDING * np.abs(terms).sum()
        if bound > self.bound:
            self.bound, self.reduced = float(bound), reduced

    def _rebalance(self) -> None:
        """Give the side that has travelled farther the longer strides."""
        x, y = self._x, self._y
        primal = np.square(x.estimate - x.anchor) @ (1 / self._column_stride)
        dual = np.square(y.estimate - y.anchor) @ (1 / self._row_stride)
        if min(primal, dual) > 1e-12:
            self._balance = math.sqrt(self._balance * math.sqrt(dual / primal))

    def _restart(self) -> None:
        for side in self._x, self._y:
            side.point[:] = side.anchor[:] = side.estimate
        self._x.stride[:] = TUNED.safe * self._column_stride / self._balance
        self._y.stride[:] = TUNED.safe * self._row_stride * self._balance
        self._since_restart, self._last_length = 0, math.inf
        self._first_length = self._advance(1)


def _runs(matrix: "csr_array[np.float64]") -> tuple[Places, Places, Places, Floats]:
    """Each column as runs of equal entries in successive rows."""
    by_column = matrix.tocsc()
    row, entry = by_column.indices, by_column.data
    column = np.repeat(np.arange(matrix.shape[1]), np.diff(by_column.indptr))
    continues = (np.diff(row) == 1) & (np.diff(column) == 0) & (np.diff(entry) == 0)
    first, last = np.append(True, ~continues), np.append(~continues, True)
    run_from, _ = grouped(column[first], matrix.shape[1])
    first_row, end_row = row[first].astype(np.uint32), row[last].astype(np.uint32) + 1
    return run_from.astype(np.uint32), first_row, end_row, entry[first]
