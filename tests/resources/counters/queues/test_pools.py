from dataclasses import replace

import pytest

from gateplan import GateplanError
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import ShowUp, Turn
from gateplan.resources.counters.demand import checkins, require_sound_demand
from gateplan.resources.counters.queues.pools import pools
from gateplan.resources.counters.reserving import house_rules
from tests.resources.counters.queues.days import MORNING, day, flight

SHARED = Rule("pool", value="Handler", airline="X Y")


def test_a_pool_of_several_airlines_goes_by_its_own_name():
    found = pools(day(*MORNING, rules=(SHARED,)))
    assert [(p.name, p.airline, p.alone) for p in found.values()] == [
        ("Handler", "Handler", False),
        ("Z1", "Z", True),
    ]


def test_a_pool_closes_between_flights_only_if_its_queue_has_time_to_clear():
    turns = flight("X1", 480, 100), flight("X2", 610, 100), flight("X3", 900, 100)
    sessions = pools(day(*turns))["X"].sessions
    assert [(session.opens, session.closes) for session in sessions] == [(330, 580), (750, 870)]


def test_the_curve_is_stretched_so_that_everyone_comes_while_check_in_is_open():
    curve = (
        ShowUp("Own", 200, 0),
        ShowUp("Own", 100, 50),
        ShowUp("Own", 30, 50),
        ShowUp("Own", 0, 100),
    )
    scenario = day(flight("X1", 480, 100), rules=(Rule("curve", value="own"),), showup=curve)
    [flow] = pools(scenario)["X1"].sessions[0].flows
    assert flow.come_by([0, 25, 50, 120]).tolist() == [0, 30, 60, 60]


def test_an_aircraft_type_is_enough_to_start_and_so_is_nothing():
    turns = Turn("known", 0, 480, size="E"), Turn("unknown", 0, 480)
    users = [pool.sessions[0].flows[0].users for pool in pools(day(*turns, rules=())).values()]
    assert users == [192, 108]  # 60% of 320 seats, and of 60 for each of three counters


@pytest.mark.parametrize(
    ("selectors", "bound"),
    [
        ({"airline": "Y"}, True),
        ({"flight": "X3"}, True),
        ({"airline": "Handler"}, True),
        ({"since": "09:00", "until": "10:00"}, True),
        ({"airline": "Y", "since": "09:00", "until": "10:00"}, False),
        ({"airline": "not X Y"}, False),
    ],
)
def test_a_counter_rule_on_any_of_its_flights_binds_the_whole_pool(selectors, bound):
    scenario = day(*MORNING, rules=(SHARED, Rule("never", counters="1", **selectors)))
    steps = [checkin for checkin in checkins(scenario) if checkin.group == "Handler"]
    written_out = replace(scenario, checkins=checkins(scenario))
    for own in (scenario, written_out):
        assert {bool(rules) for rules in house_rules(own, steps)} == {bound}


@pytest.mark.parametrize(
    ("curve", "words"), [("typo", "no show-up curve 'typo'.*“Mine”"), ("early", "nobody comes.*X1")]
)
def test_a_curve_that_cannot_be_used_is_refused(curve, words):
    early = ShowUp("early", 300, 0), ShowUp("early", 200, 100)
    scenario = day(flight("X1", 480, 100), rules=(Rule("curve", "Mine", curve),), showup=early)
    with pytest.raises(GateplanError, match=words):
        require_sound_demand(scenario)
