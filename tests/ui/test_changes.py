"""The forms of the Changes dialog, on a live day at 08:00."""

from dataclasses import replace

import pytest

from gateplan.model.scenario import Closure
from gateplan.service.edits import News
from tests.service.days import APRON, after, live_day, news, places, topics, turn
from tests.ui.tab import Tab

CLOSED = "Stand, gate, belt or counter closed"


@pytest.fixture
def space(data):
    stands = tuple(replace(own, groups=("pier",) * own.bridge) for own in APRON)
    return live_day(data, {turn(1, 500, 600): "1", turn(2, 520, 700): "2"}, 480, stands)


def enter(what, values):
    return Tab("gates", scenario=1).send("Changes", {"What changed": what} | values, "Enter")


@pytest.mark.parametrize(
    ("since", "until", "span"),
    [("", "09:00", (480, 540)), ("07:00", "09:00", (420, 540)), ("23:00", "01:00", (1380, 1500))],
)
def test_a_bare_clock_is_the_nearest_that_makes_sense(space, since, until, span):
    enter(CLOSED, {"Closed": "Stand R", "From": since, "Until": until})
    assert space.reloaded().scenario.closures == (Closure(*span, "R"),)


@pytest.mark.parametrize(
    ("since", "until", "advice"),
    [("10:00", "09:00", "for the next day write 2027-03-02 09:00"), ("soon", "", "soon")],
)
def test_a_slip_in_a_closure_is_refused(space, since, until, advice):
    assert advice in enter(CLOSED, {"Closed": "Stand R", "From": since, "Until": until}).errors
    assert space.reloaded().scenario.closures == ()


def test_a_pier_is_closed_until_further_notice_and_all_of_it_reopened(space):
    tab = enter(CLOSED, {"Closed": "All of pier", "From": "07:00"})
    assert topics(space) == ["conflict", "conflict"]
    tab.click("Reopen all")
    assert space.reloaded().scenario.closures == (Closure(420, 480, "1"), Closure(420, 480, "2"))
    assert topics(space) == []


def test_a_closure_that_has_not_begun_is_dropped(space):
    after(space, News("closed", closures=(Closure(900, 960, "R"),)))
    tab = Tab("gates", scenario=1).click("Changes").fill({"What changed": "Closure ended"})
    (title,) = next(
        own for own in tab.click("Changes").app.selectbox if own.label == "Closure"
    ).options
    enter("Closure ended", {"Closure": title})
    assert space.reloaded().scenario.closures == ()


def test_an_extra_flight_takes_its_size_from_its_type(space):
    times = {"Arrival": "23:30", "Departure": "00:45"}
    enter("Extra flight", {"Flight": "XA900", **times, "Aircraft type": "77W"})
    extra = space.reloaded().scenario.turn["XA900"]
    assert (extra.arrival, extra.departure, extra.size) == (1410, 1485, "E")


@pytest.mark.parametrize(
    ("slip", "advice"),
    [
        ({"Flight": ""}, "Give it a name"),
        ({"Flight": "XA11"}, "Turn T1 has this flight already"),
        ({"Departure": ""}, "Give its arrival and a later departure"),
        ({"Aircraft type": "Zeppelin"}, "The type Zeppelin is unknown"),
    ],
)
def test_an_extra_flight_with_a_slip_is_refused(space, slip, advice):
    values = {"Flight": "XA900", "Arrival": "12:00", "Departure": "13:00"} | slip
    assert advice in enter("Extra flight", values).errors
    assert len(space.reloaded().scenario.turns) == 2


def test_an_unplanned_aircraft_is_on_its_stand_from_now(space):
    values = {"Flight or registration": "F-ABCD", "Stand": "1", "Departure": "10:00"}
    enter("Unplanned aircraft on a stand", values)
    assert space.reloaded().scenario.turn["F-ABCD"].arrival == 480
    assert (places(space)["F-ABCD"], topics(space)) == ("1", ["conflict"])


def test_two_aircraft_swap_their_departures(space):
    enter("Aircraft swap", {"Flight": "T1", "Swaps its departure with": "T2"})
    legs = {
        (own.flight_in, own.flight_out, own.departure) for own in space.reloaded().scenario.turns
    }
    assert legs == {("XA10", "XA21", 700), ("XA20", "XA11", 600)}


def test_a_cancelled_turn_is_reinstated(space):
    assert "T1" not in after(space, news("T1", cancelled=True)).scenario.turn
    enter("Flight reinstated", {"Cancelled turn": "T1"})
    assert space.reloaded().scenario.turn["T1"].departure == 600


def test_a_stand_gets_a_remark(space):
    enter("Remark on a stand", {"Stand": "2", "Remark": "No ground power"})
    assert space.reloaded().desk.remarks["place"] == {"2": "No ground power"}


def test_a_time_now_that_is_typed_after_midnight_is_of_the_next_day(space):
    tab = Tab("gates", scenario=1)
    for typed in ("23:50", "00:10"):
        tab.fill({"The time now": typed}).run()
    assert space.reloaded().now == 1450
