"""Search for `compact`, on the few numbers that it adds up: the height, and each airline's reach.

Those are limits, and `placing` says whether the flights fit within them. Each round starts from
the narrowest reaches, and widens those most in the way until everyone fits. It then lowers one
limit at a time. Where that fails it widens another in exchange, so that it drifts among equals.
Good plans differ throughout, so a round that stalls is given up for a new and more patient one.
"""

import numpy as np

from solvers.arrays import UNASSIGNED, Ints
from solvers.counters.improving.placing import Placer, least_limits
from solvers.counters.problem import CounterProblem
from solvers.counters.tuning import TUNING
from solvers.runtime.search import Search

HEIGHT = -1  # its place among the limits, after the airlines
TUNED = TUNING.compacting


def improve(
    problem: CounterProblem, search: Search, level: int, seconds: float, stream: int
) -> None:
    """Keeps the set of flights that the best plan so far serves."""
    served = np.flatnonzero(search.best != UNASSIGNED)
    if not len(served):
        search.wait(seconds)
        return
    rng = np.random.default_rng([search.limits.seed, stream, int(search.elapsed)])
    walk, patience = _Walk(problem, served, search, level, seconds, rng), TUNED.first_patience
    while walk.goes_on():
        walk.descend(walk.afresh(patience), patience)
        patience = min(patience * TUNED.patience_growth, TUNED.most_patience)


class _Walk:
    """Its plans hold only the served flights. Its limits are each reach, and then the height."""

    def __init__(
        self,
        problem: CounterProblem,
        served: Ints,
        search: Search,
        level: int,
        seconds: float,
        rng: np.random.Generator,
    ) -> None:
        self._served, self._problem, self._rng = served, problem.part(served), rng
        self._search, self._level, self._until = search, level, search.left - seconds
        self._best, self._unassigned = search.best[served], problem.flight_count - len(served)
        self._placer = Placer(self._problem, search, int(rng.integers(2**62)))
        self._least = least_limits(self._problem, search)
        self._has_reach = np.array([len(fleet) > 1 for fleet in self._placer.fleets])

    def goes_on(self) -> bool:
        search, best = self._search, self._search.best
        if not np.array_equal(np.flatnonzero(best != UNASSIGNED), self._served):
            return False
        self._best = best[self._served]
        return search.left > self._until and not search.settled(self._level)

    def afresh(self, patience: int) -> Ints:
        """A new plan that is not much worse than the best. Failing that, the best itself."""
        most = int((1 + TUNED.headroom) * self._limits_of(self._best).sum()) + 1
        limits = self._least.copy()
        limits[HEIGHT] = min(most - limits[:HEIGHT].sum(), self._problem.counter_count)
        self._placer.forget()
        while self.goes_on() and limits.sum() <= most:
            if (first := self._place(limits, patience)) is not None:
                return first
            for _ in range(1 + int(TUNED.widening * (limits - self._least)[:HEIGHT].sum())):
                limits[self._most_in_the_way()] += 1
        return self._best

    def descend(self, first: Ints, patience: int) -> None:
        failures = 0
        while self.goes_on():
            limits = self._limits_of(first)
            lowerable = np.flatnonzero(limits > self._least)
            if failures >= TUNED.failures * len(lowerable):
                return
            limits[self._rng.choice(lowerable)] -= 1
            self._placer.follow(first)
            found = self._place(limits, patience)
            failures = 0 if found is not None else failures + 1
            if found is None:
                limits[self._most_in_the_way()] += 1
                found = self._place(limits, patience // TUNED.exchange_haste)
            if found is not None:
                first = found

    def _place(self, limits: Ints, patience: int) -> Ints | None:
        first = self._placer.place(limits[:HEIGHT], int(limits[HEIGHT]), patience)
        if first is not None:
            plan = np.full(len(self._served) + self._unassigned, UNASSIGNED)
            plan[self._served] = first
            self._search.offer(plan)
        return first

    def _limits_of(self, first: Ints) -> Ints:
        reaches = [self._problem.reach(fleet, first) for fleet in self._placer.fleets]
        return np.array([*reaches, (first + self._problem.width).max()])

    def _most_in_the_way(self) -> int:
        """An airline, drawn with odds that favour the most blamed."""
        odds = (self._placer.blame() * self._has_reach) ** 2 + np.finfo(float).tiny
        return int(self._rng.choice(len(odds), p=odds / odds.sum()))
