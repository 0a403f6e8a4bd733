import pytest

from tests.files.said import column, said, stays
from tests.helpers import read


@pytest.mark.parametrize(
    ("header", "flown", "absent"),
    [
        ("Status", "Landed", "Cancelled"), ("last_status", "Arrived 10:04", "Diverted"),
        ("flightStates", "['ARR']", "['CNX']"), ("OPS_STATUS", "SCH", "CX"), ("Situação Voo", "REALIZADO", "CANCELADO"),
        ("Cancelled", "0", "1"), ("CANCELLED", "0.00", "1.00"), ("is_cancelled", "False", "True"),
        ("Diverted", "N", "Y"), ("Bemerkung", "", "gestrichen"), ("Info", "", "Cancelled"),
        ("ETA", "10:05", "CANCELLED"), ("Equipment", "320", "BUS"), ("Aircraft", "A320", "Train"),
        ("CancellationCode", "", "B"), ("Flight cancelled", "No", "Yes"), ("Service type", "J", "U"),
    ],
)  # fmt: skip
def test_a_flight_that_does_not_come_is_left_out_and_listed(header, flown, absent):
    reading = read(f"Flight,STA,STD,{header}\nQZ1,10:00,11:00,{flown}\nQY1,12:00,13:00,{absent}")
    assert column(reading, "id") == ["QZ1"]
    assert "QY1 (row 3)" in said(reading)


def test_a_cancelled_row_needs_no_times():
    assert stays(read("Flight,STA,STD,Status\nQZ1,10:00,11:00,\nQY1,soon,,CNL")) == ["10:00-11:00"]


def test_one_leg_of_a_turn_may_be_cancelled():
    text = "Flight in,STA,Status,Flight out,STD,Status\nQZ1,10:00,Landed,QZ2,11:00,Cancelled"
    assert stays(read(text)) == ["10:00-"]


def test_a_leg_that_was_diverted_did_leave():
    text = "Flight,From,To,STD,STA,Diverted\nQZ2,AAA,BBB,07:45,09:00,1\nQY1,CCC,AAA,08:00,10:00,1"
    assert stays(read(text)) == ["-07:45"]


def test_a_remark_that_only_mentions_it_keeps_the_flight_with_a_warning():
    reading = read("Flight,STA,STD,Remarks\nQZ1,10:00,11:00,Replaces cancelled QZ9")
    assert stays(reading) == ["10:00-11:00"]
    assert "QZ1 (row 2)" in reading.warnings[0]


@pytest.mark.parametrize("row", ["QZ1,10:00,11:00,Cancelled", "QZ1,soon,11:00,"])
def test_no_flight_left_is_bad_input(row):
    reading = read(f"Flight,STA,STD,Status\n{row}")
    assert not reading.skippable
    assert "no flights are left" in said(reading)


def test_each_cancelled_flight_of_a_turn_is_named_and_counted():
    reading = read(
        "Arr Flight,STA,Arr Status,Dep Flight,STD,Dep Status\n"
        "QZ1,07:00,Landed,QZ2,08:00,Cancelled\n"
        "QY3,09:00,Cancelled,QY4,10:00,On time\n"
        "QZ7,13:00,CNL,QZ8,14:00,CNL"
    )
    assert "QZ2 (row 2), QY3 (row 3), QZ7 (row 4), QZ8 (row 4)." in said(reading)
    assert reading.omissions == "Left out: 4 cancelled flights."


@pytest.mark.parametrize("header", ["Status", "Remark"])
@pytest.mark.parametrize("word", ["Suspended", "Soppresso", "vervallen", "Supprimé", "fällt aus"])
def test_other_words_for_cancelled(header, word):
    reading = read(f"Flight,STA,STD,{header}\nQZ1,10:00,11:00,\nQY1,12:00,13:00,{word}")
    assert column(reading, "id") == ["QZ1"]


def test_something_else_may_be_suspended():
    reading = read("Flight,STA,STD,Status\nQZ1,10:00,11:00,Boarding suspended")
    assert column(reading, "id") == ["QZ1"]
    assert "QZ1 (row 2)" in reading.warnings[0]


@pytest.mark.parametrize("status", ["Postponed", "Not confirmed", "7"])
def test_an_unknown_status_keeps_the_flight_with_a_warning(status):
    reading = read(f"Flight,STA,STD,Status\nQZ1,10:00,11:00,{status}")
    assert "column Status" in reading.warnings[0]
    assert f"'{status}' (row 2)" in reading.warnings[0]


@pytest.mark.parametrize(
    "status",
    ["On time", "Landed", "Delayed", "Departed 08:12", "OK", "-", "Pünktlich", "À l'heure", "SCH"],
)
def test_an_ordinary_status_gives_no_warning(status):
    assert not read(f"Flight,STA,STD,Status\nQZ1,10:00,11:00,{status}").warnings
