"""Whole-number costs, which are what lets a solver prove anything."""

import numpy as np
from numpy.typing import ArrayLike

from solvers.arrays import Ints

_EXACT_IN_A_FLOAT = 2.0**50


def common_scale(largest_total: float, *arrays: ArrayLike) -> int:
    """The least power of ten that makes every value whole, up to a million."""
    values = np.unique(np.concatenate([np.ravel(array) for array in arrays]))
    scale = 1
    while scale < 10**6 and largest_total * scale * 10 < _EXACT_IN_A_FLOAT:
        if np.allclose(values * scale, np.round(values * scale), rtol=1e-12, atol=1e-7):
            break
        scale *= 10
    return scale


def whole(values: ArrayLike, scale: int) -> Ints:
    return np.asarray(np.round(np.asarray(values, float) * scale), np.int64)
