import pytest

from gateplan.model.scenario import CheckIn, Settings
from gateplan.planning.compiling.counter_problem import compile_counters
from solvers.counters import first_fit
from solvers.counters.proving import bounds, tolls
from solvers.runtime.search import Limits, Search
from tests.solvers.counters.halls import hall, pooled_hall, valid_plans
from tests.solvers.counters.test_problem import assignment


def started(scenario, objective="balanced"):
    problem, _ = compile_counters(scenario, [objective])
    search = Search(problem, Limits())
    first_fit.solve(problem, search)
    return problem, search


def test_the_shortages_of_peaks_with_no_flight_in_common_add_up():
    flights = [CheckIn(f"{t}-{n}", t, t + 60, 4) for t in (0, 60) for n in range(2)]
    problem, search = started(hall(*flights))
    bounds.prove_unassigned(problem, search)
    assert search.result.bounds[0] == 2


def test_one_long_flight_can_be_the_cure_for_two_peaks():
    flights = CheckIn("a", 0, 60, 4), CheckIn("b", 60, 120, 4), CheckIn("long", 0, 120, 4)
    problem, search = started(hall(*flights))
    bounds.prove_unassigned(problem, search)
    assert search.result.bounds[0] == 1


def test_tolls_see_that_flights_cannot_all_have_the_cheapest_counters():
    flights = [CheckIn(str(n), 10 * n, 60, 2, "X") for n in range(3)]
    problem, search = started(hall(*flights, settings=Settings(weight_airlines=1)))
    tolls.prove(problem, search, 1, 10)
    assert search.result.bounds[1] == (1 + 2 + 3 + 4 + 5 + 6) + 6


@pytest.mark.parametrize("columns_per_second", [0, 10**6])
def test_tolls_never_pass_the_brute_force_optimum(monkeypatch, columns_per_second):
    monkeypatch.setattr(tolls, "COLUMNS_PER_SECOND", columns_per_second)
    for seed in range(8):
        problem, search = started(pooled_hall(seed))
        scores = (problem.score(assignment(places)) for places in valid_plans(seed))
        least = min(cost for out, cost in scores if out <= search.result.values[0])
        claimed = []
        monkeypatch.setattr(search, "prove", lambda _, bound, given, c=claimed: c.append(bound))
        tolls.prove(problem, search, 1, 0.2)
        assert 0 < max(claimed) <= least + 1e-6
