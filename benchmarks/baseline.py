"""The baselines: the textbook model on HiGHS or CP-SAT with default settings.

It has a variable for each feasible stay and stand, and a row for each stand and set of
simultaneous stays. Linked stands get such a row too, for each camp against the rest. The levels
are weighted into one objective. With towing, alike stands are pooled, or neither gets started.
With prices on gaps, or with gates or belts, it is Gateplan's own exact model.
"""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from solvers.arrays import Floats, Ints, instants, spread
from solvers.backends import highs
from solvers.backends.linear import LinearModel
from solvers.gates.problem import GateProblem
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.separations import EXEMPT
from solvers.shared.model import JointModel
from solvers.shared.problem import JointProblem

CP_SAT_WORKERS = 8  # for its full portfolio

Solver = Callable[[LinearModel, Ints, float, Callable[[Floats], None]], None]


class Outcome(NamedTuple):
    costs: tuple[int, ...]  # at each level
    found: float  # after so many seconds


def solve(problem: GateProblem | JointProblem, solver: Solver, seconds: float) -> Outcome | None:
    """The solver's last plan, if it finds any."""
    started = time.monotonic()
    if isinstance(problem, JointProblem):
        model, costs, weights = _joint(replace(problem, stands=problem.stands.without_ties()))
    else:
        problem = problem.without_ties()
        is_plain = all(cost.linear for cost in problem.costs) and not problem.towing
        model, costs = _textbook(problem) if is_plain else _pooled(problem)
        weights = np.array(problem.lexical_weights())
    plans = []

    def found(solution: Floats) -> None:
        values = costs @ np.round(solution).astype(np.int64)
        plans.append((tuple(values.tolist()), time.monotonic() - started))

    solver(model, weights @ costs, seconds, found)
    return Outcome(*min(plans)) if plans else None


def _joint(problem: JointProblem) -> tuple[LinearModel, Ints, Ints]:
    joint = JointModel(problem, problem.stands.costs)
    costs = np.add(*joint.build(problem.levels))
    spans = np.abs(costs) @ joint.model.ceiling + 1
    return joint.model, costs, np.append(spans[:0:-1].cumprod()[::-1], 1)


def _pooled(problem: GateProblem) -> tuple[LinearModel, Ints]:
    pooled = PooledModel(problem, problem.costs)
    costs = pooled.build_costs()
    return pooled.model, costs


def _textbook(problem: GateProblem) -> tuple[LinearModel, Ints]:
    model = LinearModel()
    turn, stand = np.nonzero(problem.allowed)
    column = model.columns(len(turn))
    model.rows(problem.turn_count, (turn, column, 1), lower=1, upper=1)
    groups = [stand == own for own in range(problem.stand_count)]
    for rule in problem.separations:
        near, far = rule.near[turn], rule.far[turn]
        for a, b in rule.links:
            here, there = (near != EXEMPT) & (stand == a), (far != EXEMPT) & (stand == b)
            if rule.exclusive:
                groups.append(here | there)
            else:
                camps = np.unique(near[near != EXEMPT])
                groups += [(here & (near == camp)) | (there & (far != camp)) for camp in camps]
    for group in groups:
        member, instant = spread(*instants(*(side[turn[group]] for side in problem.instants)))
        model.at_most(1, instant, column[group][member])
    return model, np.array([cost.placement[turn, stand] for cost in problem.costs])


def on_highs(
    model: LinearModel, cost: Ints, seconds: float, found: Callable[[Floats], None]
) -> None:
    solver = highs.load(model, cost)
    solver.resetOptions()
    solver.silent()
    solver.setOptionValue("time_limit", seconds)
    solver.setOptionValue("mip_rel_gap", 0.0)  # or the weight on the unassigned hides the rest
    solver.cbMipImprovingSolution.subscribe(lambda e: found(np.array(e.data_out.mip_solution)))
    solver.run()


def on_cp_sat(
    model: LinearModel, cost: Ints, seconds: float, found: Callable[[Floats], None]
) -> None:
    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            found(np.array(self.response_proto.solution))

    program, solver = cp_model.CpModel(), cp_model.CpSolver()
    variables: Any = np.array([program.new_int_var(0, top, "") for top in model.ceiling.tolist()])
    matrix, lower, upper = model.matrix()
    for row, (first, end) in enumerate(zip(matrix.indptr, matrix.indptr[1:], strict=False)):
        terms = list(variables[matrix.indices[first:end]]), matrix.data[first:end].tolist()
        sides = int(max(lower[row], cp_model.INT32_MIN)), int(upper[row])
        program.add_linear_constraint(cp_model.LinearExpr.weighted_sum(*terms), *sides)
    program.minimize(cp_model.LinearExpr.weighted_sum(list(variables), cost.tolist()))
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = CP_SAT_WORKERS
    solver.solve(program, Listener())


SOLVERS: dict[str, Solver] = {"HiGHS": on_highs, "CP-SAT": on_cp_sat}
