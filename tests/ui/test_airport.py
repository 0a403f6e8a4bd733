"""The dialogs of the Airport page."""

from dataclasses import replace
from datetime import date

import pytest

from gateplan.model.scenario import Closure, Scenario
from tests.service.days import APRON, MONDAY, places, saved, turn
from tests.ui.tab import Tab


@pytest.fixture
def space(data):
    return saved(data, Scenario((turn(1, 500, 600),), APRON, day=MONDAY), gates={"T1": "1"})


def send(dialog, values, button, part="stands"):
    return Tab("airport", scenario=1, part=part).send(dialog, values, button)


def test_a_range_of_stands_opens_on_its_date(space):
    values = {"Names": "B1-B3", "Bridge": "Yes", "Open from": date(2027, 3, 3)}
    send("Add stands", values, "Add them")
    day = space.reloaded().scenario
    assert [(own.name, own.bridge) for own in day.stands[3:]] == [(f"B{n}", True) for n in "123"]
    assert [(own.stand, own.end) for own in day.closures] == [(f"B{n}", 2880) for n in "123"]


def test_many_stands_change_only_in_what_was_given(space):
    send("Edit many", {"Stands or groups": ["2", "R"], "Largest size": "C"}, "Change them")
    stands = space.reloaded().scenario.stands
    assert [(own.max_size, own.bridge) for own in stands] == [("", True), ("C", True), ("C", False)]


def test_an_edit_of_nothing_says_what_is_missing(space):
    assert (
        "and what is to change"
        in send("Edit many", {"Stands or groups": ["2"]}, "Change them").errors
    )


def test_a_mars_stand_blocks_its_two_sides(space):
    send("MARS stand", {"Stand": "2"}, "Set it up")
    stands = space.reloaded().scenario.stand
    assert (stands["2"].max_size, stands["2"].blocks, stands["2L"].max_size) == (
        "E",
        ("2L", "2R"),
        "C",
    )


def test_a_dated_closure_runs_to_the_end_of_its_last_day_and_its_repair_waits(space):
    values = {"Stands, groups, gates or counters": ["Stand 1"], "Last day": date(2027, 3, 2)}
    tab = send("Close between dates", values, "Close them", "closures")
    assert ("Waiting for you" in tab, places(space)) == (True, {"T1": "1"})
    tab.click("Accept")
    assert (space.reloaded().scenario.closures, places(space)) == (
        (Closure(0, 2880, "1"),),
        {"T1": "2"},
    )


def test_a_repair_that_is_discarded_leaves_all_as_it_was(space):
    values = {"Stands, groups, gates or counters": ["Stand 1"]}
    send("Close between dates", values, "Close them", "closures").click("Discard")
    assert (space.reloaded().scenario, places(space)) == (space.scenario, {"T1": "1"})


def test_a_setting_is_saved_and_no_other_changes(space):
    tab = Tab("airport", scenario=1, part="settings")
    tab.fill({"Buffer after a departure (min)": 7}).run().click("Save changes")
    assert space.reloaded().scenario.settings == replace(space.scenario.settings, buffer=7)
