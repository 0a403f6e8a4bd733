import pytest

import gateplan
from benchmarks.recipes import repeated
from tests.helpers import brute_force, gate_plans, plan, rank, small_day, towing_day
from tests.solvers.gates.aims import ORDERS, TOWING_ORDERS


@pytest.mark.parametrize("objectives", ORDERS)
def test_annealing_is_valid_and_no_worse_than_its_start(objectives):
    for seed in range(12):
        scenario = small_day(seed)
        found, start = (
            plan(scenario, objectives, "annealing", iterations=20_000),
            plan(scenario, objectives, "fuga"),
        )
        assert rank(scenario, objectives, found.places) <= rank(scenario, objectives, start.places)


@pytest.mark.parametrize("objectives", ["utility", "walking", "idle", "utility,walking"])
def test_runs_by_the_clock_keep_to_the_rules(objectives):
    for seed in range(4):
        scenario = small_day(seed)
        found = plan(scenario, objectives, "annealing", seconds=0.25)
        assert gateplan.check(scenario, found) == []
        start = plan(scenario, objectives, "fuga")
        assert rank(scenario, objectives, found.places) <= rank(scenario, objectives, start.places)


def test_a_seed_and_a_budget_repeat_the_annealing_plan(demo):
    a, b, c = (
        plan(demo, "walking", "annealing", seed=s, iterations=200_000).places for s in (1, 1, 2)
    )
    assert a == b != c


def test_ten_days_of_the_hub_get_a_valid_plan(hub):
    assert len(plan(repeated(hub, 10), "walking", "annealing", iterations=100_000).places) == 10_000


@pytest.mark.parametrize("objectives", TOWING_ORDERS)
def test_annealing_tows_within_the_rules_and_mostly_finds_the_optimum(objectives):
    days, missed = [day for day in map(towing_day, range(12)) if gate_plans(day)], 0
    for day in days:
        found = plan(day, objectives, "annealing", iterations=100_000)  # a Plan is checked
        missed += rank(day, objectives, found.places, found.tows) != brute_force(day, objectives)
    assert missed <= len(days) / 4
