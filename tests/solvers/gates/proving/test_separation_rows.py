import numpy as np

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings, Stand, Turn
from solvers.backends.linear import LinearModel
from solvers.gates.proving.separation_rows import keep_apart, lines
from tests.solvers.gates.days import problem_of


def exclusions(scenario):
    """Each row as the placements in it, such as `A1` for turn A on stand 1."""
    problem, model = problem_of(scenario), LinearModel()
    names = np.array([turn + stand for turn in scenario.turn for stand in scenario.stand])
    keep_apart(model, problem, model.columns(len(names)).reshape(problem.fits.shape))
    return {" ".join(names[row > 0]) for row in model.matrix()[0].toarray()}


def test_three_stands_that_all_block_each_other_share_one_row_for_each_instant():
    stands = Stand("1", blocks=("2", "3")), Stand("2", blocks=("3",)), Stand("3")
    turns = Turn("A", 0, 60), Turn("B", 30, 200), Turn("C", 100, 160)
    assert exclusions(Scenario(turns, stands)) == {"A1 A2 A3 B1 B2 B3", "B1 B2 B3 C1 C2 C3"}


def test_a_limit_on_a_neighbours_size_binds_one_way():
    stands = Stand("1", neighbours=("2",)), Stand("2")
    turns = Turn("A", 0, 60, size="C"), Turn("D", 0, 60, size="D"), Turn("F", 0, 60, size="F")
    rules = (Rule("neighbour_size", value="C", size="F", stands="1"),)
    assert exclusions(Scenario(turns, stands, rules=rules)) == {"D2 F1 F2"}


def test_the_bridges_in_a_row_of_stands_are_a_line_of_their_own():
    stands = tuple(
        Stand(str(n), 0 < n < 4, neighbours=(str(n + 1),) if n < 4 else ()) for n in range(5)
    )
    turns = Turn("A", 0, 60, handler="G"), Turn("B", 0, 60, handler="H")
    problem = problem_of(Scenario(turns, stands, settings=Settings(separate_handlers=True)))
    assert lines(problem.separations[0], problem.costs[1]) == [[0, 1, 2, 3, 4], [1, 2, 3]]
