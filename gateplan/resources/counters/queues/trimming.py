"""Fitting the desks into a hall that is too small, where that hurts waiting least.

The day is swept from start to end. Whenever the open desks outnumber the counters, the desk is
closed whose loss adds the fewest minutes of waiting, by the queue's own equations, until they
fit. A pool then owes its passengers those desk minutes, and asks for them back in its next step.

A first sweep only counts counters. Its result is laid out by `anchoring`, and a second sweep
trims to the room that each pool has there, so that the table is known to have a plan. No pool
loses its last desk, so a hall with fewer counters than open pools still leaves some out.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from gateplan.resources.counters.queues.anchoring import Anchor, anchors
from gateplan.resources.counters.queues.arrivals import DIGITS, arrivals_of
from gateplan.resources.counters.queues.pools import Floats
from gateplan.resources.counters.queues.waiting import Queue
from gateplan.resources.counters.queues.wishes import Hall, Step, Wish

AFTERMATH = 30  # minutes that each person still waiting at the end of the look ahead is charged

Limit = tuple[list[int], int]  # some sessions, and the counters that they have between them
Limits = Callable[[list[int], int], Iterator[Limit]]  # from the sessions that are open, and when


class Fit(NamedTuple):
    """What one session gets."""

    steps: tuple[Step, ...]
    anchor: Anchor | None = None


@lru_cache(16)
def trimmed(wishes: tuple[Wish, ...], hall: Hall) -> list[Fit]:
    counted = _sweep(wishes, hall, partial(_areas, wishes, hall))
    layout = anchors(counted, hall)
    placed = _sweep(wishes, hall, partial(_gaps, wishes, hall, layout))
    return [
        Fit(own.steps, anchor) if anchor else Fit(by_count.steps)
        for own, by_count, anchor in zip(placed, counted, layout, strict=True)
    ]


def _sweep(wishes: Sequence[Wish], hall: Hall, limits: Limits) -> list[Wish]:
    sessions = [_Session(wish, hall) for wish in wishes]
    starting = defaultdict(list)
    for n, wish in enumerate(wishes):
        for step in wish.steps:
            starting[step.open].append(n)
    running: list[int] = []
    for now in sorted({*starting, *(start for desk in hall for start, _ in desk.closed)}):
        for n in starting[now]:
            sessions[n].begin_step()
        running = [n for n in sorted({*running, *starting[now]}) if sessions[n].in_hand.close > now]
        for sharing, counters in limits(running, now):
            _trim([sessions[n] for n in sharing], counters, now)
    return [session.wish._replace(steps=tuple(session.steps)) for session in sessions]


def _trim(sessions: list["_Session"], counters: int, now: int) -> None:
    for _ in range(sum(session.in_hand.desks for session in sessions) - counters):
        able = [session for session in sessions if session.in_hand.desks > 1]
        if len(able) > 1:
            able.sort(key=lambda session: session.harm_of_closing(now))
        if able:
            able[0].close_a_desk()


def _areas(wishes: Sequence[Wish], hall: Hall, running: list[int], now: int) -> Iterator[Limit]:
    """The whole hall, and each part of it that rules keep some pools to."""
    areas = {frozenset(range(len(hall))), *(wishes[n].counters for n in running)}
    shut = {n for n, desk in enumerate(hall) if desk.closed and not desk.in_use(now, now + 1)}
    for area in sorted(areas, key=lambda area: (len(area), sorted(area))):
        yield [n for n in running if frozenset() < wishes[n].counters <= area], len(area - shut)


def _gaps(
    wishes: Sequence[Wish], hall: Hall, layout: list[Anchor | None], running: list[int], now: int
) -> Iterator[Limit]:
    """The room before each anchor, and the room that two share where they face each other."""
    standing = sorted((anchor, n) for n in running if (anchor := layout[n]))
    taken = {anchor.counter for anchor, _ in standing}
    for (counter, direction), n in standing:
        free, beyond = wishes[n].counters - taken, counter + direction
        while (
            beyond in free
            and hall[beyond].row == hall[counter].row
            and hall[beyond].in_use(now, now + 1)
        ):
            beyond += direction
        yield [n], abs(beyond - counter)
    for (left, one), (right, other) in pairwise(standing):
        if left.direction > right.direction:
            yield [one, other], right.counter - left.counter + 1


class _Session:
    """A session as far as the sweep has come."""

    def __init__(self, wish: Wish, hall: Hall) -> None:
        self.wish, self._hall = wish, hall
        self.steps: list[Step] = []
        self._owed = 0  # desk minutes
        self._queue: Queue | None = None  # up to the step in hand, once some trim has needed it
        self._waits: Floats | None = None  # minutes of waiting, with 1, 2 and more desks now

    @property
    def in_hand(self) -> Step:
        return self.steps[-1]

    def begin_step(self) -> None:
        if self.steps:
            had, wished = self.in_hand, self.wish.steps[len(self.steps) - 1]
            self._owed = max(self._owed + (wished.desks - had.desks) * (had.close - had.open), 0)
        step = self.wish.steps[len(self.steps)]
        extra = 0 if step.fixed else min(round(self._owed / (step.close - step.open)), step.desks)
        widest = _widest_block(self._hall, self.wish.counters, step.open, step.close)
        self.steps.append(step._replace(desks=min(step.desks + extra, widest or step.desks)))
        self._waits = None

    def close_a_desk(self) -> None:
        self.steps[-1] = self.in_hand._replace(desks=self.in_hand.desks - 1)

    def harm_of_closing(self, now: int) -> tuple[bool, float]:
        """The waiting that one desk fewer adds, for each minute that it frees a counter."""
        if self._waits is None:
            self._waits = self._waiting_by_desks()
        step = self.in_hand
        added = float(self._waits[step.desks - 2] - self._waits[step.desks - 1])
        return step.fixed, round(added / (step.close - now), DIGITS)

    def _waiting_by_desks(self) -> Floats:
        """Over this step and the next."""
        opens, step = self.steps[0].open, self.in_hand
        self._queue = self._queue or Queue(arrivals_of(self.wish.flows))
        for past in self.steps[:-1]:
            if past.close - opens > self._queue.time:
                self._queue.serve(np.array([past.desks]), past.close - opens)
        trial = self._queue.branched(np.zeros(step.desks, np.int64))
        samples = trial.serve(np.arange(1, step.desks + 1), step.close - opens)
        for following in self.wish.steps[len(self.steps) : len(self.steps) + 1]:
            samples += trial.serve(np.full(step.desks, following.desks), following.close - opens)
        waited = sum(sample.waiting * (sample.end - sample.start) for sample in samples)
        return np.asarray(waited + AFTERMATH * samples[-1].waiting)


def _widest_block(hall: Hall, allowed: frozenset[int], start: int, end: int) -> int:
    """The most adjacent counters of one row that are allowed, and in use throughout."""
    shut = frozenset(
        n for n, desk in enumerate(hall) if desk.closed and not desk.in_use(start, end)
    )
    usable = allowed - shut
    runs = groupby((desk.row, n in usable) for n, desk in enumerate(hall))
    return max((len(list(run)) for (_, is_usable), run in runs if is_usable), default=0)
