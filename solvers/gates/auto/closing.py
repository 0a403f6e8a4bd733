"""Which bounds and models to try on one level, by its terms, the day's size and the time."""

import math
from collections.abc import Callable

import numpy as np

from solvers.gates.auto.diving import Relaxation
from solvers.gates.auto.guided_search import GuidedSearch
from solvers.gates.problem import GateProblem
from solvers.gates.proving import lagrangian, lineups
from solvers.gates.proving.pooled_model import PooledModel, Size
from solvers.gates.published import idle_flow
from solvers.runtime.search import Search

# The sizes of model, in terms, that HiGHS gets somewhere with.
AT_ONCE = 30_000  # in a moment. With no linked stands it is as quick on a small one
SMALL, LARGEST = 150_000, 3_000_000  # under any time limit, and under the longest
TERMS_PER_SECOND = 20_000  # to get past its first linear programme

# And the primal-dual method.
COLUMNS_PER_SECOND = 100_000  # for a useful bound
GUIDING_COLUMNS = 300_000  # for a solution that is sharp enough to find plans by
LARGEST_PROGRAMME = 10_000_000  # terms, which take about a gigabyte while it is built
PRODUCTS_PER_SECOND, MOST_PRODUCTS = 30_000, 2_500_000  # with zones, so that it converges
# With handlers kept apart, HiGHS closes a wide gap only on a model with fewer columns than this.
FEW_COLUMNS, ROUGHLY = 1500, 3000  # on others, so many steps show how wide the gap is
FEW_KINDS = 2  # of turn, by cost: those that can use a bridge, and those that cannot
WORTH_FOLDING = 0.5  # the share of the columns, at most, that the relaxed model must have

CHEAP_BOUND = 0.25  # the share of a level's time for each bound that comes before the exact model
LINEUPS = 0.55  # or for the line-ups, which say nothing until they have nearly converged
ONLY_BOUND = 0.6  # and for the programme, where there is no exact model to follow
LAST_PROOF = 0.25  # or for the placements that the programme leaves, which seldom takes longer
FAIR_TRY = 0.25  # of the exact model's time, after which it must be near a proof to go on
WORTH_PROVING, FEW_UNITS = 0.02, 3  # near, as a share of the value or in units of cost
VERY_NEAR = 0.005  # the share with handlers on many columns, where branching gains very slowly

Job = Callable[[float], None]  # work for so many seconds


def close(
    problem: GateProblem,
    search: Search,
    level: int,
    seconds: float,
    rng: np.random.Generator,
    share: Callable[[Job], None] = lambda _: None,
) -> None:
    """Bound a level, cheaply first, and then try for a proof. It may leave time unspent.

    It calls `share` with any job on which another thread would gain more than by annealing.
    """
    if not search.settled(level):
        _Closing(problem, search, level, seconds).run(rng, share)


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
        self._affordable = min(max(SMALL, TERMS_PER_SECOND * seconds), LARGEST)
        self._has_handlers = not all(rule.exclusive for rule in problem.separations)
        self._exact = self._relaxed = PooledModel(problem, problem.costs[: level + 1])
        if problem.separations:
            self._relaxed = PooledModel(problem, self._exact.costs, relaxed=True)

    @property
    def _left(self) -> float:
        return 0 if self._search.settled(self._level) else self._search.left - self._until

    def run(self, rng: np.random.Generator, share: Callable[[Job], None]) -> None:
        costs, size = self._exact.costs, self._exact.size()
        if self._has_handlers:
            wide = self._bound_with_handlers(size)
            if wide and not any(cost.gaps for cost in costs):
                return
        pairs = any(cost.pairs for cost in costs)
        if any(cost.gaps for cost in costs):
            self._with_gaps(size)
        elif not pairs and size.terms < (AT_ONCE if self._problem.separations else SMALL):
            hard = self._has_handlers and size.columns > FEW_COLUMNS
            self._solve(self._exact, self._left, near=VERY_NEAR if hard else WORTH_PROVING)
        elif self._suits_programme(size) and size.columns < GUIDING_COLUMNS:
            self._guided(size, rng, share)
        else:
            self._only_bound()

    def _bound_with_handlers(self, size: Size) -> bool:
        """Returns whether the gap is then too wide for the exact model to be worth trying."""
        problem, search, level = self._problem, self._search, self._level
        if self._is_worth_folding(size):
            # Line-ups are quick where a handler's turns all cost the same, as for bridges.
            if len(np.unique(problem.costs[level].table, axis=0)) <= FEW_KINDS:
                lineups.prove(problem, search, level, LINEUPS * self._left)
            # Rows for lines need branching, and give a useful bound however far the plan is.
            self._solve(self._relaxed, CHEAP_BOUND * self._left, near=math.inf)
        elif size.columns > FEW_COLUMNS and self._suits_programme(size):
            lineups.prove(problem, search, level, LINEUPS * self._left)
            Relaxation(self._exact, search).improve(ROUGHLY, CHEAP_BOUND * self._left)
            return self._is_far()
        return False

    def _with_gaps(self, size: Size) -> None:
        """The programme's solutions are too blurred to guide here, so it is HiGHS or a bound."""
        problem, search, level = self._problem, self._search, self._level
        if size.terms > self._affordable:
            self._only_bound()
            return
        # A model of gaps that is held to an earlier objective is hard however small it is.
        hard = size.terms > SMALL or level > 1
        _relax(problem, search, level, CHEAP_BOUND * self._left if hard else 0)
        self._solve(self._exact, self._left)
        _relax(problem, search, level, CHEAP_BOUND * self._left)

    def _guided(self, size: Size, rng: np.random.Generator, share: Callable[[Job], None]) -> None:
        if self._is_worth_folding(size):
            Relaxation(self._relaxed, self._search).improve(math.inf, CHEAP_BOUND * self._left)
        if self._left <= 0:
            return
        guided = GuidedSearch(self._exact, self._search, rng)
        guided.converge(self._left)
        guided.explore(self._left)
        if guided.near:
            share(guided.start_afresh)
        if remaining := guided.remaining():
            model, to_beat = remaining
            self._solve(model, LAST_PROOF * self._left, to_beat)
            guided.start_afresh(self._left)

    def _only_bound(self) -> None:
        problem, search, level = self._problem, self._search, self._level
        gaps = problem.costs[level].gaps
        model = self._relaxed
        if not self._suits_programme(model.size()):
            model = model.coarser(int(min(PRODUCTS_PER_SECOND * self._seconds, MOST_PRODUCTS)))
        # Where only short gaps cost, the chains of the Lagrangian bound are all but exact.
        if self._suits_programme(model.size()) and not (gaps and not gaps.edges):
            _relax(problem, search, level, 0)
            Relaxation(model, search).improve(math.inf, ONLY_BOUND * self._left)
        else:
            _relax(problem, search, level, CHEAP_BOUND * self._seconds)

    def _suits_programme(self, size: Size) -> bool:
        return size.columns < COLUMNS_PER_SECOND * self._seconds and size.terms < LARGEST_PROGRAMME

    def _is_worth_folding(self, size: Size) -> bool:
        return self._relaxed.size().columns < WORTH_FOLDING * size.columns

    def _is_far(self, near: float = WORTH_PROVING) -> bool:
        """Whether the bound is too far from the best plan for branching to close the gap."""
        return not self._search.result.within(self._level, near, FEW_UNITS)

    def _solve(
        self,
        model: PooledModel,
        seconds: float,
        to_beat: tuple[int, ...] = (),
        near: float = WORTH_PROVING,
    ) -> None:
        tried = self._search.allowance(FAIR_TRY * seconds)
        if seconds > 0 and model.size().terms < self._affordable:
            model.solve(self._search, seconds, lambda: tried() and self._is_far(near), to_beat)
