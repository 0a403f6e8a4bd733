import pytest

from gateplan import GateplanError
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Turn
from gateplan.resources.counters.demand import checkins, require_sound_demand


def test_a_flight_gets_a_counter_for_every_sixty_departing_passengers():
    turns = (
        Turn("stated", 0, 600, counters=7, passengers=10),
        Turn("half of both legs", 0, 600, passengers=250),
        Turn("own leg", 0, 600, passengers=250, passengers_out=240),
        Turn("the rest", 0, 600, passengers=250, passengers_in=200),
        Turn("seats", 0, 600, aircraft="AT7", passengers_in=10),
        Turn("unknown", 0, 600),
        Turn("no check-in", 0, 600, counters=0),
        Turn("leaves empty", 0, 600, passengers_out=0),
        Turn("never leaves", 0, 600, assumed="departure"),
    )
    assert [c.counters for c in checkins(Scenario(turns))] == [7, 3, 4, 1, 2, 3]


def test_rules_set_a_flights_hours():
    turns = Turn("long haul", 0, 600, size="E"), Turn("short haul", 0, 600, size="C")
    rules = (
        Rule("checkin_opens", value="210", size="E"),
        Rule("checkin_closes", value="60", size="E"),
    )
    assert [c.span for c in checkins(Scenario(turns, rules=rules))] == [(390, 540), (450, 570)]


def test_a_rule_that_closes_check_in_before_it_opens_is_named():
    scenario = Scenario((Turn("T1", 0, 600),), rules=(Rule("checkin_opens", "Late", "20"),))
    with pytest.raises(GateplanError, match=r"T1 would close before it opens.*“Late”"):
        require_sound_demand(scenario)
