from contextlib import suppress
from dataclasses import replace

import pytest

from gateplan.checking.checker import legal_plan
from gateplan.model.scenario import CheckIn, Closure
from gateplan.resources.counters.compiling import compile_counters
from solvers.counters import auto, first_fit
from solvers.counters.proving import bounds, repairs
from solvers.runtime.search import HaltError, Limits, Search
from tests.solvers.counters.halls import hall, pooled_hall, valid_plans
from tests.solvers.counters.test_problem import assignment


def repair_of(scenario, held=()):
    problem, _ = compile_counters(scenario, ["moves"], held)
    start, _ = legal_plan(scenario, "counters", {c.id: c.current for c in scenario.checkins})
    problem = replace(problem, hint=assignment(start))
    return problem, Search(problem, Limits(30))


def repaired(scenario, held=()):
    """Each check-in's first counter, once that is proved the best."""
    problem, search = repair_of(scenario, held)
    with suppress(HaltError):
        auto.solve(problem, search)
    assert search.result.proved
    return (search.best + 1).tolist()


@pytest.mark.parametrize("seed", range(12))
def test_a_repair_is_the_best_by_brute_force_and_its_bounds_are_true(seed):
    problem, search = repair_of(pooled_hall(seed), held={"X1", "0"})
    plans = [assignment(places) for places in valid_plans(seed)]
    best = min(map(problem.score, plans))
    first_fit.first_plan(problem, search)
    bounds.prove_unassigned(problem, search)
    bounds.prove_moves(problem, search)
    assert all(bound <= value for bound, value in zip(search.result.bounds, best, strict=True))
    repairs.prove(problem, search)
    assert search.result.values == search.result.bounds == best
    assert any((search.best == plan).all() for plan in plans)


@pytest.mark.parametrize(("held", "moving"), [("early", 1), ("late", 0)])
def test_of_two_that_clash_the_held_one_stays(held, moving):
    clashing = CheckIn("early", 0, 70, 2, current="1"), CheckIn("late", 60, 120, 2, current="1")
    firsts = repaired(hall(*clashing), {held})
    assert [first != 1 for first in firsts] == [n == moving for n in range(2)]


def test_a_neighbour_makes_way_before_anyone_is_left_out():
    scenario = hall(
        CheckIn("begun", 0, 70, 2, pinned="1", current="1"),
        CheckIn("displaced", 60, 120, 3, current="1"),
        CheckIn("in the way", 60, 120, 1, current="5"),
    )
    assert repaired(scenario) in ([1, 3, 6], [1, 4, 3])


def test_a_moved_check_in_goes_beside_its_own_airline_and_not_a_stranger():
    scenario = hall(
        CheckIn("stranger", 0, 60, 1, "Y", current="2"),
        CheckIn("friend", 0, 60, 1, "X", current="5"),
        CheckIn("moved", 0, 60, 1, "X", current="6"),
        closures=(Closure(0, 60, counter="6"),),
    )
    assert repaired(scenario) == [2, 5, 4]
