"""What follows a long annealing run: many more, mostly short, whose plans are fused.

A day is only loosely coupled from hour to hour, so a long run gets each part right with some
chance, and seldom all at once. Short runs try the parts again, and fusion keeps what each gains.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from solvers.arrays import UNASSIGNED, Floats, Ints
from solvers.cooling import Budget
from solvers.gates.improving import annealing_arrays as arrays
from solvers.gates.improving.annealing_kernel import anneal
from solvers.gates.improving.fusion import fuse
from solvers.gates.problem import GateProblem
from solvers.runtime.compiled import new_dice
from solvers.runtime.search import Search

STEPS = 12  # temperatures in a short run
ENTRANT_MOVES = 20  # for each placement, in a run that enters the knockout
APART = 0.7  # the share of the time for which threads explore apart

# Heats are multiples of the temperature at which the long run began.
MELT = 2  # at which a run forgets its plan
SOFTEN = 0.6, MELT  # the range for a run that mends one
SET = 0.1  # below which little changes any more, so a short run ends there
HOTTEST = 0.2  # in typical steps, above which a plan is mere noise

# A further long run, on a day with transfers.
RECAST_MOVES = 300  # for each placement
RECAST_HEAT, RECAST_SET = 0.8, 0.25  # between which the layout sets
LINGERING = 0.8  # the share of the run that is spent between those two
STRIDE = 30_000  # moves between looks at the clock

# No one size suits every day, so each stretch draws its own from these ranges.
STRETCH_TURNS, STRETCH_MOVES_PER_TURN, STRETCH_HEAT = (12, 120), (500, 5000), (0.8, 3.2)


class Climate(NamedTuple):
    """What a long run found out about the day."""

    cold: float  # the temperature at which it ended
    hot: float  # and began
    step: float  # what a typical move costs
    toll: float  # that keeps the tows near their limit


class Reheater:
    """Each mix weighs the levels up to the one in hand, and the last is the strictest."""

    def __init__(
        self,
        problem: GateProblem,
        search: Search,
        mixes: Sequence[Floats],
        climate: Climate,
        rng: np.random.Generator,
    ) -> None:
        self._problem, self._search, self._rng = problem, search, rng
        self._level, self._mixes, self._climate = len(mixes[0]) - 1, mixes, climate
        self._prices = cache(lambda mix: arrays.prices_for(problem, mixes[mix]))
        self._rules = arrays.rules_for(problem, self._prices(len(mixes) - 1).placement, rng)
        self._dice = new_dice(int(rng.integers(2**62)))

    def start_afresh(self, budget: Budget) -> None:
        """Seek other layouts of the whole day.

        On an overfull day it matters most who is left out, and the knockout's soft mixes vary that.
        """
        costs = self._problem.costs[: self._level + 1]
        if any(cost.pairs for cost in costs) and UNASSIGNED not in self._search.best:
            self._recast(budget)
        elif not any(cost.gaps or cost.per_stand for cost in costs):  # fusion cannot see those
            self._knockout(budget)

    def _recast(self, budget: Budget) -> None:
        """Transfers tie all hours together, so two layouts hardly fuse, and each needs a long run.

        Each lingers where the layout sets, which is in the first part of its fall in temperature.
        """
        problem, search, (cold, hot, _, toll) = self._problem, self._search, self._climate
        prices = self._prices(len(self._mixes) - 1)._replace(toll=toll)
        moves = RECAST_MOVES * int(problem.fits.sum())
        heats = [RECAST_HEAT * hot, RECAST_SET * hot, cold]
        until = search.elapsed + budget.seconds
        for _ in budget.steps(search, self._level, 0):
            state = arrays.state_for(problem, search.best, self._dice)
            run = Budget(moves, until - search.elapsed, budget.called_off)
            for spent in run.steps(search, self._level, STRIDE):
                temperature = np.exp(np.interp(spent, (0, LINGERING, 1), np.log(heats)))
                anneal(self._rules, prices, state, STRIDE, temperature)
            search.offer(self._fused(search.best, arrays.assignment_of(problem, state.best)))

    def _knockout(self, budget: Budget) -> None:
        """Anneal the whole day afresh, again and again. Plans meet in pairs and go on as one.

        Fusing each only with the best would lose the parts of it that pay off in other company.
        """
        search, everyone = self._search, self._problem.turns_by_arrival
        moves = ENTRANT_MOVES * int(self._problem.fits[everyone].sum())
        waiting: dict[int, Ints] = {}  # by the number of rounds behind it
        for _ in budget.steps(search, self._level, 0):
            plan, rounds = self._anneal(search.best, everyone, MELT, moves), 0
            while rounds in waiting and not search.done:
                plan = self._fused(waiting.pop(rounds), plan)
                plan = self._fused(plan, self._anneal(plan, everyone, self._draw(*SOFTEN), moves))
                rounds += 1
            waiting[rounds] = plan
            for rival in waiting.values():
                search.offer(self._fused(search.best, self._fused(rival, plan)))

    def stretches(self, budget: Budget) -> None:
        """Reheat one stretch of the day at a time, and keep whatever of the result is no worse."""
        search, plan = self._search, self._search.best
        for spent in budget.steps(search, self._level, 0):
            if spent > APART:
                plan = self._fused(search.best, plan)
            turns = self._stretch()
            moves = int(len(turns) * self._draw(*STRETCH_MOVES_PER_TURN))
            plan = self._fused(plan, self._anneal(plan, turns, self._draw(*STRETCH_HEAT), moves))
            search.offer(plan)

    def _draw(self, least: float, most: float) -> float:
        """Evenly on a logarithmic scale."""
        return float(least * (most / least) ** self._rng.random())

    def _stretch(self) -> Ints:
        count = self._problem.turn_count
        size = min(int(self._draw(*STRETCH_TURNS)), count)
        first = self._rng.integers(-(size // 2), count - size // 2)
        return self._problem.turns_by_arrival[max(first, 0) : first + size]

    def _anneal(self, plan: Ints, turns: Ints, heat: float, moves: int) -> Ints:
        """A short run that moves only these turns."""
        cold, hot, step, toll = self._climate
        state = arrays.state_for(self._problem, plan, self._dice)
        rules = arrays.confined(self._rules, turns)
        prices = self._prices(int(self._rng.integers(len(self._mixes))))
        prices = prices._replace(toll=toll * self._rng.random())
        cooling = np.geomspace(min(heat * hot, HOTTEST * step), max(cold, SET * hot), STEPS)
        for temperature in [*cooling, cold]:
            if not self._search.settled(self._level):
                anneal(rules, prices, state, moves // STEPS, temperature)
        return arrays.assignment_of(self._problem, state.best)

    def _fused(self, old: Ints, new: Ints) -> Ints:
        """A tie goes to the new plan, so that the search drifts."""
        fusion = fuse(self._problem, self._mixes[-1], new, old)
        return min(fusion, new, old, key=self._problem.score)  # the cut cannot see every cost
