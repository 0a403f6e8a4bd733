from gateplan.model.scenario import Scenario, Stand, Turn
from tests.helpers import plan
from tests.solvers.gates.days import BRIDGE, REMOTE, long_stay_and_visitors


def test_of_two_turns_that_want_the_bridge_the_fuller_gets_it():
    turns = Turn("light", 0, 60, passengers=50), Turn("full", 10, 70, passengers=300)
    found = plan(Scenario(turns, (BRIDGE, REMOTE)), "bridges")
    assert found.places == {"light": "R", "full": "B"}
    assert (found.status, found.bounds) == ("optimal", {"unassigned": 0, "bridges": 1})


def test_turns_do_not_crowd_one_stand_beside_an_empty_one():
    turns = Turn("A", 0, 60), Turn("B", 80, 140)
    found = plan(Scenario(turns, (BRIDGE, Stand("B2", True))), "bridges")
    assert found.places["A"] != found.places["B"]


def test_a_tow_that_gains_nothing_is_left_out():
    found = plan(long_stay_and_visitors(BRIDGE, REMOTE, Stand("B2", True)), "bridges")
    assert (found.values, found.tows) == ({"bridges": 3}, {})
