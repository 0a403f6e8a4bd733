"""A PuLP model that is built and solved under a Search."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pulp

from solvers.arrays import Floats, Ints
from solvers.backends import highs
from solvers.backends.staged import stages
from solvers.runtime.search import Search

Expression = Any  # PuLP has no type information


def total(terms: Iterable[tuple[Expression, float]]) -> Expression:
    return pulp.lpSum(float(factor) * term for term, factor in terms if factor)


class PulpModel:
    def __init__(self, search: Search) -> None:
        self._search = search
        self._model = pulp.LpProblem("plan")
        self._variables = self._rows = 0

    def variable(self, *, binary: bool = True) -> Expression:
        """A variable from 0 to 1."""
        self._search.check()
        self._variables += 1
        kind = pulp.LpInteger if binary else pulp.LpContinuous
        return self._model.add_variable(f"v{self._variables}", 0, 1, kind)

    def require(self, constraint: Expression) -> None:
        self._search.check()
        self._rows += 1
        self._model += constraint

    def solve(self, costs: Sequence[Expression], decode: Callable[[Floats], Ints]) -> None:
        """`decode` gets each variable's value at the variable's `index`."""
        search = self._search
        search.measure(variables=self._variables, constraints=self._rows)
        for given, seconds in stages(search):
            for cost, value in zip(costs, given, strict=False):
                self.require(cost <= value)
            self._model.setObjective(costs[len(given)])
            # PuLP's own solve can be neither stopped nor trusted for a status, so it only loads.
            loader = pulp.HiGHS(msg=False)
            loader.createAndConfigureSolver(self._model)
            loader.buildSolverModel(self._model)
            search.check()
            highs.minimise(
                self._model.solverModel,
                search,
                given,
                lambda solution: search.offer(decode(solution)),
                below=search.result.values[len(given)] if given else math.inf,
                hopeless=search.allowance(seconds),
            )
