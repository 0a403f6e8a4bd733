"""Among plans that are equally good, one that wastes nothing that is free.

Ties are the problem's last levels. The main search never sees them, so they neither slow it nor
hold up its proof. Afterwards each gets a moment, with all the levels before it held: one thread
anneals, and the other dives where the level is linear and the day small enough.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from solvers.cooling import Budget
from solvers.gates.auto.guided_search import GuidedSearch
from solvers.gates.auto.side_search import side_search
from solvers.gates.improving.annealing import Annealer
from solvers.gates.problem import GateProblem
from solvers.gates.proving.pooled_model import PooledModel
from solvers.runtime.search import Search

MOST_SECONDS = 1.0  # a planner does not notice this after a proof
SHARE = 0.05  # of the time limit, at most, is kept back from a search that finds no proof
EARLIER_SHARE = 0.65  # of the time left, for a tie that has lesser ones after it
MOVES_PER_PLACEMENT = 60  # so that a small day is done at once
TERMS_PER_SECOND = 500_000  # the size of programme that can be solved and dived in


def seconds_before(problem: GateProblem, search: Search) -> float:
    """How long the levels that were asked for may take."""
    kept_back = min(MOST_SECONDS, SHARE * search.left) if problem.tie_count else 0
    return search.left - kept_back


def settle(problem: GateProblem, search: Search) -> None:
    level_count = len(problem.costs)
    if not problem.tie_count or search.done:
        return
    annealers = [Annealer(problem, search, stream) for stream in (2, 3)]
    annealers[0].run(level_count - 1, Budget(moves=1))  # its kernel may have to be compiled first
    until = max(search.left - MOST_SECONDS, 0)
    for level in range(level_count - problem.tie_count, level_count):
        search.prove(level, problem.floor(problem.costs[level]))
        seconds = (search.left - until) * (1 if level == level_count - 1 else EARLIER_SHARE)
        if seconds > 0 and not search.settled(level):
            budget = Budget(MOVES_PER_PLACEMENT * int(problem.fits.sum() + 1), seconds)
            first, second = (partial(annealer.run, level, budget) for annealer in annealers)
            search.together(first, _dive(problem, search, level, seconds) or second)


def _dive(
    problem: GateProblem, search: Search, level: int, seconds: float
) -> Callable[[], None] | None:
    costs = problem.costs[: level + 1]
    if not all(cost.linear for cost in costs) or problem.fits.size > TERMS_PER_SECOND:
        return None
    model, rng = PooledModel(problem, costs), np.random.default_rng(search.limits.seed)
    if model.size().terms > TERMS_PER_SECOND * seconds:
        return None

    def dive() -> None:
        with side_search(search, problem, seconds, share_plans=True) as own:
            GuidedSearch(model, own, rng).converge(seconds)

    return dive
