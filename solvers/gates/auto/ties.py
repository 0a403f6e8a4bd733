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
from solvers.gates.tuning import TUNING
from solvers.runtime.search import Search

TUNED = TUNING.ties


def seconds_before(problem: GateProblem, search: Search) -> float:
    """How long the levels that were asked for may take."""
    kept_back = min(TUNED.most_seconds, TUNED.share * search.left) if problem.tie_count else 0
    return search.left - kept_back


def settle(problem: GateProblem, search: Search) -> None:
    level_count = len(problem.costs)
    if not problem.tie_count or search.done:
        return
    annealers = [Annealer(problem, search, stream) for stream in (2, 3)]
    annealers[0].run(level_count - 1, Budget(moves=1))  # its kernel may have to be compiled first
    until = max(search.left - TUNED.most_seconds, 0)
    for level in range(level_count - problem.tie_count, level_count):
        search.prove(level, problem.floor(problem.costs[level]))
        seconds = (search.left - until) * (1 if level == level_count - 1 else TUNED.earlier_share)
        if seconds > 0 and not search.settled(level):
            budget = Budget(TUNED.moves_per_placement * int(problem.fits.sum() + 1), seconds)
            first, second = (partial(annealer.run, level, budget) for annealer in annealers)
            search.together(first, _dive(problem, search, level, seconds) or second)


def _dive(
    problem: GateProblem, search: Search, level: int, seconds: float
) -> Callable[[], None] | None:
    costs = problem.costs[: level + 1]
    if not all(cost.linear for cost in costs) or problem.fits.size > TUNED.terms_per_second:
        return None
    model, rng = PooledModel(problem, costs), np.random.default_rng(search.limits.seed)
    if model.size().terms > TUNED.terms_per_second * seconds:
        return None

    def dive() -> None:
        with side_search(search, problem, seconds, share_plans=True) as own:
            GuidedSearch(model, own, rng).converge(seconds)

    return dive
