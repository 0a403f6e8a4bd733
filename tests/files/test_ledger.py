"""No row is dropped in silence, and no file that gives nothing is taken."""

import pytest

from gateplan.files.ledger import Reason
from tests.files.said import SATURDAY, column, said, stays
from tests.helpers import read

BOARD = """Board for the apron office
Date,Flight,A/D,Time,Airport,Status
,,,hh:mm,,
2026-03-14,QZ1,A,07:00,BBB,
2026-03-14,QZ1,A,07:00,BBB,
2026-03-14,QX7001,A,07:00,BBB,Codeshare
Date,Flight,A/D,Time,Airport,Status
2026-03-14,QZ2,D,08:00,BBB,
2026-03-14,QY1,A,09:00,CCC,Cancelled
2026-03-14,QY3,Tow,09:30,,
2026-03-15,QW1,A,12:00,DDD,
Total,6,,,,
"""
FLIGHTS = "Flight,STA,STD\nQZ1,07:00,08:00\n"


def test_every_row_is_used_merged_or_set_aside():
    reading = read(BOARD, days=(SATURDAY,))
    assert column(reading, "id") == ["QZ1/QZ2"]
    assert sorted((a.row, a.reason, a.merged_into) for a in reading.asides) == [
        (1, Reason.TITLE, None), (3, Reason.UNITS, None), (5, Reason.REPEAT, 4), (6, Reason.CODESHARE, 4),
        (7, Reason.HEADER, None), (9, Reason.CANCELLED, None), (10, Reason.TOW, None),
        (11, Reason.OTHER_DAY, None), (12, Reason.TOTAL, None),
    ]  # fmt: skip


@pytest.mark.parametrize(("row", "flight"), [(6, "QX7001"), (9, "QY1")])
@pytest.mark.parametrize("sheet", ["", "flights", "Flights.csv"])
def test_the_planner_overrules(row, flight, sheet):
    assert flight in column(read(BOARD, keep_rows=((sheet, row),)), "flight_in")
    assert flight not in column(read(BOARD, keep_rows=(("other", row),)), "flight_in")


def test_a_whole_row_is_data_whatever_its_first_word():
    reading = read({
        "flights.csv": "Flight,STA,STD\nSUM 4,700,800\nKey 7,0900,1000\nTotal,2,2\n",
        "stands.csv": "Stand,Bridge,Max span\nTotal 1,yes,\nKey West,,36\nTotal,2,\n",
        "rules.csv": "Name,Rule,Value\nTotal ban on haste,buffer,20\n* see the manual,,\n",
    })  # fmt: skip
    assert stays(reading) == ["07:00-08:00", "09:00-10:00"]
    assert list(reading.scenario.stand) == ["Total 1", "Key West"]
    assert [rule.name for rule in reading.scenario.rules] == ["Total ban on haste"]


@pytest.mark.parametrize(
    "files",
    [
        {"flights.csv": "Flight,STA,STD\n"},
        {"flights.csv": "arrival,departure\n"},
        {"flights.csv": "Flight,STA,STD\nNo flights today,,\n", "stands.csv": "stand\n1"},
        {"arrivals.csv": "Flight,STA\nQZ1,07:00\n", "departures.csv": "Flight,STD\n"},
        {"flights.csv": FLIGHTS, "stands.csv": "stand,bridge\n1,kind 1\n2,kind 2\n"},
        {"flights.csv": FLIGHTS, "counters.csv": "counter,cost\n1,dear\n"},
    ],
)
def test_a_file_that_gives_nothing_is_refused(files):
    assert not read(files).skippable


@pytest.mark.parametrize("name", ["stands.csv", "gates.csv", "apron.csv"])
def test_a_stand_table_alone_starts_an_airport(name):
    reading = read({name: "Stand,Bridge\nA1,yes\nR1,no\n"})
    assert (reading.is_an_airport, list(reading.accepted().stand)) == (True, ["A1", "R1"])


def test_an_airport_keeps_its_dated_closures():
    closures = "stand,from,to\nA1,2026-03-14 07:00,2026-03-14 09:00"
    airport = read({"stands.csv": "stand\nA1", "closures.csv": closures}).accepted()
    assert (airport.day, airport.closed(stand="A1")) == (SATURDAY, [(420, 540)])


@pytest.mark.parametrize(("last", "turns"), [("QY1,09:00,10:4", 1), ("QY1,09:00,10:45", 2)])
def test_a_file_that_stops_in_a_row_is_reported(last, turns):
    text = f"Flight,STA,STD,Type\nQZ1,07:00,08:00,320\n{last}"
    assert len(stays(read(text))) == turns
    assert "ends in the middle of row 3" in read(text).warnings[0]
    assert not read(f"{text}\n").warnings


@pytest.mark.parametrize("time", ["00:00", "0000", "0:00:00", "2026-03-14 00:00"])
def test_midnight_for_both_times_is_no_stay(time):
    reading = read(f"Date,Flight,STA,STD\n2026-03-14,QZ1,0700,0800\n2026-03-14,QY1,{time},{time}")
    assert column(reading, "id") == ["QZ1"]
    assert "00:00 for both times" in reading.warnings[0]


@pytest.mark.parametrize("header", ["Linked ref", "Gate used before", "Old status", "Tail B"])
def test_an_important_column_that_was_not_used_is_a_warning(header):
    text = f"Flight,STA,STD,Status,{header}\nQZ1,07:00,08:00,OK,"
    assert not read(text).warnings
    assert header in "".join(read(f"{text}X", columns={"remark": ""}).warnings)


@pytest.mark.parametrize(
    ("table", "text", "label"),
    [
        ("stands", "stand,arrival_types\nA1,Swing\nA2,I", "type 'Swing' (stand A1)"),
        ("stands", "stand,priority\nA1,Quartz", "airline 'Quartz'"),
        ("stands", "stand\nB1", "stands that the airport lacks: A1"),
        ("rules", "rule,stands,airline\nnever,A11,QZ", "No stand or group is called A11"),
        ("rules", "name,rule,stands,airline\nNo,never,A1,QZZ", "No flight matches the rule “No”"),
    ],
)
def test_a_label_that_matches_nothing_is_a_warning(table, text, label):
    flights = "arrival,departure,airline,arrival_type,stand\n07:00,08:00,QZ,D,A1"
    files = {"flights.csv": flights, "stands.csv": "stand\nA1"}
    assert not read(files).warnings
    assert label in read(files | {f"{table}.csv": text}).warnings[0]


def test_a_file_with_times_that_was_left_out_is_a_warning():
    reading = read({"flights.csv": FLIGHTS, "more.csv": "a,b\n09:00,10:00"})
    assert "Check this: more.csv was left out" in said(reading)
