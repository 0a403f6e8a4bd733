"""Closing a level of a day that is too large for HiGHS to take whole.

The linear programme bounds the level, and says which few placements are worth looking at. HiGHS
then solves only small models: of a dive's leftovers, of the programme's support, of one stretch of
the day, and at last of all the placements that the bound cannot rule out, which is a proof.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Flags
from solvers.gates.auto.diving import Relaxation, by_nearness
from solvers.gates.proving.pooled_model import PooledModel
from solvers.runtime.search import Limits, Search

FIRST_STEPS = 1500  # of the programme before the first dive; each later one waits twice as long
CONVERGING = 0.6  # the share of the time that the programme and those dives may take
SMALL_MODEL_SECONDS = 1.0  # one that takes HiGHS longer is better dropped for another
BRISK = 0.25  # seconds within which a stretch should be solved, or the next is smaller
FIRST_STRETCH, GROWTH = 40, 1.15  # in turns
STRETCHES_PER_DIVE = 3  # of each kind, which gives the two about equal time
NEAR = 0.005  # of the value
LEAST_PATIENCE = 2  # seconds without a gain, before the search for plans gives way


@dataclass
class _Stretches:
    """A kind of stretch, and how large it can be."""

    support_only: bool
    size: float = FIRST_STRETCH


class GuidedSearch:
    def __init__(self, model: PooledModel, search: Search, rng: np.random.Generator) -> None:
        self._model, self._search, self._rng = model, search, rng
        self._relaxation = Relaxation(model, search)
        self._stretches = [_Stretches(support_only=True), _Stretches(support_only=False)]

    def converge(self, seconds: float) -> None:
        """Solve the programme, and dive now and then, as a rough solution often will do."""
        search, relaxation, steps = self._search, self._relaxation, FIRST_STEPS
        until, support_is_easy = search.left - CONVERGING * seconds, True
        while relaxation.wanted and search.left > until:
            relaxation.improve(steps, search.left - until)
            self._dive()
            if support_is_easy and steps > FIRST_STEPS:
                support_is_easy = self._best_among(relaxation.support())
            if relaxation.converged:
                return
            steps *= 2

    def explore(self, seconds: float, persist: bool = False) -> None:
        """Dives and stretches in turn, until they have gone without a gain for as long as with.

        With `persist`, they go on if the plan is so near the bound that annealing would not help.
        """
        search = self._search
        started = gained = search.elapsed
        while self._relaxation.wanted and search.elapsed < started + seconds:
            before = search.result.values
            for stretches in self._stretches * STRETCHES_PER_DIVE:
                self._stretch(stretches)
            self._dive()
            if search.result.values < before:
                gained = search.elapsed
            stalled = search.elapsed - gained > max(gained - started, LEAST_PATIENCE)
            if stalled and not (persist and self._is_near()):
                return

    def _is_near(self) -> bool:
        best, level = self._search.result, self._relaxation.level
        return best.values[level] - (best.bounds[level] or 0) < NEAR * abs(best.values[level])

    def remaining(self) -> tuple[PooledModel, tuple[int, ...]] | None:
        """The best plan's costs, and a model that holds every better one. None if that is moot."""
        relaxation, best = self._relaxation, self._search.result  # as it is now, whatever follows
        if not relaxation.wanted or best.values[: relaxation.level] != relaxation.given:
            return None
        promising = relaxation.promising(best.values[relaxation.level])
        return self._model.restricted(
            promising | self._model.placements(self._search.best)
        ), best.values

    def _dive(self) -> None:
        before = self._search.result.values
        for placements in self._relaxation.dive(self._rng) if self._relaxation.wanted else ():
            if (
                not self._best_among(placements, with_best=False)
                or self._search.result.values < before
            ):
                return

    def _stretch(self, kind: _Stretches) -> None:
        """Free the turns around one time of day, or two, so that a tow can pass between them."""
        problem, relaxation, started = self._model.problem, self._relaxation, self._search.elapsed
        centres = self._rng.integers(problem.turn_count, size=self._rng.integers(1, 3))
        free = np.isin(
            problem.stays.turn, by_nearness(problem, centres, self._rng)[: int(kind.size)]
        )
        value = self._search.result.values[relaxation.level]
        offered = relaxation.support() if kind.support_only else relaxation.promising(value)
        self._best_among(offered & free[:, np.newaxis])
        brisk = self._search.elapsed - started < BRISK
        kind.size = min(kind.size * GROWTH, problem.turn_count) if brisk else kind.size / GROWTH

    def _best_among(self, placements: Flags, with_best: bool = True) -> bool:
        """Offer the best plan of these placements. Returns whether there was time to find it."""
        search, relaxation = self._search, self._relaxation
        if not relaxation.wanted:
            return False
        # A search of its own, as what is proved among a few placements is not true of the day.
        own = Search(self._model.problem, Limits(min(SMALL_MODEL_SECONDS, search.left)))
        own.offer(search.best)
        if with_best:
            placements = placements | self._model.placements(own.best)
        self._model.restricted(placements).solve(own, own.left, lambda: not relaxation.wanted)
        search.offer(own.best)
        return own.left > 0
