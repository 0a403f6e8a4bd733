"""Array types, and the interval arithmetic that gates and counters share."""

from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

# As an index it picks the last column, which is where cost tables keep "no place".
UNASSIGNED = -1


def instants(start: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Shrink time to its instants: the maximal sets of intervals that overlap one another.

    Interval i covers the instants from `lo[i]` up to `hi[i]`, and two intervals overlap exactly
    when they share one. An empty interval overlaps only those that hold it strictly inside.
    """
    # A minute is cut into ticks: first its ends, then each empty interval in turn, then its starts.
    ticks = 2 * len(start) + 2
    empty, own_tick = start == end, 2 * np.arange(len(start)) + 1
    opens = start * ticks + np.where(empty, own_tick, ticks - 1)
    closes = end * ticks + np.where(empty, own_tick + 1, 0)
    # An instant is over at each end that is the first since some start.
    ends = np.unique(closes)
    opened_before = np.searchsorted(np.sort(opens), ends)
    marks = ends[np.diff(opened_before, prepend=0) > 0]
    return np.searchsorted(marks, opens, "right"), np.searchsorted(marks, closes, "right")


def spread(lo: Ints, hi: Ints) -> tuple[Ints, Ints]:
    """Each (i, value) with `lo[i] <= value < hi[i]`, as two arrays."""
    lengths = hi - lo
    owner = np.repeat(np.arange(len(lo)), lengths)
    return owner, np.arange(len(owner)) + np.repeat(hi - np.cumsum(lengths), lengths)


def simultaneous(start: Ints, end: Ints) -> list[Ints]:
    """The members of each instant."""
    member, instant = spread(*instants(start, end))
    ordered = member[np.argsort(instant, kind="stable")]
    return np.split(ordered, np.cumsum(np.bincount(instant)))[:-1]


def unshared(lo: Ints, hi: Ints, candidates: Iterable[int]) -> Iterator[tuple[int, Ints]]:
    """Each of these instants that shares no interval with one taken before, and its members."""
    taken = np.zeros(len(lo), bool)
    for instant in candidates:
        present = (lo <= instant) & (instant < hi)
        if not taken[present].any():
            taken |= present
            yield instant, np.flatnonzero(present)


def overlapping_pairs(lo: Ints, hi: Ints) -> tuple[Ints, Ints]:
    """Each pair of intervals that share an instant, once."""
    order = np.argsort(lo, kind="stable")
    first, second = spread(np.arange(len(lo)) + 1, np.searchsorted(lo[order], hi[order]))
    return order[first], order[second]


def grouped(keys: Ints, count: int) -> tuple[Ints, Ints]:
    """Offsets and members, such that `members[offsets[k] : offsets[k + 1]]` have key k."""
    members = np.argsort(keys, kind="stable")
    return np.searchsorted(keys[members], np.arange(count + 1)), members


def as_bits(flags: Flags) -> Ints:
    """Each row packed into words of 64."""
    padded = np.pad(flags, ((0, 0), (0, -flags.shape[1] % 64)))
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little")).view(np.int64)
