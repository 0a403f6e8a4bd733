"""A layout of the hall in which every pool is sure of a place.

Desks that fit by their number may still not fit side by side, as a pool cannot move while it is
open. So each session is given an anchor, one counter that it holds throughout, and a direction
in which it opens more. Its blocks then nest whatever their widths, and what does not fit can be
trimmed from their far ends.

Sessions take their anchors one by one, largest first, where the desks lost do least harm.
Then those that lost most go earlier, and it is all done again (the "squeaky wheel" of Joslin and
Clements, 1999). It works in whole numbers, so that all machines agree.
"""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gateplan.resources.counters.queues.waiting import Ints
from gateplan.resources.counters.queues.wishes import Hall, Wish

PLACEMENTS = 2500  # in all rounds together, which take about half a second
MOST_ROUNDS = 60
SHARE_WEIGHT = 12  # see `_harm`
TAKEN = 10**12  # more than can be lost in any other way


class Anchor(NamedTuple):
    counter: int
    direction: int  # 1 or -1

    def first_counter(self, desks: int) -> int:
        return self.counter if self.direction == 1 else self.counter - desks + 1


def anchors(wishes: Sequence[Wish], hall: Hall) -> list[Anchor | None]:
    """For each session. None is for one that finds no counter free throughout."""
    times = np.unique([time for wish in wishes for step in wish.steps for time in step[:2]])
    shapes = [_Shape(wish, hall, times) for wish in wishes]
    urgency, dice = [float(shape.desk_minutes) for shape in shapes], Random(0)
    attempts: list[tuple[int, list[Anchor | None]]] = []
    for _ in range(min(1 + PLACEMENTS // len(shapes), MOST_ROUNDS)):
        floor = _Floor(len(times) - 1, len(hall))
        order = sorted(range(len(shapes)), key=lambda n: -urgency[n] * (1 + dice.random()))
        placed = {n: floor.place(shapes[n]) for n in order}
        lost = sum(loss for _, loss in placed.values())
        attempts.append((lost, [placed[n][0] for n in range(len(shapes))]))
        if not lost:
            break
        for n, (_, loss) in placed.items():
            urgency[n] += min(loss, shapes[n].desk_minutes)
    return min(attempts, key=lambda attempt: attempt[0])[1]


class _Shape:
    """A session over the periods between all sessions' steps."""

    def __init__(self, wish: Wish, hall: Hall, times: Ints) -> None:
        edges = np.searchsorted(times, [wish.steps[0].open, *(step.close for step in wish.steps)])
        self.periods = slice(edges[0], edges[-1])
        starts, ends = times[:-1][self.periods], times[1:][self.periods]
        self.minutes = (ends - starts)[:, np.newaxis]
        self.desks = np.repeat([step.desks for step in wish.steps], np.diff(edges))[:, np.newaxis]
        self.desk_minutes = int((self.minutes * self.desks).sum())
        self.barred = np.tile([n not in wish.counters for n in range(len(hall))], (len(starts), 1))
        for n, desk in enumerate(hall):
            for shut, reopened in desk.closed:
                self.barred[:, n] |= (starts < reopened) & (shut < ends)
        rows = np.array([desk.row for desk in hall])
        self.row_ends = rows[1:] != rows[:-1]  # between each counter and the next


class _Floor:
    def __init__(self, periods: int, counters: int) -> None:
        # The harm of an anchor here, which cuts short another session's block. 0 where it is free.
        self._cut = np.zeros((periods, counters), np.int64)

    def place(self, shape: _Shape) -> tuple[Anchor | None, int]:
        """Give it the best anchor. Also returns the harm to it and to others."""
        cut = np.where(shape.barred, TAKEN, self._cut[shape.periods])
        ahead = _room_ahead(cut > 0, shape.row_ends)
        behind = _room_ahead(cut[:, ::-1] > 0, shape.row_ends[::-1])[:, ::-1]
        room = np.array([ahead, behind])
        missing = np.maximum(shape.desks - 1 - room, 0)
        lost = ((_harm(missing, shape.desks) + cut) * shape.minutes).sum(axis=1)
        # Among equals, stand with the back to something, which leaves the free counters together.
        wasted = (room[::-1] * shape.minutes).sum(axis=1)
        best = int(np.lexsort((wasted.ravel(), lost.ravel()))[0])
        side, counter = divmod(best, cut.shape[1])
        if lost[side, counter] >= TAKEN:
            return None, TAKEN
        anchor = Anchor(counter, -1 if side else 1)
        self._occupy(shape, anchor, shape.desks - missing[side, :, counter, np.newaxis])
        return anchor, int(lost[side, counter])

    def _occupy(self, shape: _Shape, anchor: Anchor, desks: Ints) -> None:
        cut = self._cut[shape.periods]
        distance = (np.arange(cut.shape[1]) - anchor.counter) * anchor.direction
        cut[:] = np.where((distance > 0) & (distance < desks), _harm(desks - distance, desks), cut)
        cut[:, anchor.counter] = TAKEN


def _harm(missing: Ints, desks: Ints) -> Ints:
    """One desk of two is missed far more than one of twelve."""
    return missing + SHARE_WEIGHT * missing**2 // desks


def _room_ahead(used: NDArray[np.bool_], row_ends: NDArray[np.bool_]) -> Ints:
    """In each period, how many counters after each are free, without leaving its row."""
    counters = np.arange(used.shape[1])
    stops = np.ones_like(used)
    stops[:, :-1] = used[:, 1:] | row_ends
    last_free = np.where(stops, counters, len(counters))
    return np.asarray(np.minimum.accumulate(last_free[:, ::-1], axis=1)[:, ::-1] - counters)
