"""From a bare schedule to an airport, and what would help one that is short."""

from dataclasses import replace
from datetime import timedelta

from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Stand
from gateplan.service import airports
from gateplan.service.workspace import Workspace
from tests.service.days import APRON, MONDAY, places, saved, turn
from tests.ui.tab import Tab

TURNS = turn(1, 500, 600, size="C"), turn(2, 510, 610, size="C"), turn(3, 520, 620, size="E")


def latest(space):
    return Workspace(space.library, space.library.scenarios()[0])


def test_the_stands_that_a_schedule_names_come_with_its_own_plan(data):
    space = saved(data, Scenario(tuple(replace(t, stand=f"S{t.id[1]}") for t in TURNS)))
    Tab("gates", scenario=1).fill({"Stands with a bridge": ["S2"]}).click(
        "Use the stands in my schedule"
    )
    assert [stand.bridge for stand in space.reloaded().scenario.stands] == [False, True, False]
    assert places(space) == {"T1": "S1", "T2": "S2", "T3": "S3"}


def test_a_bare_schedule_is_told_how_many_stands_it_needs(data):
    saved(data, Scenario(TURNS))
    assert "Up to 3 aircraft need one at the same time" in Tab("gates", scenario=1)


def test_a_schedule_takes_a_known_airport_and_then_gets_its_own(data):
    saved(data, Scenario(TURNS, APRON, day=MONDAY + timedelta(9000)))
    turns = tuple(replace(own, stand=stand.name) for own, stand in zip(TURNS, APRON, strict=True))
    bare = saved(data, Scenario(turns, day=MONDAY + timedelta(9001)))
    Tab("gates", scenario=2).click("Use this airport")
    assert (bare.reloaded().scenario.stands, len(airports.days_of(bare))) == (APRON, 2)
    Tab("airport", scenario=2).click("Give this day its own")
    assert len(airports.days_of(bare)) == 1


def test_the_rule_that_leaves_a_turn_out_is_named_and_lifted_in_a_what_if(data):
    day = Scenario(TURNS, APRON, rules=(Rule("never", "No buses", stands="R"),))
    space = saved(data, day, gates={"T1": "1", "T2": "2", "T3": ""})
    tab = Tab("gates", scenario=1).click("What would help?")
    assert "places 1 more turn" in tab
    tab.click("Open as a what-if")
    assert all(places(latest(space)).values())
    assert places(space)["T3"] == ""


def test_a_day_that_is_short_learns_the_size_that_it_lacks_and_tries_it(data):
    saved(data, Scenario(TURNS, tuple(Stand(name, True, max_size="C") for name in "123")))
    tab = Tab("season", scenario=1, part="day").click(
        "How many more stands would place everything?"
    )
    assert "It takes 1 more stand: 1 of size E" in tab
    assert ["1 turn", "0 turns (-1)"] in tab.click("Try them").table.values()


def test_bridges_that_are_three_times_as_good_weigh_three_times_as_much(data):
    space = saved(data, Scenario(TURNS, APRON))
    tab = Tab("airport", scenario=1, part="weights")
    tab.app.select_slider[0].set_value(3)
    tab.run().click("Use these weights")
    assert [stand.utility for stand in space.reloaded().scenario.stands] == [10, 10, 3.33]
