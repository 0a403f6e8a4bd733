"""Compile every kernel into the cache: `python -m solvers.runtime.warm [--tied]`."""

import os
import sys
import threading
from dataclasses import replace

import numpy as np

from solvers.counters import first_fit
from solvers.counters.improving import compacting, repacking
from solvers.counters.problem import CounterProblem
from solvers.gates.improving import annealing
from solvers.gates.problem import Cost, GateProblem, PairCost
from solvers.gates.proving import dual_search, lagrangian
from solvers.gates.published import branch_and_bound, rules_of_thumb
from solvers.runtime.cache import mark_warm
from solvers.runtime.search import Limits, Search

_MOMENT = 0.01  # seconds: enough for one call of a kernel


def warm() -> None:
    """Run each compiled method on two flights, the most needed first."""
    two, every = np.arange(2), np.ones((2, 2), bool)
    walks = PairCost(two[:1], two[1:], two[1:], np.ones((3, 3), np.int64))
    gates = GateProblem(
        *(two, two + 5, (0, 6), every, ~every[0], every[0], two, np.zeros(2)),
        closed=(np.zeros((0, 2), np.int64),) * 2,
        separations=(),
        costs=(Cost("walking", np.arange(6).reshape(2, 3), (walks,)),),
    )
    counters = CounterProblem(
        *(two, two + 5, two * 0 + 1, two * 0, every, ~every[0], two * 0, two, 1, 1, ("balanced",))
    )

    def started(problem: GateProblem | CounterProblem) -> Search:
        search = Search(problem, Limits(600, iterations=1))
        if isinstance(problem, GateProblem):
            rules_of_thumb.fuga(problem, search)
        else:
            first_fit.solve(problem, search)
        return search

    dual_search.prove(gates, started(gates))
    annealing.solve(gates, started(gates))
    lagrangian.prove(gates, started(gates), 0, _MOMENT)
    repacking.improve(counters, started(counters), 1, _MOMENT, 0)
    counters = replace(counters, objectives=("compact",))
    compacting.improve(counters, started(counters), 1, 10 * _MOMENT, 0)
    branch_and_bound.solve(gates, started(gates))
    mark_warm()


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    if "--tied" in sys.argv:
        threading.Thread(target=_exit_with_parent, daemon=True).start()
    warm()
