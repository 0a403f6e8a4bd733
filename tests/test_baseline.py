import pytest

from benchmarks import baseline
from tests.solvers.gates.days import long_stay_and_visitors, problem_of


@pytest.mark.parametrize("solver", baseline.SOLVERS)
@pytest.mark.parametrize(("towing", "tows"), [(True, 2), (False, 0)])
def test_the_baselines_tow_a_long_stay_to_free_the_bridge(solver, towing, tows):
    problem = problem_of(long_stay_and_visitors(), "bridges,tows").without_ties()
    problem = problem if towing else problem.without_towing()
    unassigned, _, found = baseline.solve(problem, baseline.SOLVERS[solver], 30).costs
    assert (unassigned, found) == (0, tows)
