"""numba set-up for the kernels, and the random numbers they share."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from solvers.runtime.cache import cache_folder
from solvers.runtime.checked_cache import CheckedCache

F = TypeVar("F", bound=Callable[..., Any])
Dice = NDArray[np.uint64]

_CACHE = cache_folder()
numba.config.CACHE_DIR = str(_CACHE or "")

# Kernels allocate nothing, so they can do without reference counts, which halve their speed.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy"}
_PART = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}  # Python never calls it


def kernel(function: F) -> F:
    """Compile an entry point and keep it on disk. Its arrays must come from the caller."""
    compiled = numba.njit(**_OPTIONS)(function)
    if _CACHE is not None:
        compiled._cache = CheckedCache(function)
    return cast(F, compiled)


def inlined(function: F) -> F:
    """Compile a part of a kernel."""
    return cast(F, numba.njit(forceinline=True, **_PART, **_OPTIONS)(function))


def called(function: F) -> F:
    """Compile a large part that is used in several places, where copies would be slow to make."""
    return cast(F, numba.njit(**_PART, **_OPTIONS)(function))


# Knuth's linear congruential generator for MMIX. Only its top bits are random enough to use.
_MULTIPLIER, _INCREMENT, _BITS_USED = 6364136223846793005, 1442695040888963407, 40


def new_dice(seed: int) -> Dice:
    """A generator's state. Each thread has its own, so that a seed gives the same run again."""
    return np.random.default_rng(seed).integers(1, 2**63, 1, dtype=np.uint64)


@inlined
def uniform(dice: Dice) -> float:
    """A number above 0 and below 1."""
    dice[0] = dice[0] * np.uint64(_MULTIPLIER) + np.uint64(_INCREMENT)
    top = np.int64(dice[0] >> np.uint64(64 - _BITS_USED))
    return (float(top) + 0.5) / (1 << _BITS_USED)


@inlined
def below(dice: Dice, count: int) -> int:
    """A whole number from 0 up to, but not including, `count`."""
    return int(uniform(dice) * count)
