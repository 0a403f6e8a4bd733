import math
from dataclasses import replace

import numpy as np
import pytest

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Turn
from solvers.backends.linear import LinearModel
from solvers.gates.auto.diving import Relaxation
from solvers.gates.auto.guided_search import GuidedSearch
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.proving.primal_dual import PrimalDual
from tests.solvers.gates.days import BRIDGE, REMOTE, problem_of, started


def test_three_that_exclude_each_other_in_pairs_are_worth_a_half_each():
    model = LinearModel()
    model.at_most(1, np.array([0, 0, 1, 1, 2, 2]), model.columns(3)[[0, 1, 1, 2, 0, 2]])
    programme = PrimalDual(model, np.full(3, -2))
    programme.improve()
    assert programme.converged
    assert -3.01 < programme.bound <= -3
    assert programme.values == pytest.approx([0.5] * 3, abs=0.01)


def morning_with_tows(demo, objective):
    settings = replace(demo.settings, tow_after=120, tow_arrival=30, tow_departure=30, max_tows=3)
    rules = (Rule("neighbour_size", value="C", size="E F"),)
    turns = tuple(sorted(demo.turns, key=lambda turn: turn.arrival)[:50])
    names = set(list(demo.stand)[:12])
    stands = tuple(
        replace(s, neighbours=tuple(names & {*s.neighbours}), blocks=tuple(names & {*s.blocks}))
        for s in demo.stands[:12]
    )
    day = replace(demo, turns=turns, stands=stands, rules=rules, settings=settings)
    return problem_of(replace(day, transfers=(), preferences=()), objective)


@pytest.mark.parametrize("objective", ["bridge_passengers", "utility"])
def test_diving_ends_where_highs_does_on_the_whole_model(demo, objective):
    problem = morning_with_tows(demo, objective)
    exact, dived = started(problem), started(problem)
    for level in range(2):
        model = PooledModel(problem, problem.costs[: level + 1])
        model.solve(exact, 60)
        linear = GuidedSearch(model, dived, np.random.default_rng(0))
        linear.converge(60)
        assert dived.result.bounds[level] <= exact.result.values[level]
        if remaining := linear.remaining():
            remaining[0].solve(dived, 60, to_beat=remaining[1])
    assert dived.result.proved
    assert dived.result.values == exact.result.values


def test_a_plan_disagrees_with_the_programme_only_on_the_turns_that_it_places_otherwise():
    turns = Turn("full", 0, 60, passengers=200), Turn("light", 30, 90, passengers=50)
    day = Scenario((*turns, Turn("later", 200, 260, passengers=80)), (BRIDGE, REMOTE))
    problem = problem_of(day, "bridge_passengers")
    relaxation = Relaxation(PooledModel(problem, problem.costs[:2]), started(problem))
    relaxation.improve(math.inf, 60)
    assert relaxation.disagreement(np.array([0, 1, 0])) == pytest.approx([0, 0, 0], abs=0.01)
    full, light, later = relaxation.disagreement(np.array([1, 0, 0]))
    assert (light / full, later) == pytest.approx((50 / 200, 0), abs=0.01)
