from datetime import date

import pytest

from gateplan.files import limits
from tests.files.said import SATURDAY, asked, column, said, stays
from tests.helpers import read

MARCH = date(2026, 3, 1), date(2026, 3, 31)


@pytest.mark.parametrize(
    ("header", "flies", "does_not"),
    [
        (
            "Eff Date,Disc Date,Op Days",
            "2026-03-01,2026-03-14,.....67",
            "2026-03-15,2026-03-29,1234567",
        ),
        ("From,To,Days", "01MAR26,28MAR26,1234567", "01MAR26,28MAR26,12345.."),
        ("Valid from,Valid to,Frequency", "25OCT,28MAR,Daily", "29MAR,24OCT,Daily"),
        ("Start date,End date", "2026-03-14,", "2026-03-01,2026-03-13"),
        ("Period,DOW", "01MAR26-28MAR26,6", "2026-04-01 to 2026-04-30,6"),
        ("Day", "Saturday", "Mon"),
        ("Mon,Tue,Wed,Thu,Fri,Sat,Sun", ",,,,,x,", "Y,Y,Y,Y,Y,N,Y"),
    ],
)
def test_a_row_counts_on_its_own_days_only(header, flies, does_not):
    text = f"Flight,STA,STD,{header}\nQZ1,0700,0745,{flies}\nQY1,1010,1100,{does_not}"
    assert asked(read(text)) == ["days"]
    assert stays(read(text, days=(SATURDAY,))) == ["14 07:00-14 07:45"]


def test_a_dated_list_may_name_the_weekday():
    assert stays(read("Day,Date,STA,STD\nSat,2026-03-14,7:00,8:00")) == ["14 07:00-14 08:00"]


def test_a_period_has_both_its_ends_and_the_night_stops_into_it():
    text = "id,STA,STD,Days\nA,22:00,06:00,.....6.\nB,07:00,08:00,.2....."
    reading = read(text, period=MARCH)
    assert stays(reading)[0] == "28 22:00-01 06:00"
    assert stays(reading)[-1] == "31 07:00-31 08:00"
    assert len(set(column(reading, "id"))) == 10


def dated(days, each):
    rows = (f"2026-03-{day:02} 07:{n:02},08:30" for day in range(1, days + 1) for n in range(each))
    return "\n".join(["arrival,departure", *rows])


def test_the_limit_counts_the_flights_that_are_kept(monkeypatch):
    monkeypatch.setattr(limits, "TURNS", 10)
    assert "the limit is 10" in said(read(dated(20, 10)))
    assert len(stays(read(dated(20, 10), days=(SATURDAY,)))) == 10


def test_too_many_flights_are_refused_before_the_later_rows_are_read(monkeypatch):
    monkeypatch.setattr(limits, "TURNS", 10)
    assert asked(read(dated(2, 6) + "\nsoon,later")) == ["days"]
    assert len(read(dated(2, 6) + "\nsoon,later").problems) == 1


def test_in_a_period_the_limit_is_for_each_day(monkeypatch):
    monkeypatch.setattr(limits, "TURNS", 10)
    assert len(stays(read(dated(20, 10), period=MARCH))) == 200
    assert "10 flights in a day" in said(read(dated(2, 11), period=MARCH))
