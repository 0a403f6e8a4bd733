"""What follows a long annealing run: many short ones, whose plans are fused."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.cooling import Budget
from solvers.gates.improving import annealing_arrays as arrays
from solvers.gates.improving.annealing_kernel import Prices, anneal
from solvers.gates.improving.fusion import fuse
from solvers.gates.problem import GateProblem
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

STEPS = 12  # temperatures in a short run
ENTRANT_MOVES = 30  # for each placement, in a run that enters the knockout
MELT, SOFTEN = 10, 2  # heats at which a run forgets its plan, and at which it only mends it
APART = 0.7  # the share of the time for which threads explore apart


class Temperatures(NamedTuple):
    """Where a long run ended and began, and the most that any run should have."""

    cold: float
    hot: float
    ceiling: float


class Reheater:
    """Works on the last of `parts`. Each mix weighs those levels, and the last is the strictest."""

    def __init__(
        self,
        problem: GateProblem,
        search: Search,
        parts: Sequence[Prices],
        mixes: Sequence[Floats],
        temperatures: Temperatures,
        rng: np.random.Generator,
    ) -> None:
        self._problem, self._search, self._rng = problem, search, rng
        self._level, self._strictest, self._temperatures = len(parts) - 1, mixes[-1], temperatures
        self._prices = [arrays.weighted_sum(parts, weights) for weights in mixes]
        self._rules = arrays.rules_for(problem, self._prices[-1].placement, rng)
        self._dice = new_dice(int(rng.integers(2**62)))

    def knockout(self, budget: Budget) -> None:
        """Anneal the whole day afresh, again and again. Plans meet in pairs and go on as one.

        Fusing each only with the best would lose the parts of it that pay off in other company.
        """
        search, everyone = self._search, self._problem.by_arrival
        moves = ENTRANT_MOVES * int(self._problem.fits.sum())
        waiting: dict[int, Ints] = {}  # by the number of rounds behind it
        for _ in budget.steps(search, self._level, 0):
            plan, rounds = self._anneal(search.best, everyone, MELT, moves), 0
            while rounds in waiting and not search.done:
                plan = self._fused(waiting.pop(rounds), plan)
                plan = self._fused(plan, self._anneal(plan, everyone, SOFTEN, moves))
                rounds += 1
            waiting[rounds] = plan
            for rival in waiting.values():
                search.offer(self._fused(search.best, self._fused(rival, plan)))

    def stretches(self, budget: Budget) -> None:
        """Reheat one stretch of the day at a time, and keep whatever of the result is no worse."""
        search, rng, plan = self._search, self._rng, self._search.best
        for spent in budget.steps(search, self._level, 0):
            if spent > APART:
                plan = self._fused(search.best, plan)
            turns, heat = self._stretch(), SOFTEN * 3 ** rng.random()
            moves = int(len(turns) * 500 * 10 ** rng.random())
            plan = self._fused(plan, self._anneal(plan, turns, heat, moves))
            search.offer(plan)

    def _stretch(self) -> Ints:
        count = self._problem.turn_count
        size = min(int(12 * 10 ** self._rng.random()), count)
        first = self._rng.integers(-(size // 2), count - size // 2)
        return self._problem.by_arrival[max(first, 0) : first + size]

    def _anneal(self, plan: Ints, turns: Ints, heat: float, moves: int) -> Ints:
        """Move only `turns`, from `heat` times the temperature at which the long run began."""
        cold, hot, ceiling = self._temperatures
        state = arrays.state_for(self._problem, plan, self._dice)
        prices = self._prices[self._rng.integers(len(self._prices))]
        local = arrays.confined(self._rules, prices, state, turns)
        for temperature in [
            *np.geomspace(min(heat * hot, ceiling), max(cold, hot / 6), STEPS),
            cold,
        ]:
            anneal(*local, state, moves // STEPS, temperature)
        return arrays.assignment_of(self._problem, state.best)

    def _fused(self, old: Ints, new: Ints) -> Ints:
        """A tie goes to the new plan, so that the search drifts."""
        fusion = fuse(self._problem, self._strictest, new, old)
        return min(fusion, new, old, key=self._problem.score)  # the cut cannot see every cost
