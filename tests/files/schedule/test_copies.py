import pytest

from tests.files.said import column, said
from tests.helpers import read


def arrivals(header, *rows):
    return read({"arrivals.csv": "\n".join([f"Flight,Time,{header}", *rows])})


@pytest.mark.parametrize(
    ("header", "copy", "original"),
    [
        ("Main flight", "QZ101", "QZ101"),
        ("Operated as", "QZ 0101", ""),
        ("Reg", "ZZAAA", "ZZ-AAA"),
        ("Codeshares", "", "QY71 QX91"),
        ("Codeshare", "Y", "N"),
        ("Remark", "Operated by QZ", ""),
    ],
)
def test_a_marketing_row_is_the_same_aircraft(header, copy, original):
    rows = [f"QY71,07:00,{copy}", f"QZ101,07:00,{original}"]
    reading = arrivals(header, *(rows[::-1] if header in ("Reg",) else rows))
    assert column(reading, "id") == ["QZ101"]
    assert "1 codeshare copy" in said(reading)


def test_copies_of_a_flight_that_is_not_listed_become_that_flight():
    reading = arrivals("Main flight", "QY7101,07:00,QZ101", "QX9101,07:00,QZ101")
    assert (column(reading, "id"), column(reading, "airline")) == (["QZ101"], ["QZ"])


def test_a_board_with_no_marks_shows_itself_by_how_often_rows_coincide():
    rows = ["QY7101,07:00,BBB", "QZ101,07:00,BBB", "QZ201,08:00,CCC", "QX9201,08:00,CCC"]
    assert column(arrivals("From", *rows), "id") == ["QZ101", "QZ201"]


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [("From", "BBB", "BBB"), ("Reg", "TBA", "TBA"), ("From,Reg", "BBB,ZZ-AAA", "BBB,ZZ-AAB"), ("Codeshare", "N", "N")],
)  # fmt: skip
def test_two_aircraft_may_land_in_one_minute(header, first, second):
    assert len(column(arrivals(header, f"QZ1,07:00,{first}", f"QY1,07:00,{second}"), "id")) == 2


def test_a_repeated_row_counts_once_but_rows_with_no_name_are_all_aircraft():
    reading = read("Flight,STA,STD\nQZ1,07:00,08:00\nQZ1,07:00,08:00")
    assert column(reading, "id") == ["QZ1"]
    assert "repeated row" in said(reading)
    assert column(read("STA,STD\n07:00,08:00\n07:00,08:00"), "id") == ["T1", "T2"]


@pytest.mark.parametrize(
    ("header", "copy", "original"),
    [("Flight type", "Codeshare", "Operating"), ("Role", "Marketing", "Main"), ("Operating", "N", "Y")],
)  # fmt: skip
def test_a_column_that_says_which_is_which_marks_the_copies(header, copy, original):
    others = [f"QW{n},1{n}:00,CCC,{original}" for n in range(9)]
    reading = arrivals(
        f"From,{header}", f"QY7,07:00,BBB,{copy}", f"QZ1,07:00,BBB,{original}", *others
    )
    assert column(reading, "id")[:2] == ["QZ1", "QW0"]


@pytest.mark.parametrize(
    ("own", "other", "flown"),
    [
        ("QZ1,07:00,,,Cancelled", "QX7001,07:00,QZ1,,", []),
        ("QZ1,07:00,,ZZ-AAA,Diverted", "QX7001,07:00,,ZZ-AAA,", []),
        ("QZ1,07:00,,,Cancelled", "QZ1,07:00,,,", []),
        ("QZ1,07:00,,,Cancelled", "QZ1,07:00,,,Landed", ["QZ1"]),
        ("QZ1,07:00,,ZZ-AAA,Cancelled", "QZ9,07:00,,ZZ-AAA,", ["QZ9"]),
        ("QZ1,07:00,,,", "QX7001,07:00,QZ1,,Cancelled", ["QZ1"]),
    ],
)
def test_a_copy_that_says_nothing_shares_its_flights_fate(own, other, flown):
    for rows in ([own, other], [other, own]):
        reading = arrivals("Operated by,Reg,Status", *rows, "QW1,12:00,,,")
        assert column(reading, "id") == [*flown, "QW1"]


def test_merging_keeps_what_only_one_row_has():
    reading = arrivals("Reg,Aircraft,Gate", ",07:00,ZZ-AAA,320,", "QZ1,07:00,ZZ-AAA,,12")
    [turn] = reading.accepted().turns
    assert (turn.flight_in, turn.aircraft, turn.stand) == ("QZ1", "320", "12")
