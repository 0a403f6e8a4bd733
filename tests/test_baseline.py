import pytest

from benchmarks import baseline
from gateplan.model.delays import Delays
from gateplan.model.resources import Resource
from gateplan.model.scenario import Scenario, Stand, Turn
from gateplan.planning.compiled import Compiled
from tests.solvers.gates.days import long_stay_and_visitors, problem_of


@pytest.mark.parametrize("solver", baseline.SOLVERS)
@pytest.mark.parametrize(("towing", "tows"), [(True, 2), (False, 0)])
def test_the_baselines_tow_a_long_stay_to_free_the_bridge(solver, towing, tows):
    problem = problem_of(long_stay_and_visitors(), "bridges,tows").without_ties()
    problem = problem if towing else problem.without_towing()
    unassigned, _, found = baseline.solve(problem, baseline.SOLVERS[solver], 30).costs
    assert (unassigned, found) == (0, tows)


@pytest.mark.parametrize("solver", baseline.SOLVERS)
def test_the_baselines_give_up_a_bridge_for_a_boarding_gate(solver):
    """The only gate serves the remote stand."""
    stands, gate = (Stand("1", True), Stand("R", False)), Resource("G", "boarding", "R")
    day = Scenario((Turn("A", 500, 600),), stands, resources=(gate,))
    problem = Compiled(day, "gates", ("unserved", "bridges"), Delays(), method="auto").problem
    costs = baseline.solve(problem, baseline.SOLVERS[solver], 30).costs
    assert costs == (0, 0, 0)
