"""Raising a Lagrangian bound by the volume algorithm (Barahona and Anbil, 2000)."""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Floats
from solvers.cooling import Budget
from solvers.runtime.search import Search

Oracle = Callable[[Floats], tuple[float, Floats]]  # multipliers -> bound and its subgradient

SMALLEST_STEP = 2e-5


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
    centre, (best, direction) = start, oracle(start)
    size, misses = 0.1, 0
    for count, _ in enumerate(Budget(seconds=seconds).steps(search, level, 1)):
        if count % 100 == 0:
            search.prove(level, best, given)
        heading = np.where((centre <= floor) & (direction < 0), 0, direction)
        length = float(np.square(heading).sum())
        if size < SMALLEST_STEP or not length:
            break
        gap = max(search.result.values[level] - best, 1)
        trial = np.maximum(centre + size * gap / length * heading, floor)
        bound, slope = oracle(trial)
        direction += 0.02 * (slope - direction)
        if bound > best:
            centre, best, misses = trial, bound, 0
            size = min(2.0, size * 1.1) if (slope * heading).sum() >= 0 else size
        elif (misses := misses + 1) % 30 == 0:
            size *= 0.75
    search.prove(level, best, given)


def cheapest_omissions(gain: Floats, most: int) -> Floats:
    """Which flights to leave out: those with the most negative `gain`, up to `most` of them."""
    chosen = gain < 0
    if chosen.sum() > most:
        chosen[np.argpartition(gain, most)[most:]] = False
    return chosen.astype(float)
