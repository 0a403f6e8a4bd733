from dataclasses import replace

import numpy as np
import pytest

from gateplan.model.scenario import CheckIn, Settings
from gateplan.resources.counters.compiling import compile_counters
from solvers.arrays import UNASSIGNED
from solvers.counters import first_fit
from solvers.counters.proving import bounds, limits, tolls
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
    monkeypatch.setattr(tolls, "TUNED", replace(tolls.TUNED, columns_per_second=columns_per_second))
    for seed in range(8):
        problem, search = started(pooled_hall(seed))
        scores = (problem.score(assignment(places)) for places in valid_plans(seed))
        least = min(cost for out, cost in scores if out <= search.result.values[0])
        claimed = []
        monkeypatch.setattr(search, "prove", lambda _, bound, given, c=claimed: c.append(bound))
        tolls.prove(problem, search, 1, 0.2)
        assert 0 < max(claimed) <= least + 1e-6


@pytest.mark.parametrize("dead_ends", [0, limits.DEAD_ENDS])  # with none, CP-SAT does the work
@pytest.mark.parametrize("seed", range(12))
def test_refuting_limits_proves_the_brute_force_optimum(monkeypatch, seed, dead_ends):
    monkeypatch.setattr(limits, "DEAD_ENDS", dead_ends)
    whole, _ = compile_counters(pooled_hall(seed), ["compact"])
    plans = np.array([assignment(places) for places in valid_plans(seed)])
    served = plans[(plans != UNASSIGNED).sum(axis=1).argmax()] != UNASSIGNED
    plans = plans[((plans != UNASSIGNED) == served).all(axis=1)][:, served]
    problem = whole.part(np.flatnonzero(served))
    search = Search(problem, Limits(60))
    search.offer(max(plans, key=problem.score))
    bounds.prove_compact(problem, search, 1)
    limits.prove(problem, search, 1, 60)
    _, least = min(map(problem.score, plans))
    assert (search.result.values[1], search.result.bounds[1]) == (least, least)
