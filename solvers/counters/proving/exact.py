"""The exact model behind `auto`: boxes in time and counters, for CP-SAT."""

from collections import defaultdict
from itertools import cycle, permutations
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solvers.arrays import UNASSIGNED, Ints, simultaneous
from solvers.backends import cpsat
from solvers.counters.problem import CounterProblem
from solvers.runtime.search import Search

Sum = cp_model.LinearExpr

_QUICK = cp_model.PORTFOLIO_WITH_QUICK_RESTART_SEARCH
# The search for one attempt after another, and how far above the bound it may end.
ATTEMPTS = ((cp_model.AUTOMATIC_SEARCH, 0), *[(_QUICK, 0)] * 6, (_QUICK, 1))


def prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    if search.settled(level):
        return
    plan, values = search.best, search.result.values
    hall = _Hall(problem, everyone=level > 0 and values[0] == 0)
    terms = {"unassigned": hall.unassigned, "balanced": hall.balanced, "compact": hall.compact}
    costs = [terms[name]() for name in problem.levels[: level + 1]]
    for cost, value in zip(costs, values, strict=False):
        hall.model.add(cost <= value)
    hall.hint(plan)
    proto = hall.model.proto
    search.measure(variables=len(proto.variables), constraints=len(proto.constraints))
    cpsat.minimise(
        hall.model,
        costs[-1],
        search,
        values[:level],
        lambda s: search.offer(hall.decode(s)),
        seconds,
    )


def attain(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    """Ask for a `compact` plan at or near the bound, since tight limits propagate best.

    The time that this takes varies wildly with the seed, hence many short attempts.
    """
    if level != 1 or search.result.values[0]:
        return
    hall, until = _Hall(problem, everyone=True), search.left - seconds
    target = hall.model.new_int_var(0, 0, "")
    hall.model.add(hall.compact() <= target)
    solver = cp_model.CpSolver()
    parameters = solver.parameters
    parameters.num_workers, parameters.linearization_level = 1, 0
    parameters.catch_sigint_signal = False
    with search.interrupting(solver.stop_search, lambda: search.settled(level)):
        for attempt, (branching, slack) in enumerate(cycle(ATTEMPTS)):
            if search.settled(level) or search.left <= until:
                return
            value, bound = search.result.values[level], search.result.bounds[level] or 0
            limit = min(bound + slack, value - 1)
            target.with_domain(cp_model.Domain(limit, limit))
            parameters.search_branching = branching
            parameters.random_seed = (search.limits.seed + attempt + 1) % 2**31
            parameters.max_time_in_seconds = min(search.left - until, problem.flight_count / 80)
            status = solver.solve(hall.model)
            if status == cp_model.OPTIMAL:
                search.offer(hall.decode(np.array(solver.response_proto.solution)))
            elif status == cp_model.INFEASIBLE:
                search.prove(level, limit + 1, (0,))


class _Hall:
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

    def _demand(self, flights: Ints) -> Sum:
        return Sum.weighted_sum(
            [self._served[f] for f in flights], [self._width[f] for f in flights]
        )

    def unassigned(self) -> Sum:
        return len(self._served) - Sum.sum(self._served)

    def compact(self) -> Sum:
        model, problem, first, served = self.model, self._problem, self._first, self._served
        height = model.new_int_var(0, problem.counter_count, "")
        for flight, width in enumerate(self._width):
            model.add(height >= first[flight] + width).only_enforce_if(served[flight])
        for flights in simultaneous(*problem.instants):
            model.add(height >= self._demand(flights))
        reaches = []
        for fleet in problem.fleets:
            least = problem.least_reach(fleet) if self._everyone else 0
            reaches.append(model.new_int_var(least, max(least, problem.counter_count), ""))
            for a, b in permutations(fleet, 2):
                spans = reaches[-1] >= first[b] + self._width[b] - 1 - first[a]
                model.add(spans).only_enforce_if(served[a], served[b])
        return height + Sum.sum(reaches)

    def balanced(self) -> Sum:
        model, problem = self.model, self._problem
        terms: list[tuple[Any, int]] = []
        starts = []
        uses: dict[tuple[int, int], Any] = defaultdict(lambda: model.new_bool_var(""))
        for flight, width in enumerate(self._width):
            options = {
                n: model.new_bool_var("") for n in np.flatnonzero(problem.fits[flight]).tolist()
            }
            model.add(Sum.sum(list(options.values())) == self._served[flight])
            for first, chosen in options.items():
                model.add(self._first[flight] == first).only_enforce_if(chosen)
                terms.append((chosen, int(problem.block_price[flight, first])))
                for counter in range(first, first + width):
                    model.add_implication(chosen, uses[problem.airline[flight], counter])
            starts.append(options)
        for flights in simultaneous(*problem.instants):
            for counter in range(problem.counter_count):
                covering = (
                    starts[f].get(counter - n) for f in flights for n in range(self._width[f])
                )
                model.add_at_most_one(chosen for chosen in covering if chosen is not None)
        for a, b in zip(*problem.strangers, strict=True):
            touch = model.new_bool_var("")
            terms.append((touch, problem.neighbour_price))
            for left, right in ((a, b), (b, a)):
                for first, chosen in starts[left].items():
                    end = first + self._width[left]
                    if end in starts[right] and problem.row[end] == problem.row[first]:
                        model.add_bool_or(~chosen, ~starts[right][end], touch)
        terms += [(used, problem.airline_price) for used in uses.values()]
        return Sum.weighted_sum([term for term, _ in terms], [price for _, price in terms])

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
