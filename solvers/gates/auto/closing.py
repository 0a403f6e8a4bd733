"""Which bounds and models to try on one level, by its terms, the day's size and the time."""

import math

import numpy as np

from solvers.gates.auto.diving import Relaxation
from solvers.gates.auto.guided_search import GuidedSearch
from solvers.gates.problem import GateProblem
from solvers.gates.proving import lagrangian, lineups
from solvers.gates.proving.pooled_model import PooledModel, Size
from solvers.gates.published import idle_flow
from solvers.gates.tuning import TUNING
from solvers.runtime.search import Search

TUNED = TUNING.closing


def close(
    problem: GateProblem, search: Search, level: int, seconds: float, rng: np.random.Generator
) -> None:
    """Bound a level, cheaply first, and then try for a proof. It may leave time unspent."""
    if not search.settled(level):
        _Closing(problem, search, level, seconds).run(rng)


def _relax(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    """The bounds that need no model to be written down."""
    if problem.costs[level].gaps and not problem.towing and not search.settled(level):
        idle_flow.prove(problem, search, level)
    if seconds > 0 and not search.settled(level):
        lagrangian.prove(problem, search, level, seconds)


class _Closing:
    def __init__(self, problem: GateProblem, search: Search, level: int, seconds: float) -> None:
        self._problem, self._search, self._level = problem, search, level
        self._seconds, self._until = seconds, search.left - seconds
        self._affordable = min(max(TUNED.small, TUNED.terms_per_second * seconds), TUNED.largest)
        self._has_handlers = not all(rule.exclusive for rule in problem.separations)
        self._exact = self._relaxed = PooledModel(problem, problem.costs[: level + 1])
        if problem.separations:
            self._relaxed = PooledModel(problem, self._exact.costs, relaxed=True)

    @property
    def _left(self) -> float:
        return 0 if self._search.settled(self._level) else self._search.left - self._until

    def run(self, rng: np.random.Generator) -> None:
        costs, size = self._exact.costs, self._exact.size()
        if self._has_handlers:
            wide = self._bound_with_handlers(size)
            if wide and not any(cost.gaps for cost in costs):
                return
        pairs = any(cost.pairs for cost in costs)
        if any(cost.gaps for cost in costs):
            self._with_gaps(size)
        elif not pairs and size.terms < (
            TUNED.at_once if self._problem.separations else TUNED.small
        ):
            hard = self._has_handlers and size.columns > TUNED.few_columns
            self._solve(
                self._exact, self._left, near=TUNED.very_near if hard else TUNED.worth_proving
            )
        elif self._suits_programme(size) and size.columns < TUNED.guiding_columns:
            self._guided(size, rng)
        else:
            self._only_bound()

    def _bound_with_handlers(self, size: Size) -> bool:
        """Returns whether the gap is then too wide for the exact model to be worth trying."""
        problem, search, level = self._problem, self._search, self._level
        if self._is_worth_folding(size):
            # Rows for lines need branching, and give a useful bound however far the plan is.
            self._solve(self._relaxed, TUNED.cheap_bound * self._left, near=math.inf)
        elif size.columns > TUNED.few_columns and self._suits_programme(size):
            lineups.prove(problem, search, level, TUNED.lineups * self._left)
            Relaxation(self._exact, search).improve(TUNED.roughly, TUNED.cheap_bound * self._left)
            return self._is_far()
        return False

    def _with_gaps(self, size: Size) -> None:
        """The programme's solutions are too blurred to guide here, so it is HiGHS or a bound."""
        problem, search, level = self._problem, self._search, self._level
        if size.terms > self._affordable:
            self._only_bound()
            return
        # A model of gaps that is held to an earlier objective is hard unless it is tiny.
        hard = size.terms > TUNED.small or (level > 1 and size.columns > TUNED.few_columns)
        _relax(problem, search, level, TUNED.cheap_bound * self._left if hard else 0)
        self._solve(self._exact, self._left)
        _relax(problem, search, level, TUNED.cheap_bound * self._left)

    def _guided(self, size: Size, rng: np.random.Generator) -> None:
        if self._is_worth_folding(size):
            Relaxation(self._relaxed, self._search).improve(
                math.inf, TUNED.cheap_bound * self._left
            )
        if self._left <= 0:
            return
        guided = GuidedSearch(self._exact, self._search, rng)
        guided.converge(self._left)
        guided.explore(self._left)
        if remaining := guided.remaining():
            model, to_beat = remaining
            self._solve(model, TUNED.last_proof * self._left, to_beat)

    def _only_bound(self) -> None:
        problem, search, level = self._problem, self._search, self._level
        gaps = problem.costs[level].gaps
        model = self._relaxed
        if not self._suits_programme(model.size()):
            model = model.coarser(
                int(min(TUNED.products_per_second * self._seconds, TUNED.most_products))
            )
        # Where only short gaps cost, the chains of the Lagrangian bound are all but exact.
        if self._suits_programme(model.size()) and not (gaps and not gaps.edges):
            _relax(problem, search, level, 0)
            Relaxation(model, search).improve(math.inf, TUNED.only_bound * self._left)
        else:
            _relax(problem, search, level, TUNED.cheap_bound * self._seconds)

    def _suits_programme(self, size: Size) -> bool:
        return (
            size.columns < TUNED.columns_per_second * self._seconds
            and size.terms < TUNED.largest_programme
        )

    def _is_worth_folding(self, size: Size) -> bool:
        return self._relaxed.size().columns < TUNED.worth_folding * size.columns

    def _is_far(self, near: float = TUNED.worth_proving) -> bool:
        """Whether the bound is too far from the best plan for branching to close the gap."""
        return not self._search.result.within(self._level, near, TUNED.few_units)

    def _solve(
        self,
        model: PooledModel,
        seconds: float,
        to_beat: tuple[int, ...] = (),
        near: float = TUNED.worth_proving,
    ) -> None:
        tried = self._search.allowance(TUNED.fair_try * seconds)
        if seconds > 0 and model.size().terms < self._affordable:
            model.solve(self._search, seconds, lambda: tried() and self._is_far(near), to_beat)
