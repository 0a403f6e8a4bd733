"""The default: one thread improves the plan while another works on the proof.

Both start from a rule of thumb and take the levels of priority in turn. The first anneals. The
second uses the strongest bound that the level's terms and the day's size allow, and anneals too
when it has none left to try. The search ends as soon as every bound meets the plan. A moment is
then spent on ties.
"""

from functools import partial

import numpy as np

from solvers.gates.auto import ties, windows
from solvers.gates.auto.closing import close
from solvers.gates.auto.side_search import side_search
from solvers.gates.building.first_plan import first_plan
from solvers.gates.improving.annealing import Annealer, shares
from solvers.gates.improving.mending import mend, repair_level
from solvers.gates.pools import is_one_pool
from solvers.gates.problem import GateProblem
from solvers.gates.proving import dual_search
from solvers.gates.published import idle_flow
from solvers.gates.tuning import TUNING
from solvers.runtime.cache import is_warm
from solvers.runtime.search import Search

TUNED = TUNING.threads


def solve(problem: GateProblem, search: Search) -> None:
    first_plan(problem, search)
    asked = problem.without_ties()
    with side_search(search, asked, ties.seconds_before(problem, search), share_plans=True) as own:
        if _is_a_flow(asked):
            idle_flow.solve(asked, own)
        own.check()
        if repair_level(asked) is None:
            windows.roll(asked, own, _improve_and_prove)
            _improve_and_prove(asked, own)
        else:
            own.together(partial(_mend, asked, own), partial(_prove_repair, asked, own))
    ties.settle(problem, search)


def _is_a_flow(problem: GateProblem) -> bool:
    only_gaps = len(problem.costs) == 2 and any(cost.gaps for cost in problem.costs)
    return only_gaps and not problem.towing and is_one_pool(problem)


def _improve_and_prove(problem: GateProblem, search: Search) -> None:
    for level, cost in enumerate(problem.costs):
        search.prove(level, problem.floor(cost))
    search.together(partial(_improve, problem, search), partial(_prove, problem, search))


def _improve(problem: GateProblem, search: Search) -> None:
    if not is_warm():  # compiling would hold up the proof, which often needs no kernel at all
        search.wait(TUNED.head_start * search.left)
    annealer = Annealer(problem, search)
    if dual_search.suits(problem):  # so small a day is annealed in a moment
        for level, share in shares(problem):
            annealer.improve(level, share * TUNED.before_dual_search)
        dual_search.prove(problem, search, TUNED.dual_search * search.left)
    while not search.done:
        for level, share in shares(problem):
            annealer.improve(level, share * search.left)


def _prove(problem: GateProblem, search: Search) -> None:
    annealer, rng = Annealer(problem, search, stream=1), np.random.default_rng(search.limits.seed)
    while not search.done:
        for level, share in shares(problem, TUNED.counting):
            until = search.left * (1 - share)
            close(problem, search, level, search.left - until, rng)
            annealer.improve(level, search.left - until)


def _mend(problem: GateProblem, search: Search) -> None:
    mend(problem, search, search.left, np.random.default_rng(search.limits.seed))


def _prove_repair(problem: GateProblem, search: Search) -> None:
    """A plan that places more turns may move hundreds, so none is shown until those are few."""
    rng, changes = np.random.default_rng([search.limits.seed, 1]), problem.levels.index("changes")
    with side_search(search, problem, search.left, share_plans=False) as own:
        for level in range(changes + 1):
            own.offer(search.best)
            close(problem, own, level, TUNED.repair_step * own.left, rng)
        if own.result.values < search.result.values and not own.settled(changes):
            mend(problem, own, TUNED.repair_step * own.left, rng)
        search.offer(own.best)
    annealer = Annealer(problem, search, stream=1)
    for level in range(changes + 1, len(problem.costs)):
        close(problem, search, level, TUNED.repair_step * search.left, rng)
        annealer.improve(level, TUNED.repair_step * search.left)
