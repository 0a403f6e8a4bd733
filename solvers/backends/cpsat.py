"""CP-SAT under a Search: its time limit, its Stop, its plans and its bounds."""

import math
import os
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from solvers.arrays import Ints
from solvers.backends.staged import stages
from solvers.runtime.search import Search

WORKERS = max(8, min(os.cpu_count() or 1, 16))  # its portfolio needs 8, however few the cores


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, found: Callable[[Ints], object]) -> None:
        super().__init__()
        self._found = found

    def on_solution_callback(self) -> None:
        self._found(np.array(self.response_proto.solution))


def _solver(search: Search, parameters: dict[str, Any]) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    defaults = {
        "max_time_in_seconds": search.left,
        "num_workers": WORKERS,
        "random_seed": search.limits.seed % 2**31,
        "catch_sigint_signal": False,
    }
    for name, value in (defaults | parameters).items():
        setattr(solver.parameters, name, value)
    return solver


def refute(
    model: cp_model.CpModel,
    search: Search,
    found: Callable[[Ints], object],
    seconds: float,
    **parameters: Any,
) -> bool:
    """Whether the model is proved to have no solution. `found` gets the first, if there is one."""
    solver, spent = _solver(search, parameters), search.allowance(seconds)
    with search.interrupting(solver.stop_search, lambda: search.done or spent()):
        return solver.solve(model, _Listener(found)) == cp_model.INFEASIBLE


def minimise(
    model: cp_model.CpModel,
    objective: cp_model.LinearExprT,
    search: Search,
    given: tuple[int, ...],
    found: Callable[[Ints], object],
    seconds: float = math.inf,
    **parameters: Any,
) -> None:
    """Minimise one level, in a model held to `given` at the earlier ones.

    `found` gets the value of every variable, by index.
    """
    level = len(given)
    model.minimize(objective)
    solver = _solver(search, parameters)
    solver.best_bound_callback = lambda bound: search.prove(level, bound, given)
    spent = search.allowance(seconds)
    with search.interrupting(solver.stop_search, lambda: search.settled(level) or spent()):
        status = solver.solve(model, _Listener(found))
    if status == cp_model.OPTIMAL:
        # CP-SAT works in whole numbers, though it reports its objective as a float.
        search.prove(level, int(solver.value(objective)), given)
    elif status == cp_model.FEASIBLE:
        search.prove(level, solver.best_objective_bound, given)


def solve_in_stages(
    model: cp_model.CpModel,
    costs: Sequence[cp_model.LinearExpr],
    search: Search,
    decode: Callable[[Ints], Ints],
) -> None:
    """Minimise each level in turn, holding those before it and starting from the last solution."""
    latest: list[Ints] = []
    search.measure(variables=len(model.proto.variables), constraints=len(model.proto.constraints))

    def found(solution: Ints) -> None:
        search.offer(decode(solution))
        latest[:] = [solution]

    for given, seconds in stages(search):
        for cost, value in zip(costs, given, strict=False):
            model.add(cost <= value)
        for solution in latest:
            model.clear_hints()
            model.proto.solution_hint.vars.extend(range(len(solution)))
            model.proto.solution_hint.values.extend(solution.tolist())
        minimise(model, costs[len(given)], search, given, found, seconds)
