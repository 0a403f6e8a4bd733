"""Süğüt (2016), section 4.3 and algorithm 1, corrected so that a flight may go unassigned."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from pulp import lpSum

from solvers.arrays import UNASSIGNED, Floats, Ints
from solvers.backends.pulp_model import Expression, PulpModel, total
from solvers.counters.hall import Hall
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import HaltError, Limits, Search

Variables = dict[int, Expression]  # by counter


def full_model(problem: CounterProblem, search: Search) -> None:
    hall = Hall(problem)
    _solve_group(problem, search, hall, np.flatnonzero(hall.assignment == UNASSIGNED))


def decomposition(problem: CounterProblem, search: Search) -> None:
    """Each group is solved around the flights before it, and none is looked at again."""
    options, hall = search.limits.options, Hall(problem)
    waiting = problem.by_opening[~problem.pinned[problem.by_opening]]
    window = (problem.open[waiting] - problem.open.min()) // options["window"]
    groups = [
        flights[start : start + options["group"]]
        for flights in (waiting[window == number] for number in np.unique(window))
        for start in range(0, len(flights), options["group"])
    ]
    largest: dict[str, int] = {}
    search.offer(hall.assignment)
    for done, group in enumerate(groups):
        seconds = min(search.left, 2 * search.left / (len(groups) - done))
        part = Search(problem, Limits(seconds, search.limits.seed))
        with search.interrupting(part.stop, lambda: search.done), suppress(HaltError):
            _solve_group(problem, part, hall, group)
        for flight in group:
            # A group that runs out of time before it has a plan takes the lowest free blocks.
            free = hall.free(flight)
            lowest = int(free.argmax()) if free.any() else UNASSIGNED
            first = lowest if part.result.assignment is None else part.best[flight]
            if first != UNASSIGNED:
                hall.seat(flight, first)
        largest = max(largest, part.result.model_size, key=lambda size: sum(size.values()))
        search.offer(hall.assignment)
        search.measure(**largest, models=done + 1)


def _solve_group(problem: CounterProblem, search: Search, hall: Hall, flights: Ints) -> None:
    """Plan these flights, with those already in the hall fixed."""
    fixed = hall.assignment.copy()
    group = _Group(problem, PulpModel(search), fixed, {}, {})
    for flight in flights.tolist():
        group.adjacent_counters(flight, np.flatnonzero(hall.free(flight)).tolist())
    group.one_flight_at_a_time()
    # HiGHS sees no constant term, so what the fixed flights cost rides on a variable held at 1.
    one = group.model.variable()
    group.model.require(one == 1)
    left_out, cost = problem.score(fixed)
    served = lpSum(start for starts in group.starts.values() for start in starts.values())
    penalty = cost * one + group.side_by_side() + group.airlines() + group.position()
    group.model.solve([left_out * one - served, penalty], group.decode)


@dataclass(frozen=True)
class _Group:
    problem: CounterProblem
    model: PulpModel
    fixed: Ints
    starts: dict[int, Variables]  # by flight: y in the thesis
    holds: dict[int, Variables]  # and x

    def adjacent_counters(self, flight: int, firsts: list[int]) -> None:
        """Constraints 2, 3 and 7, which together imply 8."""
        model, width = self.model, int(self.problem.width[flight])
        covered = sorted({first + n for first in firsts for n in range(width)})
        starts = self.starts[flight] = {first: model.variable() for first in firsts}
        holds = self.holds[flight] = {counter: model.variable() for counter in covered}
        if firsts:
            model.require(lpSum(starts.values()) <= 1)
            model.require(lpSum(holds.values()) == width * lpSum(starts.values()))
        for first, start in starts.items():
            model.require(lpSum(holds[first + n] for n in range(width)) >= width * start)

    def one_flight_at_a_time(self) -> None:
        """Constraint 4."""
        lo, hi = self.problem.instants
        for flight, holds in self.holds.items():
            opening = [f for f in self.holds if f != flight and lo[flight] <= lo[f] < hi[flight]]
            for counter, held in holds.items():
                if others := [self.holds[f][counter] for f in opening if counter in self.holds[f]]:
                    self.model.require(lpSum(others) <= len(others) * (1 - held))

    def side_by_side(self) -> Expression:
        """Constraint 6. Constraint 5 never binds, since touching is penalised."""
        problem, touches = self.problem, []
        for a, b in zip(*problem.strangers, strict=True):
            if a not in self.holds and b not in self.holds:
                continue
            here, there = self._held(a), self._held(b)
            for counter, held in here.items():
                for beside in there.keys() & {counter - 1, counter + 1}:
                    if problem.row[beside] == problem.row[counter]:
                        touches.append(self.model.variable(binary=False))
                        self.model.require(held + there[beside] <= 1 + touches[-1])
        return problem.neighbour_price * lpSum(touches)

    def airlines(self) -> Expression:
        """Constraint 9. A counter that the airline already has is free, as 13 and 14 intend."""
        problem, uses = self.problem, {}
        seated = np.flatnonzero(self.fixed != UNASSIGNED).tolist()
        had = {(problem.airline[f], counter) for f in seated for counter in self._held(f)}
        for flight, holds in self.holds.items():
            for counter, held in holds.items():
                if (pair := (problem.airline[flight], counter)) not in had:
                    if pair not in uses:
                        uses[pair] = self.model.variable(binary=False)
                    self.model.require(held <= uses[pair])
        return problem.airline_price * lpSum(uses.values())

    def position(self) -> Expression:
        price = self.problem.price
        return total((held, price[n]) for holds in self.holds.values() for n, held in holds.items())

    def decode(self, solution: Floats) -> Ints:
        assignment = self.fixed.copy()
        for flight, starts in self.starts.items():
            chosen = (first for first, start in starts.items() if solution[start.index] > 0.5)
            assignment[flight] = next(chosen, UNASSIGNED)
        return assignment

    def _held(self, flight: int) -> Variables:
        first = int(self.fixed[flight])
        if first == UNASSIGNED:
            return self.holds.get(flight, {})
        return dict.fromkeys(range(first, first + self.problem.width[flight]), 1)
