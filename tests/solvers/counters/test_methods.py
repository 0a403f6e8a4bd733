from dataclasses import replace

import pytest

import gateplan
from gateplan import GateplanError, Scenario
from gateplan.model.delays import Delays
from gateplan.model.scenario import CheckIn, Closure, Counter
from gateplan.planning.compiled import Compiled
from gateplan.resources.counters.demand import counter_load
from gateplan.resources.registry import KINDS
from solvers.counters import first_fit
from solvers.counters.improving import compacting, repacking
from solvers.counters.proving import bounds, tolls
from solvers.runtime.search import Limits, Search
from tests.conftest import SAMPLES
from tests.helpers import brute_force, plan, plan_in, rank, small_hall
from tests.solvers.counters.halls import pooled_hall, valid_plans


@pytest.mark.parametrize(
    ("method", "objectives"),
    [
        ("auto", "balanced"),
        ("auto", "compact"),
        ("auto", "compact,balanced"),
        ("full-model", "balanced"),
    ],
)
def test_exact_methods_prove_the_brute_force_optimum(method, objectives):
    for seed in range(10):
        scenario = small_hall(seed)
        found = plan(scenario, objectives, method, seconds=10)
        assert rank(scenario, objectives, found.places) == brute_force(scenario, objectives), seed
        assert found.status == "optimal"


@pytest.mark.slow
@pytest.mark.parametrize("objective", ["balanced", "compact"])
def test_local_searches_are_valid_and_bounds_are_true(objective):
    for seed in range(25):
        scenario = small_hall(seed)
        compiled = Compiled(scenario, "counters", [objective], Delays())
        problem, search = compiled.problem, Search(compiled.problem, Limits())
        first_fit.solve(problem, search)
        bounds.prove_unassigned(problem, search)
        repacking.serve(problem, search, 0.02)
        if objective == "balanced":
            tolls.prove(problem, search, 1, 0.02)
            repacking.improve(problem, search, 1, 0.02, 0)
        else:
            bounds.prove_compact(problem, search, 1)
            compacting.improve(problem, search, 1, 0.03, 0)
        places, least = compiled.places(search.best), compiled.in_units(search.result.bounds)
        fewest, optimum = brute_force(scenario, objective)
        assert rank(scenario, objective, places) == list(
            compiled.in_units(search.result.values).values()
        )
        assert gateplan.Plan(scenario, "counters", places, None)
        assert least["unassigned"] <= fewest
        assert least.get(objective, 0) <= optimum


def test_decomposition_with_one_group_is_the_full_model():
    for seed in range(6):
        scenario = small_hall(seed)
        whole = plan(scenario, "balanced", "decomposition", options={"window": 999})
        pieces = plan(scenario, "balanced", "decomposition", options={"group": 1})
        assert rank(scenario, "balanced", whole.places) == brute_force(scenario, "balanced")
        assert pieces.origin.model_size["models"] > whole.origin.model_size["models"] == 1
        assert whole.status == pieces.status == "feasible"


@pytest.mark.slow
@pytest.mark.parametrize("objective", ["balanced", "compact"])
def test_auto_proves_the_brute_force_optimum_with_pools_and_house_rules(objective):
    for seed in range(8):
        scenario = pooled_hall(seed)
        found = plan(scenario, objective, seconds=10)
        best = min(rank(scenario, objective, places) for places in valid_plans(seed))
        assert (rank(scenario, objective, found.places), found.status) == (best, "optimal"), seed


@pytest.mark.parametrize("method", ["full-model", "decomposition"])
def test_the_published_methods_decline_pools(method):
    with pytest.raises(GateplanError, match="pooled desks"):
        plan(pooled_hall(1), "balanced", method)


def test_the_published_plan_scores_as_sugut_reports():
    case = SAMPLES / "counters-150"
    _, *published = plan_in(case / "published-plan.csv", gateplan.load(case))
    figures = KINDS["counters"].kpis(gateplan.load(case), *published)
    assert [figures[n].value for n in ("neighbours", "airlines", "position")] == [153, 403, 27_798]


def test_the_real_morning_is_fifteen_counters_short():
    shortfalls = counter_load(gateplan.load(SAMPLES / "counters-158")).shortfalls()
    assert max(short for _, short in shortfalls) == 150 - 135


@pytest.mark.parametrize("method", KINDS["counters"].methods)
def test_odd_halls_give_a_plan_or_a_message(method):
    one, pinned = CheckIn("a", 0, 60, 1), CheckIn("b", 0, 60, 1, pinned="1")
    hall = Scenario(checkins=(one,), counters=(Counter("1"),))
    for changes, left_out in (
        ({}, 0),
        ({"checkins": (pinned,)}, 0),
        ({"checkins": (replace(one, counters=9),)}, 1),
        ({"closures": (Closure(0, 99, counter="1"),)}, 1),
    ):
        assert len(plan(replace(hall, **changes), "balanced", method, 5).unassigned) == left_out
    for changes, message in (
        ({"checkins": ()}, "No flight needs"),
        ({"counters": ()}, "no counters"),
        ({"checkins": (pinned, replace(pinned, id="c"))}, "c clashes with b"),
    ):
        with pytest.raises(GateplanError, match=message):
            plan(replace(hall, **changes), "balanced", method)
