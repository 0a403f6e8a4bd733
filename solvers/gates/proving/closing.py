"""Which bounds and models to try on one level, by its terms, the day's size and the time."""

import numpy as np

from solvers.gates.problem import GateProblem
from solvers.gates.proving import lagrangian, shortage
from solvers.gates.proving.linear_levels import LinearLevel
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.published import idle_flow
from solvers.runtime.search import Search

# The sizes of model, in terms, that each solver gets somewhere with.
AT_ONCE = 30_000  # HiGHS, in a moment. With no linked stands it is as quick on a small one
SMALL, LARGEST = 150_000, 3_000_000  # HiGHS, under any time limit and under the longest
TERMS_PER_SECOND = 20_000  # HiGHS, to get past its first linear programme
PROGRAMME_TERMS_PER_SECOND, LARGEST_PROGRAMME = 1_000_000, 8_000_000  # the primal-dual method

CHEAP_BOUND = 0.25  # the share of a level's time for each bound that comes before the exact model
FAIR_TRY = 0.25  # of the exact model's time, after which it must be near a proof to go on
WORTH_PROVING, FEW_UNITS = 0.02, 3  # near, as a share of the value or in units of cost


def close(
    problem: GateProblem, search: Search, level: int, seconds: float, rng: np.random.Generator
) -> None:
    """Bound a level, cheaply first, and then try for a proof. It may leave time unspent."""
    if search.settled(level):
        return
    until, affordable = search.left - seconds, min(max(SMALL, TERMS_PER_SECOND * seconds), LARGEST)
    model = PooledModel(problem, problem.costs[: level + 1])
    terms = model.term_estimate()
    if not all(rule.exclusive for rule in problem.separations):
        relaxed = PooledModel(problem, model.costs, relaxed=True)
        if relaxed.term_estimate() < affordable:
            _solve(relaxed, search, CHEAP_BOUND * seconds)
    if search.settled(level):
        return
    easy = AT_ONCE if problem.separations else SMALL
    largest = min(PROGRAMME_TERMS_PER_SECOND * seconds, LARGEST_PROGRAMME)
    if all(cost.linear for cost in model.costs) and easy < terms < largest:
        _close_linear(LinearLevel(model, search, rng), search, until, affordable)
        return
    if terms > SMALL and problem.levels[: level + 1] == ("unassigned",):
        shortage.prove(problem, search, 2 * CHEAP_BOUND * seconds, affordable)
    # A model of gaps that is held to an earlier objective is hard however small it is.
    relax_first = terms > SMALL or (level > 1 and model.costs[-1].gaps is not None)
    if relax_first:
        relax(problem, search, level, CHEAP_BOUND * seconds)
    if terms < affordable:
        _solve(model, search, search.left - until)
    if not relax_first:
        relax(problem, search, level, CHEAP_BOUND * (search.left - until))


def relax(problem: GateProblem, search: Search, level: int, seconds: float) -> None:
    """The bounds that need no model to be written down."""
    if problem.costs[level].gaps and not problem.towing and not search.settled(level):
        idle_flow.prove(problem, search, level)
    if not search.settled(level):
        lagrangian.prove(problem, search, level, seconds)


def _close_linear(level: LinearLevel, search: Search, until: float, affordable: float) -> None:
    level.converge(search.left - until)
    level.explore(search.left - until)
    model = level.remaining_model()
    if model and model.term_estimate() < affordable:
        _solve(model, search, (search.left - until) / 2)
        level.explore(search.left - until)


def _solve(model: PooledModel, search: Search, seconds: float) -> None:
    level, tried = len(model.costs) - 1, search.allowance(FAIR_TRY * seconds)

    def hopeless() -> bool:
        value, bound = search.result.values[level], search.result.bounds[level] or 0
        return tried() and value - bound > max(WORTH_PROVING * abs(value), FEW_UNITS)

    if seconds > 0 and not search.settled(level):
        model.solve(search, seconds, hopeless)
