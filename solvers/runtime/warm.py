"""Compile every kernel into the cache: `python -m solvers.runtime.warm [--tied]`."""

import sys
from dataclasses import replace

import numpy as np

from solvers.counters import warming
from solvers.gates.building.first_plan import first_plan
from solvers.gates.costs import Cost, PairCost
from solvers.gates.improving import annealing
from solvers.gates.problem import GateProblem
from solvers.gates.proving import dual_search, lagrangian, lineups
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.proving.primal_dual import PrimalDual
from solvers.gates.published import branch_and_bound
from solvers.gates.separations import Separation
from solvers.gates.stays import Stays
from solvers.runtime import parent
from solvers.runtime.cache import mark_warm
from solvers.runtime.search import Limits, Search

_MOMENT = 0.01  # seconds: enough for one call of a kernel
_AGES = 600  # seconds: the clock runs while a kernel compiles


def warm() -> None:
    """Run each compiled method on two flights, the most needed first."""
    problem = _two_turns()
    annealing.solve(problem, _started(problem))
    model = PooledModel(problem, problem.costs)
    cost = model.build(())
    PrimalDual(model.model, cost)
    dual_search.prove(problem, _started(problem))
    lagrangian.prove(problem, _started(problem), 0, _MOMENT)
    apart = _with_handlers(problem)
    lineups.prove(apart, _started(apart), 1, _MOMENT)
    warming.warm()
    branch_and_bound.solve(problem, _started(problem))
    mark_warm()


def _started(problem: GateProblem) -> Search:
    search = Search(problem, Limits(_AGES, iterations=1))
    first_plan(problem, search)
    return search


def _with_handlers(problem: GateProblem) -> GateProblem:
    two = np.arange(2)
    costs = (
        Cost.of_placements(name, np.eye(3, dtype=np.int64)[:2])
        for name in ("unassigned", "walking")
    )
    return replace(problem, separations=(Separation(two[None], two, two, False),), costs=(*costs,))


def _two_turns() -> GateProblem:
    two, yes = np.arange(2), np.ones(2, bool)
    walks = PairCost(two[:1], two[1:], two[1:], np.ones((3, 3), np.int64))
    return GateProblem(
        Stays.of_whole_turns(2),
        start=two,
        end=two + 5,
        horizon=(0, 6),
        fits=np.ones((2, 2), bool),
        pinned=~yes,
        bridge=yes,
        passengers=two,
        entrance=np.zeros(2),
        closed=(np.zeros((0, 2), np.int64),) * 2,
        separations=(),
        costs=(Cost("walking", np.arange(6).reshape(2, 3), two, (walks,)),),
    )


if __name__ == "__main__":
    if "--tied" in sys.argv:
        parent.exit_with_parent()
    warm()
