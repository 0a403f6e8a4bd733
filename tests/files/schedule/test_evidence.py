"""The order of evidence in pairing, and the stands that a list names."""

import pytest

from tests.files.said import column, said, stays
from tests.helpers import read

MOVEMENTS = ("QZ1,A,07:00", "QZ3,A,07:20", "QZ4,D,08:10", "QZ2,D,11:00")
NESTED, IN_ORDER = ["07:00-11:00", "07:20-08:10"], ["07:00-08:10", "07:20-11:00"]


def movements(header, *cells):
    rows = map(",".join, zip(MOVEMENTS, cells, strict=True))
    return read("\n".join([f"Flight,A/D,Time,{header}", *rows]))


@pytest.mark.parametrize("header", ["Link ID", "Link no", "Turnaround key", "Visit", "UAID"])
def test_a_shared_id_pairs_whatever_its_header(header):
    reading = movements(header, "90011", "90022", "90022", "90011")
    assert (stays(reading), reading.warnings) == (NESTED, [])


def test_a_link_may_be_the_id_of_the_partners_row():
    assert stays(movements("id,Linked id", "m1,m4", "m2,m3", "m3,", "m4,")) == NESTED


def test_a_count_that_repeats_by_chance_is_no_link():
    assert stays(movements("Seats", "180", "174", "174", "180")) == IN_ORDER


def test_link_then_registration_then_gate_then_time():
    header, cells = "Gate,Reg,Link", ["1,AA1,K1", "2,BB2,K2", "2,AA1,K2", "1,BB2,K1"]
    assert stays(movements(header, *cells)) == NESTED
    assert stays(movements("Gate,Reg", *(cell[:5] for cell in cells))) == IN_ORDER
    assert stays(movements("Gate", *(cell[0] for cell in cells))) == NESTED
    assert stays(movements("Gate", "1", "2", "3", "4")) == IN_ORDER


def test_an_aircraft_that_leaves_from_another_gate_used_both():
    reading = movements("Reg,Gate", "AA1,12", "BB2,31", "BB2,31", "AA1,31")
    assert (column(reading, "stand"), column(reading, "departure_stand")) == (
        ["12", "31"],
        ["31", ""],
    )


@pytest.mark.parametrize("header", ["Pier", "Concourse", "Gate zone"])
def test_a_pier_and_a_number_name_one_gate(header):
    text = f"Flight,STA,STD,{header},Gate\nQZ1,07:00,08:00,A,5\nQY1,07:00,08:00,B,5\nQX1,09:00,10:00,A,05"
    assert column(read(text), "stand") == ["A5", "B5", "A5"]
    stands = f"{header},Stand\nA,5\nB,5"
    assert list(read({"flights.csv": text, "stands.csv": stands}).accepted().stand) == ["A5", "B5"]
    assert column(read({"flights.csv": text, "stands.csv": "stand\n5"}), "stand") == ["5"] * 3


@pytest.mark.parametrize(
    "text",
    [
        "Flight,X,Y,STD,STA\nQY1,CCC,AAA,06:00,07:30\nQY2,AAA,DDD,08:20,10:00\nQY3,DDD,EEE,11:00,12:00",
        "Flight,On Stn,Off Stn,STD,STA\nQY1,AAA,CCC,06:00,07:30\nQY2,DDD,AAA,08:20,10:00",
        "Base,Flight,STA,STD\nAAA,QY1,07:30,08:20\nBBB,QY3,09:00,10:00",
        "Base,Flight,A/D,Time,Airport\nAAA,QY1,A,07:30,BBB\nAAA,QY2,D,08:20,BBB\nBBB,QY2,A,09:00,AAA",
    ],
)
def test_the_airport_is_found_whatever_the_headers(text):
    assert stays(read(text, airport="AAA")) == ["07:30-08:20"]


def test_an_airport_that_no_column_names_is_a_warning():
    assert "no column says which rows are at AAA" in said(read("STA,STD\n7:00,8:00", airport="aaa"))


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Aircraft", "77F"),
        ("Aircraft", "B767-300F"),
        ("Service type", "Cargo"),
        ("isCargo", "true"),
    ],
)
def test_a_freighter_has_nobody_to_check_in(header, cell):
    reading = read(f"Flight,STA,STD,{header}\nQZ1,07:00,08:00,{cell}\nQY1,07:00,08:00,")
    assert column(reading, "passengers_out") == [0, None]


@pytest.mark.parametrize("role", ["Operating", "Marketing"])
@pytest.mark.parametrize("number", ["101", "QZ101"])
def test_the_only_flight_number_is_the_flight_number(role, number):
    reading = read(f"STA,STD,{role} Airline,{role} Flight Number\n07:00,08:00,QZ,{number}")
    assert (column(reading, "flight_in"), column(reading, "airline")) == ([number], ["QZ"])


def test_chinese_words_for_stands():
    reading = read({"a.csv": "航班号,入位时间,离位时间\nQZ1,07:00,08:00", "b.csv": "机位号,机位类型\n1,近机位\n2,远机位"})  # fmt: skip
    assert stays(reading) == ["07:00-08:00"]
    assert [stand.bridge for stand in reading.scenario.stands] == [True, False]


def test_one_gate_may_be_spelt_in_several_ways():
    assert column(movements("Gate", "A 05", "B-7", "b7", "A5"), "stand") == ["A 05", "B-7"]


def test_one_number_in_two_terminals_is_a_warning():
    text = "Terminal,Gate,STA,STD\n1,5,07:00,08:00\n2,5,07:00,08:00"
    assert "more than one terminal" in said(read(text))
    assert column(read(text, columns={"pier": "Terminal"}), "stand") == ["1-5", "2-5"]
