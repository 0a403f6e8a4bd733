"""HiGHS under a Search: its time limit, its Stop, and bounds that are really proved."""

import math
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np

from solvers.arrays import Floats, Ints
from solvers.backends.linear import LinearModel
from solvers.runtime.search import Search

_STATUS = highspy.HighsModelStatus

# Costs are whole, so a gap below one is a proof, which HiGHS's default of 0.01% is not. Half
# leaves the other half for rounding error.
CLOSED_GAP = 0.5
ROUGHLY = 1e-5  # a relative gap that no planner would notice in a bound


def load(model: LinearModel, cost: Ints) -> Any:
    """A solver that holds the model, ready for `minimise`."""
    matrix, lower, upper = model.matrix()
    solver: Any = highspy.Highs()
    solver.silent()
    rows, columns = matrix.shape
    row_wise, minimising = 2, 1
    solver.passModel(
        *(columns, rows, matrix.nnz, row_wise, minimising, 0.0),
        *(cost, np.zeros(columns), model.ceiling, lower, upper),
        *(matrix.indptr, matrix.indices, matrix.data, model.integer),
    )
    # The annealer supplies good plans, so the time is better spent on the bound.
    for search in ("feasibility_jump", "rins", "rens", "root_reduced_cost"):
        solver.setOptionValue(f"mip_heuristic_run_{search}", False)
    solver.setOptionValue("mip_find_analytic_centre", False)
    return solver


def minimise(
    solver: Any,
    search: Search,
    given: tuple[int, ...],
    found: Callable[[Floats], object],
    seconds: float = math.inf,
    below: float = math.inf,
    hopeless: Callable[[], bool] = lambda: False,
    gap: float = CLOSED_GAP,
) -> None:
    """Look for solutions cheaper than `below`, in a model held to `given` at earlier levels."""
    level, cutoff = len(given), below - CLOSED_GAP

    def proved(bound: float) -> None:
        # As a float, so that the Search allows for error: HiGHS computes nothing exactly.
        search.prove(level, float(min(bound, cutoff)), given)

    def poll(event: Any) -> None:
        proved(event.data_out.mip_dual_bound)
        event.interrupt(search.settled(level) or hopeless())

    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_abs_gap", gap)
    solver.setOptionValue("objective_bound", cutoff)
    solver.setOptionValue("time_limit", min(seconds, search.left))
    solver.cbMipInterrupt.subscribe(poll)
    solver.cbMipImprovingSolution.subscribe(lambda e: found(np.array(e.data_out.mip_solution)))
    solver.run()
    status, info = solver.getModelStatus(), solver.getInfo()
    if info.primal_solution_status == highspy.kSolutionStatusFeasible:
        found(np.array(solver.getSolution().col_value))
    if status == _STATUS.kOptimal:
        proved(info.objective_function_value - gap)
    elif status in (_STATUS.kInfeasible, _STATUS.kObjectiveBound):
        proved(cutoff)
    elif status in (_STATUS.kTimeLimit, _STATUS.kInterrupt) and info.valid:
        proved(info.mip_dual_bound)


def reduced_costs(solver: Any, search: Search, seconds: float) -> Floats | None:
    """Of a linear programme, roughly, by the interior-point method. None if it got nowhere."""
    solver.setOptionValue("solver", "ipm")
    solver.setOptionValue("run_crossover", "off")
    solver.setOptionValue("ipm_optimality_tolerance", ROUGHLY)
    solver.setOptionValue("time_limit", min(seconds, search.left))
    solver.cbIpmInterrupt.subscribe(lambda event: event.interrupt(search.done))
    solver.run()
    solution = solver.getSolution()
    return np.array(solution.col_dual) if solution.dual_valid else None
