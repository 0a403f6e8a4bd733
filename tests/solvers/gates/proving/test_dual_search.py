from dataclasses import replace

import pytest

from benchmarks.recipes import esenboga
from solvers.gates.proving import dual_search, dual_search_root
from solvers.gates.proving.pooled_model import PooledModel
from tests.helpers import gate_plans, small_day
from tests.solvers.gates.days import compiled_of, problem_of, started


# With no steps the root has no prices, and with one round it has poor ones. Neither may matter.
@pytest.mark.parametrize("steps", [0, 100, dual_search_root.STEPS])
@pytest.mark.parametrize("objectives", ["walking", "bridges,walking"])
def test_it_proves_the_brute_force_optimum_from_a_rule_of_thumb(objectives, steps, monkeypatch):
    monkeypatch.setattr(dual_search_root, "STEPS", steps)
    suited = 0
    for day in map(small_day, range(12)):
        compiled = compiled_of(day, objectives)
        problem = compiled.problem.without_ties()
        if dual_search.suits(problem):
            suited, search = suited + 1, started(problem)
            dual_search.prove(problem, search)
            plans = (compiled.assignment(*plan) for plan in gate_plans(day))
            assert search.result.values == min(map(problem.score, plans))
            assert search.result.proved
    assert suited >= 6


@pytest.mark.parametrize("overflow_first", [False, True])
@pytest.mark.parametrize(("turns", "gates", "seed"), [(14, 10, 0), (16, 7, 1), (18, 5, 2)])
def test_it_agrees_with_highs_on_days_too_large_to_list(turns, gates, seed, overflow_first):
    day = esenboga(turns, gates, seed)
    day = replace(day, settings=replace(day.settings, overflow_first=overflow_first))
    problem = problem_of(day, "walking").without_ties()
    exact, search = started(problem), started(problem)
    for level in range(2):
        PooledModel(problem, problem.costs[: level + 1]).solve(exact, 60)
    dual_search.prove(problem, search)
    assert exact.result.proved
    assert search.result.proved
    assert search.result.values == exact.result.values
