"""A session's queue, followed through time as a probability for each number of people in it.

People join at a rate that follows the show-up curves, and each busy desk finishes at a steady
rate. That is a birth-and-death process, whose forward equations are stepped here. Nothing is
assumed to settle: a queue that lives two hours never does (Green, Kolesar and Whitt, 2007).

Someone who finds n people ahead is still waiting at their deadline if no more than n - c have
finished by then, c being the desks open at that time. While anyone waits every desk is busy, so
the number who finish is Poisson.

Three things are approximate. A desk that closes is taken to hand its passenger back, which errs
towards longer waits. Flights with different service times are blended, as `arrivals` says. And a
very busy queue is counted in grains of several people, keeping its drift and variance (Kushner and
Dupuis, 2001).
"""

import math
from collections.abc import Iterator
from copy import copy
from itertools import pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from gateplan.resources.counters.queues.arrivals import DIGITS, Arrivals
from gateplan.resources.counters.queues.pools import Floats

Ints = NDArray[np.int64]

SLICE = 5  # minutes at one rate of arrival; waits are sampled in the middle of each
LONGEST_TICK = 0.5  # minutes in one step of the equations, however quiet the queue
SETTLED_SHARE = 0.1  # of each state's probability stays put in a tick, or odd and even alternate
NEGLIGIBLE = 1e-6  # the chance of a queue so long that it is not followed


class Sample(NamedTuple):
    """The queue in the middle of a slice. The arrays have a value for each alternative."""

    start: int
    end: int
    waiting: Floats  # the mean number
    work_ahead: Floats  # the mean desk minutes to be worked before a newcomer reaches a desk


class _Cohort(NamedTuple):
    """Those who came in one slice, with one deadline, of whom it is not yet known who is late."""

    came: float
    deadline: float
    service: Floats  # by alternative: the mean time that those ahead take
    people: Floats  # by flight
    ahead: Floats  # as `Queue.chance` when they came
    desk_minutes: Floats  # by alternative, since they came


class Queue:
    """Several alternatives at once, one to a column, which differ in the desks they had."""

    def __init__(self, arrivals: Arrivals) -> None:
        self.arrivals, self.time = arrivals, 0
        self.chance = np.ones((1, 1))  # of each number of grains, waiting or being served
        self.late = np.zeros((len(arrivals.users), 1))  # people expected, by flight
        self._cohorts: list[_Cohort] = []

    @property
    def present(self) -> Floats:
        """The mean number of people, waiting or being served."""
        return self._mean(self._people())

    def branched(self, columns: Ints) -> Self:
        """A copy with these of the alternatives, which may repeat."""
        other = copy(self)
        other.chance, other.late = self.chance[:, columns], self.late[:, columns]
        other._cohorts = [
            cohort._replace(
                service=cohort.service[columns],
                ahead=cohort.ahead[:, columns],
                desk_minutes=cohort.desk_minutes[columns],
            )
            for cohort in self._cohorts
        ]
        return other

    def serve(self, desks: Ints, until: int) -> list[Sample]:
        """Go on with so many desks in each alternative. At closing, they clear the queue."""
        count = math.ceil((until - self.time) / SLICE)
        edges = [self.time + (until - self.time) * n // count for n in range(count + 1)]
        samples = [self._slice(desks, start, end) for start, end in pairwise(edges)]
        staying_until = math.inf if until == self.arrivals.minutes else until
        self._cohorts = list(self._still_waiting(desks, staying_until))
        self.time = until
        return samples

    def _slice(self, desks: Ints, start: int, end: int) -> Sample:
        arrivals, half = self.arrivals, (end - start) / 2
        joined, joining = arrivals.joined[start], arrivals.joined[end] - arrivals.joined[start]
        self._make_room(joining)
        people, finished = self._people(), joined - self.present
        # Served in order, so those at the desks in this slice are the next after the finished.
        leaving = np.minimum(people, desks) / arrivals.service(finished, finished + 2 * desks)
        up, down, ticks = _moves(joining / (end - start), leaving, arrivals.grain, half)
        service = arrivals.service(finished, joined + joining / 2)
        _step(self.chance, up, down, ticks)
        newcomers = arrivals.come[:, end] - arrivals.come[:, start]
        middle, ahead, none = start + half, self.chance.copy(), np.zeros(len(desks))
        for wait in sorted(set(arrivals.max_wait[newcomers > 0].tolist())):
            own = np.where(arrivals.max_wait == wait, newcomers, 0)
            self._cohorts.append(_Cohort(middle, middle + wait, service, own, ahead, none))
        waiting, to_finish = (self._mean(np.maximum(people - desks + n, 0)) for n in (0, 1))
        _step(self.chance, up, down, ticks)
        return Sample(start, end, waiting, to_finish * service)

    def _still_waiting(self, desks: Ints, until: float) -> Iterator[_Cohort]:
        """Count the late of each cohort whose deadline has come, and yield the others."""
        for cohort in self._cohorts:
            minutes = min(cohort.deadline, until) - max(cohort.came, self.time)
            desk_minutes = cohort.desk_minutes + desks * minutes
            if cohort.deadline >= until:
                yield cohort._replace(desk_minutes=desk_minutes)
                continue
            found = self.arrivals.grain * np.arange(len(cohort.ahead))[:, np.newaxis]
            late = cohort.ahead * _poisson_at_most(found - desks, desk_minutes / cohort.service)
            self.late = self.late + cohort.people[:, np.newaxis] * late.sum(axis=0)

    def _make_room(self, expected: float) -> None:
        """Follow every length that the queue may reach if so many more are expected."""
        longest = int(np.flatnonzero(self.chance.max(axis=1) > NEGLIGIBLE)[-1])
        growth = math.ceil((expected + 2 * math.sqrt(expected)) / self.arrivals.grain) + 2
        kept, self.chance = self.chance, np.zeros((longest + 1 + growth, self.chance.shape[1]))
        self.chance[: longest + 1] = kept[: longest + 1]

    def _people(self) -> Ints:
        return self.arrivals.grain * np.arange(len(self.chance))[:, np.newaxis]

    def _mean(self, by_state: Ints) -> Floats:
        return np.asarray((self.chance * by_state).sum(axis=0))


def _moves(
    joining: float, leaving: Floats, grain: int, minutes: float
) -> tuple[Floats, Floats, int]:
    """The chances of a grain more and a grain fewer in one tick, and the ticks in these minutes.

    With a grain of one, the rates are just those of joining and leaving.
    """
    drift = (joining - leaving) / grain
    spread = np.maximum((joining + leaving) / grain**2, np.abs(drift))
    fastest = max(float(spread.max()) / (1 - SETTLED_SHARE), 1 / LONGEST_TICK)
    ticks = math.ceil(round(fastest * minutes, DIGITS))
    scale = minutes / ticks / 2
    return (spread + drift)[:-1] * scale, (spread - drift)[1:] * scale, ticks


def _step(chance: Floats, up: Floats, down: Floats, ticks: int) -> None:
    fewer, more = chance[:-1], chance[1:]
    for _ in range(ticks):
        rising = fewer * up
        rising -= more * down
        fewer -= rising
        more += rising


def _poisson_at_most(counts: Ints, mean: Floats) -> Floats:
    """For each column's mean, the chance of at most each of that column's counts."""
    number = np.arange(1, max(int(counts.max()), 0) + 1)[:, np.newaxis]
    # In logarithms, as the chance of none is too small for a float when the mean is large.
    logs = np.vstack([-mean, np.log(np.maximum(mean, np.finfo(float).tiny)) - np.log(number)])
    at_most = np.exp(logs.cumsum(axis=0)).cumsum(axis=0)
    return np.where(counts < 0, 0, at_most[np.maximum(counts, 0), np.arange(len(mean))])
