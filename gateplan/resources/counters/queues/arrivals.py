"""What the flights of a session bring to its queue, minute by minute.

The queue's equations know one kind of passenger at a time. So those who come in the same minute
are blended into a kind that brings as much work, with the same variance: their service time is
the mean weighted by work. With one desk, that gives the true mean wait.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from gateplan.resources.counters.queues.pools import Floats, Flows

BUSY_DESKS_PER_GRAIN = (
    16  # the effort grows with the square of these, so more are counted in grains
)
QUICKEST_SERVICE = 0.25  # minutes; quicker passengers are bundled, as they would need tiny ticks
DIGITS = 7  # figures are rounded before they decide anything, so that all machines agree


class Arrivals:
    """`come`, `work` and `joined` are running totals, from the session's opening."""

    def __init__(self, flows: Flows) -> None:
        self.minutes = max(flow.closes for flow in flows)
        self.users = np.array([flow.users for flow in flows])
        self.max_wait = np.array([flow.max_wait for flow in flows])
        self.come = np.array([flow.come_by(np.arange(self.minutes + 1)) for flow in flows])
        service = np.array([[flow.service] for flow in flows])
        by_flight = np.diff(self.come).clip(min=0) * service
        work = by_flight.sum(axis=0)
        blend = (by_flight * service).sum(axis=0) / np.where(work > 0, work, 1)
        self.work = np.append(0, work.cumsum())  # desk minutes
        self.joined = np.append(0, (work / blend.clip(min=QUICKEST_SERVICE)).cumsum())
        self.grain = max(1, math.ceil(round(work.max() / BUSY_DESKS_PER_GRAIN, DIGITS)))

    def busy_desks(self, start: int, end: int) -> float:
        """How many would just keep up."""
        return float(self.work[end] - self.work[start]) / (end - start)

    def service(self, first: ArrayLike, last: ArrayLike) -> Floats:
        """The mean service time of the blended passengers between two counts of `joined`."""
        everyone = self.joined[-1]
        few = min(1.0, everyone)  # the range is never empty
        low = np.clip(first, 0, everyone - few)
        high = np.clip(last, low + few, everyone)
        work = np.interp(high, self.joined, self.work) - np.interp(low, self.joined, self.work)
        return np.asarray(work / (high - low))


arrivals_of = lru_cache(256)(Arrivals)
