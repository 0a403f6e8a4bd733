from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from gateplan.model.scenario import CheckIn, Closure
from gateplan.resources.counters.compiling import compile_counters
from solvers.arrays import UNASSIGNED
from solvers.counters.improving import placing
from solvers.counters.improving.placing import Placer, least_reaches
from solvers.runtime.search import Limits, Search
from tests.solvers.counters.halls import hall, pooled_hall, valid_plans
from tests.solvers.counters.test_problem import assignment


def compiled(scenario):
    problem, _ = compile_counters(scenario, ["compact"])
    return problem, Search(problem, Limits())


@pytest.mark.parametrize("seed", range(12))
def test_it_finds_a_plan_within_any_limits_just_when_brute_force_does(seed):
    whole, search = compiled(pooled_hall(seed))
    plans = np.array([assignment(places) for places in valid_plans(seed)])
    served = plans[(plans != UNASSIGNED).sum(axis=1).argmax()] != UNASSIGNED
    plans = plans[((plans != UNASSIGNED) == served).all(axis=1)][:, served]
    problem = whole.part(np.flatnonzero(served))
    placer = Placer(problem, search, seed)

    def needs(first):
        return [
            *(problem.reach(own, first) for own in placer.fleets),
            (first + problem.width).max(),
        ]

    needed = np.array([needs(first) for first in plans])
    assert (least_reaches(problem, search) <= needed[:, :-1]).all()
    choices = [range(problem.least_reach(own), 5) for own in placer.fleets]
    for *reaches, height in product(*choices, (4, 5)):
        first = placer.place(np.array(reaches), height, restarts=100)
        within = (needed <= [*reaches, height]).all(axis=1)
        assert placer.impossible == (not within.any())
        assert placer.impossible or (plans[within] == first).all(axis=1).any()


def test_blocks_may_lie_across_the_words_of_a_wide_hall():
    flights = [CheckIn(str(n), 0, 60, width, "X") for n, width in enumerate([60, 7, 62])]
    closures = Closure(0, 60, counter="61"), Closure(0, 60, counter="131")
    problem, search = compiled(hall(*flights, counters=192, closures=closures))
    first = Placer(problem, search, 0).place(np.array([129]), 130, restarts=10)
    assert first.tolist() in ([0, 61, 68], [0, 123, 61])


def test_an_airline_needs_more_reach_than_its_peak_where_a_closure_is_in_the_way():
    flights = [CheckIn(str(n), 0, 60, 2, "X") for n in range(3)]
    closures = (Closure(0, 60, counter="4"),)
    problem, search = compiled(hall(*flights, counters=8, closures=closures))
    assert (problem.least_reach(np.arange(3)), least_reaches(problem, search)[0]) == (5, 6)


def test_running_out_of_memory_for_going_back_proves_nothing(monkeypatch):
    monkeypatch.setattr(placing, "TUNED", replace(placing.TUNED, most_saved=8))
    one = CheckIn("", 0, 60, 1, "X")
    problem, search = compiled(hall(*(replace(one, id=str(n)) for n in range(5))))
    placer = Placer(problem, search, 0)
    assert placer.place(np.array([5]), 6, restarts=10) is None
    assert not placer.impossible
