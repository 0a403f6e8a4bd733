"""Bounds and plans from the pooled model's linear programme.

On most days its optimum is the true one or very near, and what hides the plan is that many stands
are nearly alike: the solution spreads each turn thinly over them. A *dive* breaks those ties with
a little noise, then rewards each placement by its own value until most turns have settled on one.
HiGHS places the few that are left, as in the RENS heuristic of Berthold (2014).

Only the plain programme gives bounds. A dive merely offers plans.
"""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import UNASSIGNED, Flags, Floats, Ints
from solvers.gates.problem import GateProblem
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.proving.primal_dual import PrimalDual
from solvers.gates.tuning import TUNING
from solvers.runtime.search import Search

TUNED = TUNING.diving


class Relaxation:
    """The programme for the model's last cost, among plans as good as the best on the others."""

    def __init__(self, model: PooledModel, search: Search) -> None:
        self.level = len(model.costs) - 1
        self.given = search.result.values[: self.level]
        self._model, self._search = model.restricted(model.allowed), search
        cost = self._model.build(self.given)
        self._lp = PrimalDual(self._model.model, cost)

    @property
    def wanted(self) -> bool:
        """False once the level is settled, or a better plan has changed what is given."""
        search = self._search
        return not search.settled(self.level) and search.result.values[: self.level] == self.given

    @property
    def converged(self) -> bool:
        return self._lp.converged

    def improve(self, steps: float, seconds: float) -> None:
        lp, spent = self._lp, self._search.allowance(seconds)
        last = lp.steps + steps
        while lp.steps < last and self.wanted and not spent() and not lp.converged:
            lp.improve()
            self._search.prove(self.level, lp.bound, self.given)

    def support(self) -> Flags:
        """The placements that the solution uses."""
        return self._by_placement(self._model, self._lp.values) > TUNED.in_use

    def promising(self, value: int) -> Flags:
        """The placements that a plan below this value can have. Others raise the bound past it."""
        room = value - 0.5 - self._lp.bound
        return self._model.allowed & (self._by_placement(self._model, self._lp.reduced) <= room)

    def disagreement(self, plan: Ints) -> Floats:
        """How far each turn's cost in the plan is from that in the solution, in typical steps."""
        problem, cost = self._model.problem, self._model.costs[-1]
        shares = self._by_placement(self._model, self._lp.values)
        difference = cost.each(plan) - (shares * self._model.prices(cost)).sum(axis=1)
        by_turn = np.bincount(problem.stays.turn, difference)
        return np.abs(by_turn) / problem.typical_step(cost, plan)

    def dive(self, rng: np.random.Generator) -> Iterator[Flags]:
        """Ever larger sets of placements, among which there is likely to be a good plan."""
        problem, support = self._model.problem, self.support()
        model = self._model.restricted(support)
        cost = model.build(self.given).astype(float)
        count = int(support.sum())
        step = problem.typical_step(model.costs[-1], self._search.best)
        start = self._by_placement(self._model, self._lp.values)[support]
        lp = PrimalDual(model.model, cost, start)
        cost[:count] += TUNED.noise * step * rng.random(count)
        lp.pull_towards(cost, TUNED.balance * step)
        for _ in range(TUNED.rounds):
            while lp.steps < TUNED.steps_per_round and self.wanted:
                lp.improve()
            values = self._by_placement(model, lp.values)
            torn = ((values > TUNED.settled) & (values < 1 - TUNED.settled)).any(axis=1)
            if not torn.any():
                break
            lp.pull_towards(
                cost - TUNED.reward * step * np.pad(values[support], (0, len(cost) - count))
            )
        support[:, UNASSIGNED] = self._model.allowed[:, UNASSIGNED]
        unsettled = np.unique(problem.stays.turn[torn])
        nearest_first = by_nearness(problem, unsettled, rng)
        for neighbours in TUNED.neighbours:
            loose = np.isin(problem.stays.turn, nearest_first[: len(unsettled) + neighbours])
            yield (values > TUNED.settled) | (support & loose[:, np.newaxis])

    @staticmethod
    def _by_placement(model: PooledModel, columns: Floats) -> Floats:
        table = np.zeros(model.allowed.shape)
        table[model.allowed] = columns[: np.count_nonzero(model.allowed)]
        return table


def by_nearness(problem: GateProblem, turns: Ints, rng: np.random.Generator) -> Ints:
    """All turns: these first, and then the others by how near in time they are to one of them."""
    middle = np.add(*problem.instants)[: problem.turn_count]
    distance = np.abs(np.subtract.outer(middle, np.unique(middle[turns])))
    distance = distance.min(axis=1, initial=middle.max()) + rng.random(len(middle))
    distance[turns] = -1
    return np.argsort(distance)
