"""Closing a level of a day that is too large for HiGHS to take whole.

The linear programme bounds the level, and says which few placements are worth looking at. HiGHS
then solves only small models: of a dive's leftovers, of the programme's support, of one stretch of
the day, and at last of all the placements that the bound cannot rule out, which is a proof.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Flags, Ints
from solvers.gates.auto.diving import Relaxation, by_nearness
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.tuning import TUNING
from solvers.runtime.search import Limits, Search

TUNED = TUNING.guided


@dataclass
class _Stretches:
    """A kind of stretch, and how large it can be."""

    support_only: bool
    size: float = TUNED.first_stretch


class GuidedSearch:
    def __init__(self, model: PooledModel, search: Search, rng: np.random.Generator) -> None:
        self._model, self._search, self._rng = model, search, rng
        self._relaxation = Relaxation(model, search)
        self._stretches = [_Stretches(support_only=True), _Stretches(support_only=False)]

    def converge(self, seconds: float) -> None:
        """Solve the programme, and dive now and then, as a rough solution often will do."""
        search, relaxation, steps = self._search, self._relaxation, TUNED.first_steps
        until, support_is_easy = search.left - TUNED.converging * seconds, True
        while relaxation.wanted and search.left > until:
            relaxation.improve(steps, search.left - until)
            self._dive()
            if support_is_easy and steps > TUNED.first_steps:
                support_is_easy = self._best_among(relaxation.support(), search.best).left > 0
            if relaxation.converged:
                return
            steps *= 2

    def explore(self, seconds: float) -> None:
        """Stretches and dives in turn, until they have gone without a gain for as long as with."""
        search = self._search
        started = gained = search.elapsed
        while self._relaxation.wanted and search.elapsed < started + seconds:
            before = search.result.values
            for kind in self._stretches * TUNED.stretches_per_dive:
                self._stretch(kind)
            self._dive()
            if search.result.values < before:
                gained = search.elapsed
            if search.elapsed - gained > max(gained - started, TUNED.least_patience):
                return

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
        search, before = self._search, self._search.result.values
        for placements in self._relaxation.dive(self._rng) if self._relaxation.wanted else ():
            if not self._solve(placements, search.best).left or search.result.values < before:
                return

    def _stretch(self, kind: _Stretches) -> None:
        """Free the turns around one time of day, or two, so that a tow can pass between them."""
        problem, relaxation, started = self._model.problem, self._relaxation, self._search.elapsed
        plan = self._search.best
        doubt = relaxation.disagreement(plan) + TUNED.least_doubt
        centres = self._rng.choice(len(doubt), self._rng.integers(1, 3), p=doubt / doubt.sum())
        free = np.isin(
            problem.stays.turn, by_nearness(problem, centres, self._rng)[: int(kind.size)]
        )
        value = self._search.result.values[relaxation.level]
        offered = relaxation.support() if kind.support_only else relaxation.promising(value)
        self._best_among(offered & free[:, np.newaxis], plan)
        brisk = self._search.elapsed - started < TUNED.brisk
        kind.size = (
            min(kind.size * TUNED.growth, problem.turn_count) if brisk else kind.size / TUNED.growth
        )

    def _best_among(self, placements: Flags, plan: Ints) -> Search:
        return self._solve(placements | self._model.placements(plan), plan)

    def _solve(self, placements: Flags, to_beat: Ints) -> Search:
        """Offer the best plan of these placements. If it ended, the search has time left.

        It has its own search, as what is proved among a few placements is not true of the day.
        """
        search, relaxation = self._search, self._relaxation
        own = Search(self._model.problem, Limits(min(TUNED.small_model_seconds, search.left)))
        own.offer(to_beat)
        if relaxation.wanted:
            model, costs = self._model.restricted(placements), own.result.values
            model.solve(own, own.left, lambda: not relaxation.wanted, costs)
        search.offer(own.best)
        return own
