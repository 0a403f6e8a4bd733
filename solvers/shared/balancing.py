"""Intervals spread over k resources so that, at every time, the loads differ by at most one.

That can always be done (de Werra, 1971; Antoniadis et al., 2011). So a model need only count the
flights on a pool of like resources: no capacity is passed if the pool's is not, and the sharing is
the least that those counts allow.

Two resources are balanced by taking the starts and ends of their intervals in order, in pairs. Two
starts or two ends go to different resources, and a start and an end to the same one, so the loads
are level again after each pair. An interval is in two pairs, and the paths and cycles that result
never contradict themselves. Balancing any uneven two lowers the sum of squared loads, so it ends.
"""

import numpy as np

from solvers.arrays import Ints, spread


def balanced(start: Ints, end: Ints, count: int) -> Ints:
    """Each interval's resource, from 0."""
    times = np.unique([start, end])
    lo, hi = np.searchsorted(times, start), np.searchsorted(times, end)
    chosen, load = np.zeros(len(start), np.int64), np.zeros((count, len(times)), np.int64)
    for interval in np.argsort(start, kind="stable").tolist():
        # Of the least loaded it is the one that was used longest ago, which keeps gaps wide.
        last_used = (load[:, : lo[interval] + 1] > 0)[:, ::-1]
        rest = np.where(last_used.any(axis=1), last_used.argmax(axis=1), len(times))
        chosen[interval] = np.lexsort((-rest, load[:, lo[interval]]))[0]
        load[chosen[interval], lo[interval] : hi[interval]] += 1
    while len(start) and (uneven := np.ptp(load, axis=0)).max() > 1:
        there = load[:, uneven.argmax()]
        two = np.array([there.argmin(), there.argmax()])
        own = np.flatnonzero(np.isin(chosen, two))
        chosen[own] = two[_halved(start[own], end[own])]
        interval, time = spread(lo[own], hi[own])
        load[two] = 0
        np.add.at(load, (chosen[own][interval], time), 1)
    return chosen


def _halved(start: Ints, end: Ints) -> Ints:
    """Events below `count` are the ends, and the others the starts."""
    count = len(start)
    first, second = np.argsort(np.append(end, start), kind="stable").reshape(-1, 2).T
    partner = np.empty(2 * count, np.int64)
    partner[first], partner[second] = second, first
    side = np.full(count, -1)
    for event in range(count):
        own = 0
        while side[event % count] < 0:
            side[event % count] = own
            other = (event + count) % (2 * count)
            event = partner[other]
            own ^= (event < count) == (other < count)
    return side
