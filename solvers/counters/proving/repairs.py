"""An exact repair, at the cost of solving only the hours that a change disturbs.

The flights that are open near the trouble are planned as if the rest of the day did not exist.
That can only be easier than the real day, so its optimum is a bound. If it also fits in with the
rest as they stand, it is the best repair. If not, the flights that it ran into are taken in too.
"""

import numpy as np
from ortools.sat.python import cp_model

from solvers.arrays import UNASSIGNED, Flags, Ints
from solvers.counters.problem import CounterProblem
from solvers.counters.proving.hall_model import HallModel
from solvers.runtime.search import Search


def prove(problem: CounterProblem, search: Search) -> None:
    first = search.best
    chosen = _with_neighbours(problem, (first == UNASSIGNED) | problem.moved(first))
    while not search.done:
        flights = np.flatnonzero(chosen)
        part = problem.part(flights)
        solution = _best_for(part, search.best[flights], search)
        if solution is None:
            return
        values = part.score(solution)
        for level, value in enumerate(values):
            search.prove(level, value, values[:level])
        whole = first.copy()
        whole[flights] = solution
        clashing = np.concatenate(problem.clashes(whole))
        if not len(clashing):
            search.offer(whole)
            return
        chosen |= _with_neighbours(problem, np.isin(np.arange(len(first)), clashing))


def _with_neighbours(problem: CounterProblem, marked: Flags) -> Flags:
    """These flights, and those that are open with them or hand over to or from them."""
    wider = marked.copy()
    for one, other in (problem.rivals, problem.handovers):
        wider[one[marked[other]]] = wider[other[marked[one]]] = True
    return wider


def _best_for(part: CounterProblem, hint: Ints, search: Search) -> Ints | None:
    """The optimum at every level in turn, or None if the search ends first."""
    hall, solver = HallModel(part, everyone=False), cp_model.CpSolver()
    # Few flights move, and a search by unsatisfiable cores counts up to that from nought.
    solver.parameters.optimize_with_core = True
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 0
    solver.parameters.cp_model_probing_level = solver.parameters.symmetry_level = 0
    solver.parameters.catch_sigint_signal = False
    hall.hint(hint)
    for level in part.levels:
        cost = hall.cost(level)
        hall.model.minimize(cost)
        with search.interrupting(solver.stop_search, lambda: search.done):
            if solver.solve(hall.model) != cp_model.OPTIMAL:
                return None
        hall.model.add(cost <= solver.value(cost))
    return hall.decode(np.array(solver.response_proto.solution))
