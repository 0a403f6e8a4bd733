"""The compiled steps of the primal-dual method, on a matrix stored as runs.

A stay counts in the rows of successive instants, so its column is a few runs of equal entries.
With running sums, a run of any length costs two reads and two writes.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Floats
from solvers.runtime.compiled import inlined, kernel

Places = NDArray[np.uint32]  # unsigned, which spares the kernel its tests for negative indices

WAKE_EVERY = 10  # steps. In between, the many columns that rest at zero are passed over


class Programme(NamedTuple):
    """Minimise `cost @ x`, with `0 <= x <= ceiling` and each row between its two sides."""

    run_from: Places  # offsets into the runs, for each column
    first_row: Places  # of each run
    end_row: Places
    entry: Floats
    cost: Floats
    ceiling: Floats
    lower: Floats
    upper: Floats


class Side(NamedTuple):
    """The columns' values, or the rows' prices."""

    point: Floats  # where the next step starts, which may be out of bounds
    anchor: Floats  # the estimate at the last restart
    estimate: Floats
    stride: Floats


class Scratch(NamedTuple):
    summed_prices: Floats
    load_change: Floats  # from each row to the next
    awake: Places


@kernel
def advance(lp: Programme, x: Side, y: Side, scratch: Scratch, done: int, steps: int) -> float:
    """Take more steps, after `done` since the last restart. Returns the length of the last."""
    awake_count, moved = 0, 0.0
    for step in range(steps):
        if step % WAKE_EVERY == 0:
            awake_count = len(lp.cost)
            for column in range(awake_count):
                scratch.awake[column] = column
        pull = 1 / (done + step + 2)
        for row in range(len(lp.lower)):
            scratch.summed_prices[row + 1] = scratch.summed_prices[row] + y.point[row]
            scratch.load_change[row] = 0.0
        awake_count, moved = _step_columns(lp, x, scratch, awake_count, pull)
        moved += _step_rows(lp, y, scratch, pull)
    return math.sqrt(moved)


@inlined
def _step_columns(
    lp: Programme, x: Side, scratch: Scratch, count: int, pull: float
) -> tuple[int, float]:
    """Move each column against its reduced cost. Returns how many stay awake, and the move."""
    kept, moved = 0, 0.0
    for place in range(count):
        column = scratch.awake[place]
        first, end = lp.run_from[column], lp.run_from[column + np.uint32(1)]
        reduced, point = lp.cost[column], x.point[column]
        for run in range(first, end):
            summed = (
                scratch.summed_prices[lp.end_row[run]] - scratch.summed_prices[lp.first_row[run]]
            )
            reduced -= lp.entry[run] * summed
        if reduced > 0 and point == 0 and x.anchor[column] == 0:
            x.estimate[column] = 0.0
            continue
        scratch.awake[kept] = column
        kept += 1
        estimate = min(max(point - x.stride[column] * reduced, 0.0), lp.ceiling[column])
        reflected = _settle(x, column, estimate, pull)
        moved += (estimate - point) ** 2 / x.stride[column]
        for run in range(first, end):
            scratch.load_change[lp.first_row[run]] += lp.entry[run] * reflected
            scratch.load_change[lp.end_row[run]] -= lp.entry[run] * reflected
    return kept, moved


@inlined
def _step_rows(lp: Programme, y: Side, scratch: Scratch, pull: float) -> float:
    """Move each row's price by how far its load is out of bounds. Returns the move."""
    load, moved = 0.0, 0.0
    for row in range(len(lp.lower)):
        load += scratch.load_change[row]
        point, stride = y.point[row], y.stride[row]
        wanted = load - point / stride
        estimate = stride * (min(max(wanted, lp.lower[row]), lp.upper[row]) - wanted)
        _settle(y, row, estimate, pull)
        moved += (estimate - point) ** 2 / stride
    return moved


@inlined
def _settle(side: Side, place: int | np.uint32, estimate: float, pull: float) -> float:
    """Go twice as far as the estimate, less a pull to the anchor. Returns that reflection."""
    reflected = 2 * estimate - side.point[place]
    side.estimate[place] = estimate
    side.point[place] = reflected + pull * (side.anchor[place] - reflected)
    return float(reflected)
