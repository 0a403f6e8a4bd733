"""An instant plan: each flight in order of opening takes the lowest free block."""

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Ints
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import Search

FREE = -1


class Hall:
    """A partial plan that starts with the pins and knows what is still free."""

    def __init__(self, problem: CounterProblem, start: Ints | None = None) -> None:
        self._problem = problem
        self.assignment = np.full(problem.flight_count, UNASSIGNED)
        self._airline = np.full((problem.instants[1].max(), problem.counter_count), FREE, np.int32)
        for flight, first in enumerate(problem.pins_only() if start is None else start):
            if first != UNASSIGNED:
                self.seat(flight, first)

    def seat(self, flight: int, first: int) -> None:
        self.assignment[flight] = first
        block = slice(first, first + self._problem.width[flight])
        self._airline[self._while_open(flight), block] = self._problem.airline[flight]

    def free(self, flight: int) -> Flags:
        """The first counters that the flight could take."""
        width = self._problem.width[flight]
        taken = np.append(0, (self._airline[self._while_open(flight)] != FREE).any(axis=0).cumsum())
        clear = np.pad(taken[width:] == taken[:-width], (0, min(width, len(taken)) - 1))
        return np.asarray(clear & self._problem.fits[flight])

    def beside_own_airline(self, flight: int) -> Flags:
        problem, count = self._problem, self._problem.counter_count
        own = (self._airline[self._while_open(flight)] == problem.airline[flight]).any(axis=0)
        padded = np.pad(own, (1, problem.width[flight]))
        return np.asarray(padded[:count] | padded[-count:])

    def _while_open(self, flight: int) -> slice:
        lo, hi = self._problem.instants
        return slice(lo[flight], hi[flight])


def solve(problem: CounterProblem, search: Search) -> None:
    search.offer(_fill(problem, Hall(problem)))


def first_plan(problem: CounterProblem, search: Search) -> None:
    """The plan that longer searches start from: the hint if there is one, completed."""
    search.offer(_fill(problem, Hall(problem, problem.hint)))


def _fill(problem: CounterProblem, hall: Hall) -> Ints:
    for flight in problem.by_opening[hall.assignment[problem.by_opening] == UNASSIGNED]:
        free = hall.free(flight)
        beside = free & hall.beside_own_airline(flight)
        if free.any():
            hall.seat(flight, int((beside if beside.any() else free).argmax()))
    return hall.assignment
