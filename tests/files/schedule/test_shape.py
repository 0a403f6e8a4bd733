import pytest

from tests.files.said import asked, column, said, stays
from tests.helpers import read

LEGS = """Date,Flight,From,To,Reg,STD,STA
    2026-03-14,QZ1,BBB,AAA,ZZ-AAA,05:30,07:00
    2026-03-14,QZ2,AAA,CCC,ZZ-AAA,07:45,09:15
    2026-03-14,QZ3,CCC,AAA,ZZ-AAA,22:30,00:20
"""


def test_legs_are_read_at_the_airport_that_all_of_them_touch():
    reading = read(LEGS)
    assert stays(reading) == ["14 07:00-14 07:45", "15 00:20-"]
    assert (column(reading, "origin"), column(reading, "destination")) == (
        ["BBB", "CCC"],
        ["CCC", ""],
    )


@pytest.mark.parametrize(
    "text",
    [
        "Flight,Route,STD,STA\nQZ1,BBB-AAA,05:00,07:00\nQZ2,AAA-CCC,08:00,10:00",
        "Flight,DEP,ARR,STD,STA\nQZ1,BBB,AAA,05:00,07:00\nQZ2,AAA,CCC,08:00,10:00",
        "id,origin,destination,departure,arrival\nQZ1,BBB,AAA,05:00,07:00\nQZ2,AAA,CCC,08:00,10:00",
        "Flight,IsDeparting,Time\nQZ1,N,07:00\nQZ2,Y,08:00",
        "Flight,I/O,Time\nQZ1,I,07:00\nQZ1,TOW,07:30\nQZ2,O,08:00",
        "Flight,STA,Ground time\nQZ1,07:00,1:00",
    ],
)
def test_other_ways_to_write_one_stay(text):
    assert stays(read(text)) == ["07:00-08:00"]


def test_a_column_may_count_the_days_to_the_second_time():
    assert stays(read("Flight,STA,STD,Day offset\nQZ1,07:00,08:00,1")) == ["07:00-08:00+1"]


def test_a_network_needs_its_airport_named():
    network = LEGS + "2026-03-14,QZ4,DDD,EEE,ZZ-AAB,10:00,11:00"
    assert asked(read(network)) == asked(read(network, airport="ZZZ")) == ["airport"]
    assert stays(read(network, airport="ccc")) == ["14 09:15-14 22:30"]


@pytest.mark.parametrize(
    "text",
    [
        "Flight in,Flight out,From,To,STA,STD\nQZ1,QZ2,BBB,CCC,07:00,07:45",
        "Flight,From,To,STA,STD\nQZ1,BBB,CCC,07:00,07:45",
        "Arr flight,A/D,STA,Dep flight,A/D,STD\nQZ1,A,07:00,QZ2,D,07:45",
        "Flight,A/D,STA,A/D,STD\nQZ1,A,07:00,D,07:45",
    ],
)
def test_a_row_with_both_times_is_otherwise_a_turn(text):
    assert stays(read(text)) == ["07:00-07:45"]


@pytest.mark.parametrize(
    ("names", "arrivals", "departures"),
    [
        (("day-arrive", "day-depart"), "time,flight\n07:00,QZ1", "time,flight\n07:45,QZ2"),
        (("a", "b"), "time,flight,from\n07:00,QZ1,BBB", "time,flight,to\n07:45,QZ2,BBB"),
        (("arrivals", "departures"), "flight,STD,STA\nQZ1,05:30,07:00", "flight,STD,STA\nQZ2,07:45,09:15"),
        (("inbound", "outbound"), "flight,sched,schedDep\nQZ1,07:00,01:30", "flight,sched,schedArr\nQZ2,07:45,18:00"),
        (("a", "b"), "flight,origin,STD,STA\nQZ1,BBB,05:30,07:00", "flight,dest,STD,STA\nQZ2,BBB,07:45,09:15"),
    ],
)  # fmt: skip
def test_arrivals_and_departures_in_two_files(names, arrivals, departures):
    assert stays(read({f"{names[0]}.csv": arrivals, f"{names[1]}.csv": departures})) == [
        "07:00-07:45"
    ]


def test_a_list_that_does_not_say_its_leg_is_asked_about():
    files = {"a.csv": "time,flight\n07:00,QZ1", "b.csv": "time,flight\n07:45,QZ2"}
    assert asked(read(files)) == ["direction", "direction"]
    assert stays(read(files, sheets={"a": "arrivals", "b.csv": "departures"})) == ["07:00-07:45"]


def test_the_days_first_departure_and_last_arrival_need_stands_too():
    text = "Arr flight,STA,Dep flight,STD\n,,QZ0,06:00\nQZ1,07:00,QZ2,07:45\nQY1,9:00,QY2,9:30\nQZ9,22:30,N/S,"
    assert stays(read(text)) == ["-06:00", "07:00-07:45", "09:00-09:30", "22:30-"]


def test_a_flight_whose_time_was_forgotten_is_no_open_end():
    text = "Arr flight,STA,Dep flight,STD\nQZ1,07:00,QZ2,07:45\nQY1,9:00,QY2,"
    assert [(problem.row, problem.column) for problem in read(text).problems] == [(3, "STD")]


def test_two_lists_above_each_other():
    text = (
        "ARRIVALS\nFlight,STA,Type\nQZ1,07:00,A320\n\nDEPARTURES\nType,Flight,STD\nA320,QZ2,07:45"
    )
    assert (stays(read(text)), column(read(text), "arrival_type")) == (["07:00-07:45"], [""])


def test_two_lists_beside_each_other():
    text = (
        "Flight,STA,,Flight,STD\nQZ1,07:00,,QY0,06:00\nQY1,10:10,,QZ2,07:45\nQX1,14:30,,QY2,11:00"
    )
    assert stays(read(text)) == ["-06:00", "07:00-07:45", "10:10-11:00", "14:30-"]
    assert "side by side" in said(read(text))


def test_a_legs_gate_and_terminal_are_those_at_this_end():
    text = """Flight,From,To,STD,Dep gate,Dep terminal,STA,Arr gate,Arr terminal
        QZ1,BBB,AAA,05:30,X9,5,07:00,A1,1
        QY2,AAA,CCC,07:45,,2,09:15,Y7,3"""
    assert (column(read(text), "stand"), column(read(text), "terminal")) == (["", "A1"], ["2", "1"])
