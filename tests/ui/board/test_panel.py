"""What the side panel offers for a bar or an alert does what it says, when it is sent back."""

import pytest
from msgspec import convert

from gateplan.charts.bars import bars_of
from gateplan.model.errors import GateplanError
from gateplan.model.stays import PARTS
from gateplan.ui.board.commands import Clerk, Command
from gateplan.ui.board.details import details, prospects
from gateplan.ui.board.duty import alert_list, log_lines
from tests.service.days import at, heard, in_force, live_day, places, topics, turn
from tests.service.test_resources import terminal, where

DAY = {turn(1, 500, 600): "1", turn(2, 620, 700): "1", turn(3, 510, 1100): "2"}


@pytest.fixture
def space(tmp_path):
    return at(live_day(tmp_path, DAY, 490, tracking=True, tow_after=300), 505)


def send(space, command, kind="gates", **values):
    space = space.reloaded()
    clerk = Clerk(space, space.live("gates"), kind=kind)
    return clerk.carry_out(convert({"values": values} | command, Command))


def bar_of(space, flight, kind="gates"):
    return next(own for own in bars_of(in_force(space, "gates").view(kind)) if own.flight == flight)


def panel(space, flight, kind="gates"):
    space = space.reloaded()
    return details(space, space.live("gates"), kind, bar_of(space, flight, kind))


def fill(space, flight, form, values):
    own = next(own for own in panel(space, flight)["forms"] if own["label"] == form)
    assert values.keys() <= {field["name"] for field in own["fields"]}
    return send(space, own["command"], **values)


def alerts(space):
    space = space.reloaded()
    return alert_list(space, space.live("gates"), "gates", "")


def test_one_press_reports_the_on_block_and_the_next_the_off_block(space):
    send(space, panel(space, "T1")["movement"]["command"])
    send(at(space.reloaded(), 610), panel(space, "T1")["movement"]["command"])
    flown = space.reloaded().scenario.turn["T1"]
    assert (flown.actual_arrival, flown.actual_departure) == (505, 610)
    assert panel(space, "T1")["movement"] is None
    assert ("Arrives", "08:25, XA10 (actual, scheduled 08:20)") in panel(space, "T1")["facts"]


def test_an_actual_time_that_is_emptied_is_taken_back(space):
    fill(space, "T1", "Actual times", {"arrival.actual": "08:15"})
    assert space.reloaded().scenario.turn["T1"].actual_arrival == 495
    fill(space, "T1", "Actual times", {"arrival.actual": ""})
    assert space.reloaded().scenario.turn["T1"].actual_arrival is None


def test_an_actual_time_to_come_is_refused(space):
    reply = fill(space, "T2", "Actual times", {"arrival.actual": "10:20"})
    assert (reply.tone, "has not come yet" in reply.text) == ("refused", True)


def test_another_aircraft_needs_a_known_type_or_a_size(space):
    with pytest.raises(GateplanError, match="Zeppelin is unknown"):
        fill(space, "T2", "Aircraft", {"arrival.aircraft": "Zeppelin"})
    fill(space, "T2", "Aircraft", {"arrival.aircraft": "Zeppelin", "arrival.size": "F"})
    assert space.reloaded().scenario.turn["T2"].size == "F"


def test_a_cancelled_departure_leaves_the_arrival(space):
    fill(space, "T2", "Status", {"departure.status": "cancelled"})
    lone = space.reloaded().scenario.turn["T2"]
    assert (lone.arrival, lone.assumed) == (620, "departure")


def test_the_ramps_stand_stands_even_where_it_clashes(space):
    fill(space, "T1", "Ramp’s stand", {"place": "2"})
    assert (places(space)["T1"], "conflict" in topics(space)) == ("2", True)


def test_a_long_stay_is_towed_at_the_time_that_is_typed(space):
    heard(at(space, 515), "XA30", "arrival", actual="08:30")
    fill(space, "T3", "Tow", {"time": "12:00", "place": "R"})
    stays = [own for own in in_force(space.reloaded(), "gates").allocations if own.flight == "T3"]
    assert [(own.place, own.start) for own in stays[:2]] == [("2", 510), ("R", 720)]


def test_a_remark_is_shown_in_the_panel(space):
    fill(space, "T2", "Remark", {"text": "Wheelchair"})
    assert panel(space, "T2")["notes"][0] == "Remark: Wheelchair"


def test_a_delay_before_the_arrival_is_refused(space):
    with pytest.raises(GateplanError, match="cannot depart before it arrives"):
        send(space, {"type": "retime", "flight": "T2", "end": 600})


def test_each_place_that_is_lit_takes_the_drop_and_no_other_does(space):
    lit = dict(prospects(space.adviser(space.live("gates")).mover, bar_of(space, "T2")))
    assert {place: own["state"] for place, own in lit.items()} == {
        "": "free",
        "2": "taken",
        "R": "free",
    }
    drop = {"type": "drop", "flight": "T2", "parts": PARTS}
    assert [send(space, drop | {"place": place}).tone == "done" for place in "2R"] == [False, True]


def test_the_first_fix_of_a_conflict_ends_it_and_is_logged(space):
    heard(space, "XA10", "arrival", actual="08:20")
    send(space, {"type": "retime", "flight": "T1", "end": 650})
    fix = alerts(space)[0]["ways"]["choices"][0]
    assert fix["label"] == "Move T2 to stand R"
    send(space, fix["command"])
    assert (places(space)["T2"], "conflict" in topics(space)) == ("R", False)
    (line,) = log_lines(space.reloaded(), "t2 MOVED")
    assert (line["text"], line["undoable"]) == ("Moved T2 from stand 1 to R", True)


def test_an_alert_that_is_hushed_comes_back_after_its_minutes(space):
    send(space, {"type": "retime", "flight": "T1", "end": 650})
    key = alerts(space)[0]["key"]
    send(space, {"type": "hush", "alert": key, "minutes": 10})
    for now, is_hushed in ((514, True), (516, False)):
        assert {own["key"]: own["hushed"] for own in alerts(at(space.reloaded(), now))}[
            key
        ] == is_hushed


def test_the_panel_of_a_belt_shows_the_stand_and_offers_the_other_belt(tmp_path):
    space = terminal(tmp_path)
    shown = panel(space, "T2", "belt")
    assert {("Stand", "1"), ("Boarding gate", "G1, 10:55–11:40")} <= set(shown["facts"])
    send(space, shown["choices"][0]["command"], "belt")
    assert where(space, "T2") == ("1", "G1", "Y")
