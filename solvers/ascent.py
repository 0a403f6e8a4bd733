"""Raising a Lagrangian bound by the volume algorithm (Barahona and Anbil, 2000).

Any multipliers give a true bound, so the only question is where to look next. Plain subgradient
steps zigzag. These start from the best multipliers so far and follow a running average of the
subgradients, which smooths the zigzag away.
"""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Floats
from solvers.cooling import Budget
from solvers.runtime.search import Search

Oracle = Callable[[Floats], tuple[float, Floats]]  # multipliers -> bound and its subgradient

# A step of size 1 would close the gap to the best plan if the bound were linear.
FIRST_STEP, LARGEST_STEP, SMALLEST_STEP = 0.1, 2.0, 2e-5
GROWTH = 1.1  # after a gain, if the slope still points the same way
SHRINKAGE, MISSES_TO_SHRINK = 0.75, 30  # the average needs about this long to turn
NEWEST_SHARE = 0.02  # the weight of each new subgradient in the average
# At the top the average fades away. Steps then grow until rounding alone raises the bound.
FLAT = 1e-8
REPORT_EVERY = 100  # steps; a report costs more than a step


def ascend(
    oracle: Oracle,
    start: Floats,
    floor: Floats,
    search: Search,
    level: int,
    given: tuple[int, ...],
    seconds: float,
) -> None:
    """Report ever better bounds. No multiplier falls below `floor`."""
    centre = start
    best, direction = oracle(start)
    size, misses = FIRST_STEP, 0
    for count, _ in enumerate(Budget(seconds=seconds).steps(search, level, 1)):
        if count % REPORT_EVERY == 0:
            search.prove(level, best, given)
        blocked = (centre <= floor) & (direction < 0)
        heading = np.where(blocked, 0, direction)
        length = float(np.square(heading).sum())
        if size < SMALLEST_STEP or length < FLAT:
            break
        gap = max(search.result.values[level] - best, 1)
        trial = np.maximum(centre + size * gap / length * heading, floor)
        bound, slope = oracle(trial)
        direction += NEWEST_SHARE * (slope - direction)
        if bound > best:
            centre, best, misses = trial, bound, 0
            if (slope * heading).sum() >= 0:
                size = min(size * GROWTH, LARGEST_STEP)
        else:
            misses += 1
            if misses % MISSES_TO_SHRINK == 0:
                size *= SHRINKAGE
    search.prove(level, best, given)


def cheapest_omissions(gain: Floats, most: int) -> Floats:
    """Which flights to leave out: those with the most negative `gain`, up to `most` of them."""
    chosen = gain < 0
    if chosen.sum() > most:
        chosen[np.argpartition(gain, most)[most:]] = False
    return chosen.astype(float)
