import pytest

from tests.files.said import said, stays
from tests.helpers import read

FLIGHTS = "Flight,STA,STD\nQZ1,07:00,07:45\n"


def stands(text):
    return read({"flights.csv": FLIGHTS, "stands.csv": text})


@pytest.mark.parametrize(
    "line",
    [
        ",hh:mm,hh:mm", "Morning wave,,", "Terminal 1", "Total,1,", "-----,-----,-----", "Page 1 of 3",
        "* times are local, and may change", "Source: statistics office", "Provided by the statistics office",
    ],
)  # fmt: skip
def test_a_line_of_text_is_no_flight_and_is_named(line):
    reading = read(f"Flight,STA,STD\n{line}\nQZ1,07:00,07:45\n")
    assert stays(reading) == ["07:00-07:45"]
    assert "row 2" in said(reading)


def test_a_flight_that_lacks_its_times_is_asked_about():
    assert [problem.row for problem in read(FLIGHTS + "QZ 3,,\n").problems] == [3, 3]


@pytest.mark.parametrize(
    "line",
    [
        "Pier A,,", "Remote apron,,", "Terminal 2,,", "CONTACT STANDS,,", "-,yes/no,A-F", "Total,2,",
        "* Stand 2 is closed on Sundays,,", "Note: stand 2 is narrow, take care,", "Stand 2 is closed on Sundays",
    ],
)  # fmt: skip
@pytest.mark.parametrize("header", ["Stand,Bridge,Max size", "stand,bridge,max_size"])
def test_a_heading_or_a_note_is_no_stand(header, line):
    assert list(stands(f"{header}\n{line}\nA1,yes,C\nA2,no,E").accepted().stand) == ["A1", "A2"]


@pytest.mark.parametrize("name", ["A3", "7", "Cargo 2", "Apron 2"])
def test_a_name_alone_is_a_stand_with_no_limits(name):
    assert name in stands(f"Stand,Bridge\nA1,yes\nApron 1,no\n{name},").accepted().stand


def test_a_lone_word_could_be_either_so_the_planner_is_asked():
    [problem] = stands("Stand,Bridge\nNorth,\nA1,yes").problems
    assert (problem.row, problem.value) == (2, "North")


def test_units_are_taken_from_their_row():
    assert stands("Stand,Max span\n,ft\nA1,118").accepted().stands[0].width == 35.97


def test_headings_give_the_leg_and_the_date():
    text = """Time,Flight
        Saturday 14 March 2026,
        Arrivals,
        22:00,QZ1
        Sunday 15 March 2026,
        Departures,
        06:30,QZ2"""
    assert stays(read(text)) == ["14 22:00-15 06:30"]
