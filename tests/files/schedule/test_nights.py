from datetime import date

import pytest

from tests.files.said import column, said, stays
from tests.helpers import read

HEADER = "Arr flight,STA,Dep flight,STD"


def turns(rows, more="", **options):
    return read(f"{HEADER}{more}\n{rows}", **options)


def times(reading):
    """Each turn's two times, the assumed one included."""
    scenario = reading.accepted()
    return sorted((scenario.clock(t.arrival), scenario.clock(t.departure)) for t in scenario.turns)


@pytest.mark.parametrize(
    "word", ["RON", "R.O.N.", "night stop", "N/S", "O/N", "Overnight", "Übernachtung", "(RON)"]
)
@pytest.mark.parametrize(
    "rows", ["QZ1,21:15,{0},\n{0},,QY2,05:30", "QZ1,21:15,,{0}\n,{0},QY2,05:30"]
)
def test_a_night_stop_holds_its_stand_until_or_from_midnight(word, rows):
    reading = turns(rows.format(word))
    assert times(reading) == [("00:00", "05:30"), ("21:15", "00:00+1")]
    assert column(reading, "assumed") == ["arrival", "departure"]
    assert "row 2, row 3" in said(reading)
    assert "60 minutes" not in said(reading)


def test_a_remark_may_say_why_the_departure_is_blank():
    assert times(turns("QZ1,21:15,,,Night stop", ",Remark")) == [("21:15", "00:00+1")]


def test_an_aircraft_that_goes_to_the_hangar_frees_its_stand():
    assert times(turns("QZ1,21:15,Hangar,")) == [("21:15", "22:15")]


def test_a_late_night_stop_is_no_shorter_than_any_other_stay():
    assert times(turns("QZ1,23:50,RON,")) == [("23:50", "00:50+1")]


def test_a_night_stop_is_paired_with_the_morning_and_not_with_the_evening():
    rows = "QZ1,19:00,RON,,2026-03-14\n,,QZ2,21:00,2026-03-14\nRON,,QZ4,06:00,2026-03-15"
    assert stays(turns(rows, ",Date")) == ["14 19:00-15 06:00", "-14 21:00"]


def test_a_night_stop_belongs_to_its_own_day():
    rows = "QZ1,19:00,RON,,2026-03-14\nQY1,07:00,QY2,08:00,2026-03-15"
    assert column(turns(rows, ",Date", days=(date(2026, 3, 15),)), "id") == ["QY1/QY2"]


def test_a_departure_just_before_its_arrival_is_doubted():
    reading = turns(
        "QZ1,22:00,QZ2,06:00\nQY1,15:00,QY2,14:50\nQX1,15:00,QX2,14:50+1\nQW1,7:00,QW2,8:00"
    )
    assert "flights.csv, row 3, column STD:" in said(reading)


@pytest.mark.parametrize(
    ("header", "none", "one"),
    [("Night stops", "0", "1"), ("Overnight indicator", "", "1"), ("Night stops", "N", "Y")],
)
def test_a_count_of_nights_moves_the_departure(header, none, one):
    reading = turns(f"QZ1,07:00,QZ2,08:00,{none}\nQY1,09:00,QY2,10:00,{one}", f",{header}")
    assert stays(reading) == ["07:00-08:00", "09:00-10:00+1"]


def test_the_night_before_a_lone_departure_does_not_move_it():
    assert times(turns(",,QZ2,06:00,1", ",Nights")) == [("00:00", "06:00")]


@pytest.mark.parametrize(
    ("header", "row"), [("Overnight", "QZ1,09:00,QZ2,10:00,1"), ("Nights", "QZ1,00:30,QZ2,06:00,1")]
)
def test_a_night_that_the_times_do_not_bear_out_is_doubted(header, row):
    assert f"row 2, column {header}:" in said(turns(row, f",{header}"))
