"""The annealer's kernel, from a given plan and at a set temperature."""

import numpy as np
import pytest

from gateplan.checking import checker
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from solvers.gates.improving import annealing_arrays as arrays
from solvers.gates.improving.annealing_kernel import anneal
from solvers.runtime.compiled import new_dice
from tests.helpers import small_day
from tests.solvers.gates.days import compiled_of, problem_of, started


def annealed(problem, start, weights, temperature):
    """The plan at which it ends, and its prices."""
    prices = arrays.prices_for(problem, np.array(weights, float))
    rules = arrays.rules_for(problem, prices.placement, np.random.default_rng(0))
    state = arrays.state_for(problem, start, new_dice(0))
    anneal(rules, prices, state, 3000, temperature)
    return arrays.assignment_of(problem, state.stand), prices


def test_two_handlers_change_ends_of_a_full_pier():
    # Each has five turns, with one stand between them. Only all ten together can move.
    pier = tuple(
        Stand(f"S{n}", distance=10 * n, neighbours=(f"S{n + 1}",) * (n < 10)) for n in range(11)
    )
    quiet = [Turn(f"Q{n}", 0, 60, handler="Q", passengers=100) for n in range(5)]
    busy = [Turn(f"B{n}", 0, 60, handler="B", passengers=101) for n in range(5)]
    day = Scenario((*quiet, *busy), pier, settings=Settings(separate_handlers=True))
    problem = problem_of(day, "walking").without_ties()
    plan, _ = annealed(problem, np.array([0, 1, 2, 3, 4, 6, 7, 8, 9, 10]), [1e9, 1], 1000.0)
    assert sorted(plan[5:]) == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("seed", range(20))
def test_hot_moves_keep_to_the_rules_and_leave_true_quotes(seed):
    compiled = compiled_of(small_day(seed), "walking")
    problem = compiled.problem.without_ties()
    start = started(problem).best
    weights = np.ones(len(problem.costs))
    plan, prices = annealed(problem, start, weights, sum(problem.score(start)) / 5 + 1)
    assert checker.find_violations(small_day(seed), "gates", compiled.places(plan)) == []
    for turn, stand in np.argwhere(problem.fits):
        moved = np.where(np.arange(len(plan)) == turn, stand, plan)
        change = sum(problem.score(moved)) - sum(problem.score(plan))
        assert prices.quote[turn, stand] - prices.quote[turn, plan[turn]] == pytest.approx(change)
