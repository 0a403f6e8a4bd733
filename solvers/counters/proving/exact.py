"""The exact model behind `auto`: boxes in time and counters, for CP-SAT."""

from itertools import cycle

import numpy as np
from ortools.sat.python import cp_model

from solvers.backends import cpsat
from solvers.counters.problem import CounterProblem
from solvers.counters.proving.hall_model import HallModel
from solvers.runtime.search import Search

_QUICK = cp_model.PORTFOLIO_WITH_QUICK_RESTART_SEARCH
# The search for one attempt after another, and how far above the bound it may end.
ATTEMPTS = ((cp_model.AUTOMATIC_SEARCH, 0), *[(_QUICK, 0)] * 6, (_QUICK, 1))


def prove(problem: CounterProblem, search: Search, level: int, seconds: float) -> None:
    if search.settled(level):
        return
    plan, values = search.best, search.result.values
    hall = HallModel(problem, everyone=level > 0 and values[0] == 0)
    costs = [hall.cost(name) for name in problem.levels[: level + 1]]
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
    hall, until = HallModel(problem, everyone=True), search.left - seconds
    target = hall.model.new_int_var(0, 0, "")
    hall.model.add(hall.cost("compact") <= target)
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
