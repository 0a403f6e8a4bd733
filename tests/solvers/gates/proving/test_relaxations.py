import numpy as np
import pytest

from gateplan import Scenario
from gateplan.model.delays import Delays
from gateplan.model.scenario import Stand, Turn
from gateplan.planning.compiled import Compiled
from solvers.gates.auto.diving import Relaxation
from solvers.gates.proving import lagrangian
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.published import idle_flow
from solvers.runtime.search import Limits, Search
from tests.helpers import gate_plans, plan, small_day, towing_day
from tests.solvers.gates.aims import ORDERS, TOWING_ORDERS


@pytest.mark.parametrize("objectives", ORDERS)
def test_relaxations_never_cut_off_the_optimum_and_often_reach_it(objectives):
    reached = 0
    for seed in range(16):
        scenario, names = small_day(seed), objectives.split(",")
        compiled = Compiled(scenario, "gates", names, Delays())
        problem, best = compiled.problem, plan(scenario, objectives)
        search = Search(problem, Limits())
        values = search.offer(compiled.assignment(best.places))
        level = problem.levels.index(names[-1])
        lagrangian.prove(problem, search, level, 0.05)
        if problem.costs[level].gaps:
            idle_flow.prove(problem, search, level)
        assert search.result.bounds[level] <= values[level], seed
        reached += search.result.bounds[level] == values[level]
    assert reached or "walking" in objectives


def test_the_shortages_of_separate_peaks_add_up():
    turns = tuple(Turn(f"{at}/{n}", at + n, at + 60) for at in (0, 200, 400) for n in range(4))
    scenario = Scenario(turns, (Stand("1", True, blocks=("2",)), Stand("2"), Stand("3")))
    problem = Compiled(scenario, "gates", ["bridges"], Delays()).problem
    search = Search(problem, Limits())
    search.offer(np.full(len(turns), -1))
    Relaxation(PooledModel(problem, problem.costs[:1], relaxed=True), search).improve(5000, 20)
    assert search.result.bounds[0] == 6  # two of the three stands can be used at once


@pytest.mark.parametrize("objectives", TOWING_ORDERS)
def test_the_lagrangian_bound_never_cuts_off_a_plan_with_tows(objectives):
    for seed in range(12):
        scenario = towing_day(seed)
        compiled = Compiled(scenario, "gates", objectives.split(","), Delays())
        problem, plans = compiled.problem, [compiled.assignment(*p) for p in gate_plans(scenario)]
        if plans and not problem.overcautious:
            search, level = Search(problem, Limits()), len(problem.costs) - 1
            values, bounds = search.offer(min(plans, key=problem.score)), []
            search.prove = lambda level, bound, given, bounds=bounds: bounds.append(bound)
            lagrangian.prove(problem, search, level, 0.02)
            assert max(bounds) <= values[level] + 1e-6, seed
