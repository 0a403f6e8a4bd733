from dataclasses import replace

from gateplan import Scenario
from gateplan.model.scenario import Settings, Stand, Turn
from gateplan.planning.adjusting import adopted, current_places, current_tows, with_pin
from gateplan.planning.request import Request
from gateplan.planning.verdict import verdict
from tests.helpers import plan, run

DAY = Scenario(
    (Turn("A", 0, 60), Turn("B", 10, 70), Turn("C", 20, 80), Turn("big", 200, 260, size="F")),
    (Stand("1", True, max_size="E"), Stand("2", False, max_size="E")),
)


def test_re_optimising_keeps_the_pins():
    start = with_pin(adopted(DAY, "gates", {"A": "", "B": "", "C": "2", "big": ""})[0], "C", True)
    found = run(Request(DAY, "gates", ("bridges",), start=start.places, pins=start.pins))
    assert (found.places["C"], found.values["bridges"]) == ("2", 1)
    assert verdict(found) == "Best possible around your pins"
    assert with_pin(found, "C", False).status == "feasible"


def test_a_pin_that_no_proof_rests_on_comes_and_goes_without_harm():
    best = plan(DAY, "bridges")
    pinned = with_pin(best, next(flight for flight, stand in best.places.items() if stand), True)
    assert verdict(pinned) == "Best possible"
    assert with_pin(pinned, min(pinned.pins), False) == best


def test_an_own_plan_is_adopted_without_what_breaks_the_rules():
    own, broken = adopted(DAY, "gates", {"A": "1", "B": "1", "C": "nowhere", "big": "2"})
    assert (own.places, len(broken)) == ({"A": "1", "B": "", "C": "", "big": ""}, 3)


def test_the_schedules_own_plan_is_adopted_with_its_tows():
    turns = (Turn("L", 0, 600, stand="1", park_stand="2"), Turn("S", 200, 300, stand="1"))
    day = replace(DAY, turns=turns, settings=Settings(tow_after=300))
    own, broken = adopted(day, "gates", current_places(day), current_tows(day))
    assert (own.stands("L"), own.places["S"], broken) == (("1", "2", "2"), "1", [])
