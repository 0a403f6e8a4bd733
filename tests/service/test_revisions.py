from dataclasses import replace

import pytest

from gateplan.checking.plan import Origin, Plan
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.live import days
from gateplan.service.edits import Revise, Swap
from tests.helpers import plan, read
from tests.service.days import DAY, after, at, live, news, revision, saved, settled

STANDS = "stand\n1\n2\n3\n"
# Each has its id, its day, its flights and its times. The last two stay the night.
MONDAY = [("T1", "XA1", "08:00", "XA2", "09:00"), ("T2", "XA3", "21:00", "XA4", "06:00"),
          ("T3", "XA5", "22:00", "XA6", "07:00")]  # fmt: skip


def schedule(day, *, own_ids, dated):
    header = "id," * own_ids + "date," * dated + "flight_in,arrival,flight_out,departure\n"
    rows = (f"{id}," * own_ids + f"2027-06-0{day}," * dated + ",".join(row) for id, *row in MONDAY)
    return header + "\n".join(rows)


@pytest.mark.parametrize("own_ids", [False, True])
@pytest.mark.parametrize("dated", [False, True])
@pytest.mark.parametrize("pinned", [False, True])
@pytest.mark.parametrize("keep_entries", [False, True])
def test_the_days_own_file_leaves_the_aircraft_that_stayed_the_night(
    tmp_path, own_ids, dated, pinned, keep_entries
):
    monday, tuesday = (schedule(day, own_ids=own_ids, dated=dated) for day in (7, 8))
    first = plan(read({"flights.csv": monday, "stands.csv": STANDS}).accepted(), "utility")
    day = days.after(read(tuesday).accepted(), first)
    if not pinned:
        day = replace(day, turns=tuple(replace(turn, pinned="") for turn in day.turns))
    places = plan(day, "utility").places
    space = saved(tmp_path, day, gates=places)
    space = after(space, Revise("again", read(tuesday).accepted(), keep_entries))
    assert (len(space.scenario.turns), space.waiting, live(space)) == (5, None, [places])

    later = read(tuesday.replace("09:00", "09:10")).accepted()
    space = after(space, Revise("later", later, keep_entries))
    assert (len(space.waiting.differences), len(space.asked.turns)) == (1, 5)


def test_a_file_that_changes_only_a_destination_keeps_the_delay(tmp_path):
    turn = Turn("A", 480, 600, destination="LHR")
    space = saved(tmp_path, replace(DAY, turns=(turn,)), gates={"A": "1"})
    space = settled(space, news("A", delay=45))
    [turn] = settled(space, revision(replace(turn, destination="LGW"))).scenario.turns
    assert (turn.arrival, turn.departure, turn.destination) == (525, 645, "LGW")


def test_without_dates_a_time_just_after_midnight_is_the_next_morning(tmp_path):
    def file(times):
        text = f"id,arrival,departure\nA,08:00,09:00\nB,{times}\n"
        return read({"flights.csv": text, "stands.csv": STANDS}).accepted()

    space = at(saved(tmp_path, file("23:50,05:00"), gates={"A": "1", "B": "2"}), 1200)
    space = settled(space, Revise("late", file("00:30,05:00")))
    turn = space.scenario.turn["B"]
    assert (turn.arrival, turn.departure, live(space)[0]["B"]) == (1470, 1740, "2")


def test_an_aircraft_that_leaves_after_midnight_is_not_taken_for_that_evenings():
    day = replace(DAY, turns=(Turn("N", 1240, 1445, "X1", "X2"),))
    file = Scenario((Turn("M", 1300, 1435, "X1", "X2"),))
    tomorrow = days.after(file, Plan(day, "gates", {"N": "2"}, Origin("auto")))
    assert [(t.id, t.departure, t.pinned) for t in tomorrow.turns] == [
        ("N", 5, "2"),
        ("M", 1435, ""),
    ]


def test_a_swap_outlasts_a_file_that_says_nothing_new_even_if_its_other_half_is_cancelled(tmp_path):
    turns = (Turn("A", 480, 600, "X1", "X2"), Turn("B", 500, 700, "Y1", "Y2"))
    space = saved(tmp_path, replace(DAY, turns=turns), gates={"A": "1", "B": "2"})
    space = settled(settled(space, Swap("swap", "A", "B")), news("B", cancelled=True))
    space = settled(space, revision(*(replace(turn, destination="LHR") for turn in turns)))
    assert [(t.id, t.flight_out, t.departure) for t in space.scenario.turns] == [("A", "Y2", 700)]


@pytest.mark.parametrize("own_ids", [False, True])
def test_on_the_second_day_a_time_after_midnight_is_tonights_flight(tmp_path, own_ids):
    def file(arrival):
        text = "id," * own_ids + "flight_in,arrival,flight_out,departure\n"
        text += (
            "T1," * own_ids + f"XB1,{arrival},XB2,05:00\n" + "T2," * own_ids + "XA1,08:00,XA2,09:00"
        )
        return read({"flights.csv": text, "stands.csv": STANDS}).accepted()

    day = days.after(file("23:50"), plan(file("23:50"), "utility"))
    space = saved(tmp_path, day, gates=plan(day, "utility").places)
    turns = settled(at(space, 1200), Revise("late", file("00:30"))).scenario.turns
    assert sorted((t.arrival, t.departure) for t in turns) == [(-10, 300), (480, 540), (1470, 1740)]


@pytest.mark.parametrize("day", ["2027-03-27", "2027-10-30"])
def test_a_file_without_dates_keeps_its_clock_times_when_the_clocks_change(tmp_path, day):
    dated = read(f"id,date,arrival,departure\nA,{day},23:50,05:00\n", time_zone="Europe/Paris")
    late = read("id,arrival,departure\nA,00:30,05:00\n").accepted()
    scenario = settled(saved(tmp_path, dated.accepted()), Revise("late", late)).scenario
    [turn] = scenario.turns
    assert (turn.arrival, scenario.calendar.hours(turn.departure)) == (1470, "05:00")


def test_a_length_that_an_earlier_release_did_not_know_takes_back_no_change_of_aircraft(tmp_path):
    file = read("id,arrival,departure,aircraft\nA,08:00,09:00,738\nB,10:00,11:00,320\n").accepted()
    old = replace(file, turns=tuple(replace(turn, length=None) for turn in file.turns))
    space = settled(saved(tmp_path, old), news("A", aircraft="77W"))
    space = after(space, Revise("again", file))
    assert (space.waiting, space.scenario.turn["A"].aircraft) == (None, "77W")
