"""The whole counter problem for CP-SAT: a first counter for each flight that is served."""

from collections import defaultdict
from itertools import permutations
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solvers.arrays import UNASSIGNED, Flags, Ints, simultaneous
from solvers.counters.problem import CounterProblem

Sum = cp_model.LinearExpr
Starts = dict[int, cp_model.IntVar]  # whether a flight has each first counter


class HallModel:
    """Each cost is built when it is asked for. With `everyone`, no flight that fits is left out."""

    def __init__(self, problem: CounterProblem, everyone: bool) -> None:
        self._problem, self._everyone = problem, everyone
        self._width: list[int] = problem.width.tolist()
        self.model = model = cp_model.CpModel()
        self._served = [model.new_bool_var("") for _ in self._width]
        self._first = []
        for served, fits, pinned in zip(self._served, problem.fits, problem.pinned, strict=True):
            options = np.flatnonzero(fits).tolist()
            self._first.append(
                model.new_int_var_from_domain(cp_model.Domain.from_values(options or [0]), "")
            )
            if pinned or everyone or not options:
                model.add(served == bool(options))
        self._no_overlap()
        self._open_desks_stay()

    def cost(self, level: str) -> Sum:
        costs = {
            "unassigned": self._unassigned,
            "held": lambda: self._moves(self._problem.held),
            "moves": lambda: self._moves(np.ones_like(self._problem.held)),
            "balanced": self._balanced,
            "compact": self._compact,
        }
        return costs[level]()

    def _no_overlap(self) -> None:
        model, problem = self.model, self._problem
        blocks = [
            model.new_optional_fixed_size_interval_var(first, width, served, "")
            for first, width, served in zip(self._first, self._width, self._served, strict=True)
        ]
        for flights in simultaneous(*problem.instants):
            model.add_no_overlap(blocks[flight] for flight in flights)
            if not self._everyone:
                model.add(self._demand(flights) <= problem.counter_count)

    def _open_desks_stay(self) -> None:
        for earlier, later in zip(*self._problem.handovers, strict=True):
            shrinkage = self._width[earlier] - self._width[later]
            shift = self._first[later] - self._first[earlier]
            nested = self.model.add_linear_constraint(shift, min(shrinkage, 0), max(shrinkage, 0))
            nested.only_enforce_if(self._served[earlier], self._served[later])

    def _demand(self, flights: Ints) -> Sum:
        return Sum.weighted_sum(
            [self._served[f] for f in flights], [self._width[f] for f in flights]
        )

    def _unassigned(self) -> Sum:
        return len(self._served) - Sum.sum(self._served)

    def _moves(self, counted: Flags) -> Sum:
        current = self._problem.current
        stays = []
        for flight in np.flatnonzero(counted & (current != UNASSIGNED)).tolist():
            stays.append(self.model.new_bool_var(""))
            self.model.add(self._first[flight] == int(current[flight])).only_enforce_if(stays[-1])
            self.model.add_implication(stays[-1], self._served[flight])
        return len(stays) - Sum.sum(stays)

    def _compact(self) -> Sum:
        model, problem = self.model, self._problem
        height = model.new_int_var(0, problem.counter_count, "")
        self._limit_height(height)
        for flights in simultaneous(*problem.instants):
            model.add(height >= self._demand(flights))
        reaches = []
        for fleet in problem.fleets:
            least = problem.least_reach(fleet) if self._everyone else 0
            reaches.append(model.new_int_var(least, max(least, problem.counter_count), ""))
            self._limit_reach(fleet, reaches[-1])
        return height + Sum.sum(reaches)

    def keep_within(self, reaches: list[int], height: int) -> None:
        """Fixed limits in place of the cost `compact`, for the airlines that have flights."""
        self._limit_height(height)
        for fleet, reach in zip(filter(len, self._problem.fleets), reaches, strict=True):
            self._limit_reach(fleet, reach)

    def _limit_height(self, height: Sum | int) -> None:
        for first, width, served in zip(self._first, self._width, self._served, strict=True):
            self.model.add(first + width <= height).only_enforce_if(served)

    def _limit_reach(self, fleet: Ints, reach: Sum | int) -> None:
        first, served = self._first, self._served
        for a, b in permutations(fleet, 2):
            spans = first[b] + self._width[b] - 1 - first[a] <= reach
            self.model.add(spans).only_enforce_if(served[a], served[b])

    def _balanced(self) -> Sum:
        problem = self._problem
        starts = [self._starts(flight) for flight in range(problem.flight_count)]
        self._one_flight_at_a_time(starts)
        position = Sum.sum(
            [
                int(problem.block_price[flight, first]) * chosen
                for flight, options in enumerate(starts)
                for first, chosen in options.items()
            ]
        )
        neighbours = problem.neighbour_price * self._side_by_side(starts)
        return position + neighbours + problem.airline_price * self._airline_counters(starts)

    def _starts(self, flight: int) -> Starts:
        firsts = np.flatnonzero(self._problem.fits[flight]).tolist()
        options = {first: self.model.new_bool_var("") for first in firsts}
        self.model.add(Sum.sum(list(options.values())) == self._served[flight])
        for first, chosen in options.items():
            self.model.add(self._first[flight] == first).only_enforce_if(chosen)
        return options

    def _one_flight_at_a_time(self, starts: list[Starts]) -> None:
        """`_no_overlap` again, counter by counter, which gives a far better linear bound."""
        for flights in simultaneous(*self._problem.instants):
            for counter in range(self._problem.counter_count):
                covering = (
                    starts[f].get(counter - n) for f in flights for n in range(self._width[f])
                )
                self.model.add_at_most_one(chosen for chosen in covering if chosen is not None)

    def _side_by_side(self, starts: list[Starts]) -> Sum:
        row, touches = self._problem.row, []
        for pair in zip(*self._problem.strangers, strict=True):
            touches.append(self.model.new_bool_var(""))
            for left, right in permutations(pair):
                for first, chosen in starts[left].items():
                    end = first + self._width[left]
                    if end in starts[right] and row[end] == row[first]:
                        self.model.add_bool_or(~chosen, ~starts[right][end], touches[-1])
        return Sum.sum(touches)

    def _airline_counters(self, starts: list[Starts]) -> Sum:
        uses: dict[tuple[int, int], Any] = defaultdict(lambda: self.model.new_bool_var(""))
        for flight, options in enumerate(starts):
            for first, chosen in options.items():
                for counter in range(first, first + self._width[flight]):
                    self.model.add_implication(chosen, uses[self._problem.airline[flight], counter])
        return Sum.sum(list(uses.values()))

    def hint(self, plan: Ints) -> None:
        for served, first, value in zip(self._served, self._first, plan.tolist(), strict=True):
            self.model.add_hint(served, value != UNASSIGNED)
            if value != UNASSIGNED:
                self.model.add_hint(first, value)

    def decode(self, solution: Ints) -> Ints:
        served, first = (
            [variable.index for variable in own] for own in (self._served, self._first)
        )
        return np.where(solution[served], solution[first], UNASSIGNED)
