"""numba set-up for the kernels, and the random numbers they share."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from solvers.runtime.cache import cache_folder

F = TypeVar("F", bound=Callable[..., Any])
Dice = NDArray[np.uint64]

_CACHE = cache_folder()
numba.config.CACHE_DIR = str(_CACHE or "")

# Kernels allocate nothing, so they can do without reference counts, which halve their speed.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy"}


def kernel(function: F) -> F:
    """Compile an entry point and keep it on disk. Its arrays must come from the caller."""
    return cast(F, numba.njit(cache=_CACHE is not None, **_OPTIONS)(function))


def inlined(function: F) -> F:
    """Compile a part of a kernel."""
    parts = {"forceinline": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(F, numba.njit(**parts, **_OPTIONS)(function))


def new_dice(seed: int) -> Dice:
    return np.random.default_rng(seed).integers(1, 2**63, 1, dtype=np.uint64)


@inlined
def uniform(dice: Dice) -> float:
    """A number above 0 and below 1, from a linear congruential generator's top bits."""
    dice[0] = dice[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return (float(np.int64(dice[0] >> np.uint64(24))) + 0.5) / 1099511627776.0


@inlined
def below(dice: Dice, count: int) -> int:
    return int(uniform(dice) * count)
