"""A plan in the making, which knows what is still free."""

from collections.abc import Callable

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints
from solvers.counters.problem import CounterProblem

FREE = -1

Prices = Callable[[int], Floats]  # what it costs to give a flight each first counter


class Hall:
    """It starts with the pins, or with a valid assignment."""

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
        self._while_open(flight)[:, block] = self._problem.airline[flight]

    def seat_where_free(self, wanted: Ints) -> None:
        """Give each flight that is out the first counter that it wants, if it can have it."""
        exists = (wanted != UNASSIGNED) & (wanted < self._problem.counter_count)
        for flight in np.flatnonzero(exists & (self.assignment == UNASSIGNED)).tolist():
            if self.free(flight)[wanted[flight]]:
                self.seat(flight, wanted[flight])

    def free(self, flight: int) -> Flags:
        """The first counters that the flight could take."""
        problem = self._problem
        taken = (self._while_open(flight) != FREE).any(axis=0)
        free = problem.fits[flight] & (self._in_each_block(flight, taken) == 0)
        offsets, partners = problem.partners
        for partner in partners[offsets[flight] : offsets[flight + 1]]:
            if (there := self.assignment[partner]) != UNASSIGNED:
                low, high = sorted((there, there + problem.width[partner] - problem.width[flight]))
                free[: max(low, 0)] = free[high + 1 :] = False
        return np.asarray(free)

    def beside_own_airline(self, flight: int) -> Flags:
        own = (self._while_open(flight) == self._problem.airline[flight]).any(axis=0)
        return self._on_either_side(flight, own) > 0

    def balanced_prices(self, flight: int) -> Floats:
        """Nearly what each block adds to `balanced`: a side's strangers count only as one."""
        problem, present = self._problem, self._while_open(flight)
        airline = problem.airline[flight]
        strange = ((present != FREE) & (present != airline)).any(axis=0)
        new = ~(self._airline == airline).any(axis=0)
        return np.asarray(
            problem.block_price[flight]
            + problem.neighbour_price * self._on_either_side(flight, strange)
            + problem.airline_price * self._in_each_block(flight, new),
            float,
        )

    def fill(self, prices: Prices) -> Ints:
        """Seat those who are still out, chain by chain in order of opening."""
        for chain in self._problem.chains:
            waiting = np.flatnonzero(self.assignment[chain] == UNASSIGNED)
            if len(waiting):
                for run in np.split(chain[waiting], np.flatnonzero(np.diff(waiting) > 1) + 1):
                    self._seat_run(run, prices)
        return self.assignment

    def _seat_run(self, run: Ints, prices: Prices) -> None:
        """Seat the most of these successive steps, and then at least cost: a shortest path.

        A step's choices are the first counters and, last, UNASSIGNED, which frees the next step.
        """
        costs = np.array([np.where(self.free(step), prices(step), np.inf) for step in run])
        omission = 1 + 2 * np.abs(costs[np.isfinite(costs)]).max(initial=0) * len(run)
        totals = np.column_stack([costs, np.full(len(run), omission)])
        growth = np.diff(self._problem.width[run])
        for step in range(1, len(run)):
            before = totals[step - 1]
            totals[step, :-1] += np.minimum(
                _nested_least(before[:-1], growth[step - 1]), before[-1]
            )
            totals[step, -1] += before.min()
        choices = np.append(np.arange(self._problem.counter_count), UNASSIGNED)
        possible = np.ones(len(choices), bool)
        for step in reversed(range(len(run))):
            first = int(choices[np.where(possible, totals[step], np.inf).argmin()])
            possible[:] = True
            if first != UNASSIGNED:
                self.seat(run[step], first)
                if step:
                    low, high = sorted((first, first + growth[step - 1]))
                    possible[:-1] = (low <= choices[:-1]) & (choices[:-1] <= high)

    def _while_open(self, flight: int) -> "np.ndarray[tuple[int, ...], np.dtype[np.int32]]":
        """The airline on each counter, at each of the flight's instants."""
        lo, hi = self._problem.instants
        return self._airline[lo[flight] : hi[flight]]

    def _in_each_block(self, flight: int, marked: Flags) -> Ints:
        """How many marked counters the flight would cover, from each first counter."""
        summed, first = np.append(0, marked.cumsum()), np.arange(len(marked))
        end = np.minimum(first + self._problem.width[flight], len(marked))
        return np.asarray(summed[end] - summed[first])

    def _on_either_side(self, flight: int, marked: Flags) -> Ints:
        """How many marked counters it would have just beside it."""
        padded = np.zeros(1 + len(marked) + self._problem.width[flight], np.int64)
        padded[1 : 1 + len(marked)] = marked
        return padded[: len(marked)] + padded[-len(marked) :]


def _nested_least(costs: Floats, growth: int) -> Floats:
    """For each first counter, the least of a step's costs from which it can grow so, or shrink."""
    padded = np.pad(costs, (max(-growth, 0), max(growth, 0)), constant_values=np.inf)
    windows = np.lib.stride_tricks.sliding_window_view(padded, abs(growth) + 1)
    return np.asarray(windows.min(axis=1))
