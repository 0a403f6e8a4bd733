from dataclasses import replace

import numpy as np
import pytest

from gateplan.model.rules.rule import Rule
from solvers.backends.linear import LinearModel
from solvers.gates.auto.guided_search import GuidedSearch
from solvers.gates.proving.pooled_model import PooledModel
from solvers.gates.proving.primal_dual import PrimalDual
from tests.solvers.gates.days import problem_of, started


def test_three_that_exclude_each_other_in_pairs_are_worth_a_half_each():
    model = LinearModel()
    model.at_most(1, np.array([0, 0, 1, 1, 2, 2]), model.columns(3)[[0, 1, 1, 2, 0, 2]])
    programme = PrimalDual(model, np.full(3, -2))
    programme.improve()
    assert programme.converged
    assert -3.01 < programme.bound <= -3
    assert programme.values == pytest.approx([0.5] * 3, abs=0.01)


@pytest.mark.parametrize("objective", ["bridge_passengers", "utility"])
def test_diving_ends_where_highs_does_on_the_whole_model(demo, objective):
    settings = replace(demo.settings, tow_after=120, tow_arrival=30, tow_departure=30, max_tows=3)
    rules = (Rule("neighbour_size", value="C", size="E F"),)
    turns = tuple(sorted(demo.turns, key=lambda turn: turn.arrival)[:50])
    names = set(list(demo.stand)[:12])
    stands = tuple(
        replace(s, neighbours=tuple(names & {*s.neighbours}), blocks=tuple(names & {*s.blocks}))
        for s in demo.stands[:12]
    )
    day = replace(demo, turns=turns, stands=stands, rules=rules, settings=settings)
    problem = problem_of(replace(day, transfers=(), preferences=()), objective)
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
