from dataclasses import replace

import numpy as np

from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from solvers.gates.pools import colour, linked_stands, pools
from tests.solvers.gates.days import problem_of

TURNS = (Turn("A", 0, 60, passengers=9), Turn("B", 10, 30), Turn("C", 70, 90))
STANDS = (Stand("1", True, distance=50), Stand("2", True, distance=90), Stand("3", distance=90))


def pooled(stands, objective):
    problem = problem_of(Scenario(TURNS, stands), objective)
    return [pool.tolist() for pool in pools(problem, problem.costs, linked_stands(problem))]


def test_stands_are_pooled_by_what_the_objective_can_see_of_them():
    assert pooled(STANDS, "bridges") == [[0, 1], [2]]
    assert pooled(STANDS, "walking") == [[0], [1, 2]]
    assert pooled(STANDS, "idle") == [[0, 1, 2]]


def test_stands_that_block_each_other_stand_alone():
    assert pooled((replace(STANDS[0], blocks=("2",)), *STANDS[1:]), "idle") == [[0], [1], [2]]


def test_colouring_takes_the_stand_that_has_been_free_longest():
    turns = (*TURNS, Turn("D", 40, 50))
    problem = problem_of(Scenario(turns, STANDS, settings=Settings(buffer=0)))
    assert colour(problem, np.arange(4), np.array([7, 8, 9])).tolist() == [7, 8, 8, 9]
