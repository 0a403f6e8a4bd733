"""The default: one thread improves the plan while another works on the proof.

Both start from a rule of thumb and take the levels of priority in turn. The first anneals. The
second uses the strongest bound that the level's terms and the day's size allow, and anneals too
when it has none left to try. They meet only in the Search, which ends as soon as every bound meets
the plan. A moment is then spent on ties.
"""

import numpy as np

from solvers.gates import ties
from solvers.gates.first_plan import first_plan
from solvers.gates.improving.annealing import Annealer, shares
from solvers.gates.pools import is_one_pool
from solvers.gates.problem import GateProblem
from solvers.gates.proving import dual_search, lagrangian, shortage
from solvers.gates.proving.linear_levels import LinearLevel
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.published import idle_flow
from solvers.runtime.cache import is_warm
from solvers.runtime.search import Search

# The sizes of model, in terms, that each solver gets somewhere with.
AT_ONCE = 30_000  # HiGHS, in a moment. With no linked stands it is as quick on a small one
SMALL, LARGEST = 150_000, 3_000_000  # HiGHS, under any time limit and under the longest
TERMS_PER_SECOND = 20_000  # HiGHS, to get past its first linear programme
PROGRAMME_TERMS_PER_SECOND, LARGEST_PROGRAMME = 1_000_000, 8_000_000  # the primal-dual method

COUNTING = 0.5  # the prover's effort on the unassigned, beside 1 for each objective
CHEAP_BOUND = 0.25  # the share of a level's time for each bound that comes before the exact model
FAIR_TRY = 0.25  # of the exact model's time, after which it must be near a proof to go on
WORTH_PROVING, FEW_UNITS = 0.02, 3  # near, as a share of the value or in units of cost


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
        search.wait(CHEAP_BOUND * search.left)
    annealer = Annealer(problem, search)
    while not search.done:
        for level, share in shares(problem):
            annealer.improve(level, share * search.left)


def _prove(problem: GateProblem, search: Search) -> None:
    if dual_search.suits(problem):  # it gives no bound until it ends
        _relax(problem, search, 0, CHEAP_BOUND**2 * search.left)
        dual_search.prove(problem, search)
    annealer, rng = Annealer(problem, search, stream=1), np.random.default_rng(search.limits.seed)
    while not search.done:
        for level, share in shares(problem, COUNTING):
            until = search.left * (1 - share)
            if not search.settled(level):
                _close(
                    PooledModel(problem, problem.costs[: level + 1]),
                    search,
                    search.left - until,
                    rng,
                )
            annealer.improve(level, search.left - until)


def _close(model: PooledModel, search: Search, seconds: float, rng: np.random.Generator) -> None:
    """Bound the model's last level, cheaply first, and then try for a proof."""
    problem, level, until = model.problem, len(model.costs) - 1, search.left - seconds
    terms, affordable = model.term_estimate(), min(max(SMALL, TERMS_PER_SECOND * seconds), LARGEST)
    if not all(rule.exclusive for rule in problem.separations):
        relaxed = PooledModel(problem, model.costs, relaxed=True)
        if relaxed.term_estimate() < affordable:
            _solve(relaxed, search, CHEAP_BOUND * seconds)
    if search.settled(level):
        return
    linear = all(cost.linear for cost in model.costs)
    easy = AT_ONCE if problem.separations else SMALL
    if linear and easy < terms < min(PROGRAMME_TERMS_PER_SECOND * seconds, LARGEST_PROGRAMME):
        _close_linear(LinearLevel(model, search, rng), search, search.left - until, affordable)
        return
    if terms > SMALL and problem.levels[: level + 1] == ("unassigned",):
        shortage.prove(problem, search, 2 * CHEAP_BOUND * seconds, affordable)
    # A model of gaps that is held to an earlier objective is hard however small it is.
    relax_first = terms > SMALL or (level > 1 and model.costs[-1].gaps is not None)
    if relax_first:
        _relax(problem, search, level, CHEAP_BOUND * seconds)
    if terms < affordable:
        _solve(model, search, search.left - until)
    if not relax_first:
        _relax(problem, search, level, CHEAP_BOUND * (search.left - until))


def _close_linear(level: LinearLevel, search: Search, seconds: float, affordable: float) -> None:
    until = search.left - seconds
    level.converge(seconds)
    level.explore(search.left - until)
    model = level.remaining_model()
    if model and model.term_estimate() < affordable:
        _solve(model, search, (search.left - until) / 2)
        level.explore(search.left - until)


def _relax(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    if problem.costs[level].gaps and not problem.towing and not search.settled(level):
        idle_flow.prove(problem, search, level)
    if not search.settled(level):
        lagrangian.prove(problem, search, level, seconds)


def _solve(model: PooledModel, search: Search, seconds: float) -> None:
    level, tried = len(model.costs) - 1, search.allowance(FAIR_TRY * seconds)

    def hopeless() -> bool:
        value, bound = search.result.values[level], search.result.bounds[level] or 0
        return tried() and value - bound > max(WORTH_PROVING * abs(value), FEW_UNITS)

    if seconds > 0 and not search.settled(level):
        model.solve(search, seconds, hopeless)
