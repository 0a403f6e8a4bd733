"""Our primal-dual method beside OR-Tools' PDLP: `python -m benchmarks.pdlp`.

Both get the same linear programme and one thread. Each time is that until the bound is within
0.01% of the programme's optimum, as our own method finds it in the end.
"""

import time

import numpy as np
from ortools.pdlp import solvers_pb2
from ortools.pdlp.python import pdlp

import gateplan
from benchmarks.finding import find
from benchmarks.methods import row
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from solvers.arrays import Ints
from solvers.backends.linear import LinearModel
from solvers.gates.problem import GateProblem
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.proving.primal_dual import PrimalDual

# With the fewest turns that each leaves out.
CASES = ("night-hub", "bridge_passengers", 7), ("tight-piers", "bridge_passengers", 2)
NEAR, LONGEST = 1e-4, 30  # a share of the optimum, and seconds


def ours(model: LinearModel, cost: Ints) -> tuple[float, float]:
    """The seconds, and the bound that is near enough."""
    started, programme, bounds = time.monotonic(), PrimalDual(model, cost), []
    while not programme.converged and time.monotonic() < started + LONGEST:
        programme.improve()
        bounds.append((time.monotonic() - started, programme.bound))
    target = programme.bound - NEAR * abs(programme.bound)
    return next(seconds for seconds, bound in bounds if bound >= target), target


def theirs(model: LinearModel, cost: Ints, target: float) -> float | None:
    matrix, lower, upper = model.matrix()
    programme = pdlp.QuadraticProgram()
    programme.objective_vector = cost.astype(float)
    programme.constraint_matrix = matrix.tocsc().astype(float)
    programme.constraint_lower_bounds, programme.constraint_upper_bounds = lower, upper
    programme.variable_lower_bounds = np.zeros(len(cost))
    programme.variable_upper_bounds = model.ceiling.astype(float)
    options = solvers_pb2.PrimalDualHybridGradientParams(record_iteration_stats=True)
    options.termination_criteria.time_sec_limit = LONGEST
    for stats in pdlp.primal_dual_hybrid_gradient(programme, options).solve_log.iteration_stats:
        if any(own.corrected_dual_objective >= target for own in stats.convergence_information):
            return float(stats.cumulative_time_sec)
    return None


def main() -> None:
    row("Case", "Ours (s)", "PDLP (s)")
    row(*["---"] * 3)
    for case, objective, left_out in CASES:
        folder = find(case, None)
        assert folder
        problem = Task(Request(gateplan.load(folder), "gates", (objective,))).problem
        assert isinstance(problem, GateProblem)
        pooled = PooledModel(problem, problem.costs[:2])
        cost = pooled.build((left_out,))
        seconds, target = ours(pooled.model, cost)
        row(case, seconds, theirs(pooled.model, cost, target) or f"over {LONGEST}")


if __name__ == "__main__":
    main()
