"""The default: one thread improves the plan while another works on the proof.

Both start from a rule of thumb and take the levels of priority in turn. The first anneals. The
second uses the strongest bound that the day's size allows, and anneals too when it has none left
to try. They meet only in the Search, which ends as soon as every bound meets the plan. A moment is
then spent on ties.
"""

from solvers.gates.first_plan import first_plan
from solvers.gates.improving import ties
from solvers.gates.improving.annealing import Annealer, shares
from solvers.gates.pools import is_one_pool
from solvers.gates.problem import GateProblem
from solvers.gates.proving import dual_search, lagrangian, shortage
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.published import idle_flow
from solvers.runtime.cache import is_warm
from solvers.runtime.search import Search

# Roughly the size of model that HiGHS gets past the first linear programme of, in the time.
TERMS_PER_SECOND = 20_000
SMALL, LARGEST = 150_000, 3_000_000
WORTH_PROVING = 0.02  # the gap above which, after a fair try, the thread turns to improving


def solve(problem: GateProblem, search: Search) -> None:
    first_plan(problem, search)
    with ties.set_aside(problem, search) as (asked, own):
        _solve_levels(asked, own)
    ties.settle(problem, search)


def _solve_levels(problem: GateProblem, search: Search) -> None:
    for level, cost in enumerate(problem.costs):
        search.prove(level, problem.floor(cost))
    if _is_a_flow(problem):
        idle_flow.solve(problem, search)
    search.check()
    search.together(lambda: _improve(problem, search), lambda: _prove(problem, search))


def _is_a_flow(problem: GateProblem) -> bool:
    only_gaps = len(problem.costs) == 2 and any(cost.gaps for cost in problem.costs)
    return only_gaps and not problem.towing and is_one_pool(problem)


def _improve(problem: GateProblem, search: Search) -> None:
    if not is_warm():  # compiling would hold up the proof, which often needs no kernel at all
        search.wait(search.left / 4)
    annealer = Annealer(problem, search)
    while not search.done:
        for level, share in shares(problem):
            annealer.improve(level, share * search.left)


def _prove(problem: GateProblem, search: Search) -> None:
    if dual_search.suits(problem):
        _relax(problem, search, 0, search.left / 20)
        dual_search.prove(problem, search)
    annealer = Annealer(problem, search, stream=1)
    while not search.done:
        for level, share in shares(problem, counting=0.5):
            until = search.left * (1 - share)
            _close(problem, search, level, search.left - until)
            annealer.improve(level, search.left - until)


def _close(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    """Bound a level, cheaply first, and then try for a proof if the model is not too large."""
    if search.settled(level):
        return
    until = search.left - seconds
    costs = problem.costs[: level + 1]
    model = PooledModel(problem, costs)
    terms = model.term_estimate()
    affordable = min(max(SMALL, TERMS_PER_SECOND * seconds), LARGEST)
    if terms > SMALL or not all(rule.exclusive for rule in problem.separations):
        relaxed = PooledModel(problem, costs, relaxed=True)
        if problem.separations and relaxed.term_estimate() < affordable:
            _solve(relaxed, search, seconds / 4)
        if problem.levels[: level + 1] == ("unassigned",):
            shortage.prove(problem, search, seconds / 2, affordable)
    # A model of gaps that is held to an earlier objective is hard however small it is.
    relax_first = terms > SMALL or (level > 1 and costs[-1].gaps is not None)
    if relax_first:
        _relax(problem, search, level, seconds / 4)
    if terms < affordable:
        _solve(model, search, 0.9 * (search.left - until))
        if not relax_first:
            _relax(problem, search, level, seconds / 10)


def _relax(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    if problem.costs[level].gaps and not problem.towing and not search.settled(level):
        idle_flow.prove(problem, search, level)
    if not search.settled(level):
        lagrangian.prove(problem, search, level, seconds)


def _solve(model: PooledModel, search: Search, seconds: float) -> None:
    level = len(model.costs) - 1
    fair_try = search.elapsed + seconds / 4

    def hopeless() -> bool:
        value, bound = search.result.values[level], search.result.bounds[level] or 0
        far = value - bound > max(WORTH_PROVING * abs(value), 3)
        return far and search.elapsed > fair_try

    if not search.settled(level):
        model.solve(search, seconds, hopeless)
