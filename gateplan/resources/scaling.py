"""Whole-number costs, which are what lets a solver prove anything.

Scale the weights once, and build every cost from those whole numbers. Plans that tie in truth then
tie in cost. Rounding each placement by itself would part them, and hide the best from the next
objective. Where the weights are no simple fractions, the scale says how far a cost may be off.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from solvers.arrays import Floats, Ints

FINEST = 10**6  # the largest common denominator; values are reported to a millionth
EXACT_IN_A_FLOAT = 2.0**50
PROVABLE = 4e8  # above this total, floating-point solvers cannot tell two costs apart
COARSEST = 1e4  # even so, the largest weight keeps about four digits
FLOAT_NOISE = 1e-14  # a spreadsheet keeps fifteen digits of a third


@dataclass(frozen=True)
class Scale:
    """A cost is a value times `factor`. In the value's own units, it is off by at most `error`."""

    factor: float = 1
    error: float = 0

    def whole(self, values: ArrayLike) -> Ints:
        return np.asarray(np.round(np.asarray(values, float) * self.factor), np.int64)

    def summed(self, count: float) -> "Scale":
        """The scale of a sum of at most so many of the values."""
        return Scale(self.factor, self.error * count)


def scale_for(largest_total: float, *arrays: ArrayLike) -> Scale:
    """The least factor that makes these values whole, or else one that nearly does.

    `largest_total` is the most that a plan can be worth.
    """
    values = np.unique(np.concatenate([np.ravel(array) for array in arrays]).astype(float))
    largest_total = max(largest_total, 1)
    finest = min(FINEST, EXACT_IN_A_FLOAT / largest_total)
    if denominator := _common_denominator(values, finest):
        divisor = int(np.gcd.reduce(Scale(denominator).whole(values))) or 1
        return Scale(denominator / divisor)
    wanted = max(PROVABLE / largest_total, COARSEST / np.abs(values).max())
    factor = 10.0 ** math.floor(math.log10(min(wanted, EXACT_IN_A_FLOAT / largest_total)))
    return Scale(factor, 0.5 / factor)


def _common_denominator(values: Floats, finest: float) -> int | None:
    denominator = 1
    while denominator <= finest:
        scaled = values * denominator
        broken = scaled[np.abs(scaled - np.round(scaled)) > FLOAT_NOISE * np.abs(scaled)]
        if not len(broken):
            return denominator
        further = Fraction(broken[0]).limit_denominator(int(finest / denominator)).denominator
        if further == 1:
            break
        denominator *= further
    return None
