import pytest

from gateplan.files.tables import clean_tables, read_tables
from gateplan.model.calendar import DAY
from tests.files.said import column, said
from tests.helpers import read

FLIGHTS = "id,arrival,departure\nA,2026-03-14 07:00,08:00"


def with_table(name, text, flights=FLIGHTS):
    return read({"flights.csv": flights, "stands.csv": "stand\n1\n2", f"{name}.csv": text})


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("Max wingspan (m)", "36", "width", 36), ("Max. span", "≤ 36 m", "width", 36),
        ("Wingspan limit (ft)", "118", "width", 35.97), ("Max length", "45", "length", 45),
        ("Max aircraft", "A321", "max_size", "C"), ("ICAO code", "E", "max_size", "E"),
        ("Aircraft category", "D", "max_size", "D"), ("Size", "WIDE", "max_size", "E"),
        ("Type", "Remote", "bridge", False), ("Category", "Contact", "bridge", True),
        ("Remote", "Y", "bridge", False), ("PBB", "2", "bridge", True),
    ],
)  # fmt: skip
def test_a_stands_limits_under_their_usual_headers(header, cell, field, value):
    [stand] = with_table("stands", f"Stand,{header}\n1,{cell}").accepted().stands
    assert getattr(stand, field) == value


def test_a_vague_size_takes_the_safe_side_and_is_reported():
    flights = "arrival,departure,size\n7:00,8:00,Medium"
    reading = with_table("stands", "stand,size\n1,Medium", flights)
    assert (reading.scenario.stands[0].max_size, column(reading, "size")) == ("C", ["D"])
    assert "'Medium' could be size C or D" in said(reading)


@pytest.mark.parametrize("error", ["#REF!", "#N/A", "#VALUE!"])
def test_an_error_cell_lifts_no_limit(error):
    [problem] = with_table("stands", f"stand,max_size\n1,{error}\n2,C").problems
    assert (problem.row, problem.column) == (2, "max_size")


def test_an_optional_cell_that_cannot_be_read_costs_no_flight():
    reading = read("Flight,STA,STD,ATA,Pax,Reg\nQZ1,07:00,08:00,Unknown,about 90,#N/A")
    assert (column(reading, "passengers"), column(reading, "registration")) == ([None], [""])
    assert "column Pax: what could not be read was left blank: row 2 'about 90'" in said(reading)


def test_a_length_that_is_not_metres_is_left_out():
    reading = read("arrival,departure,length\n7:00,8:30,01:30")
    assert column(reading, "length") == [None]
    assert "length" in said(reading)


@pytest.mark.parametrize("spelling", ["1.0", "T1", "Terminal 1"])
def test_a_terminal_is_spelt_as_the_stands_have_it(spelling):
    flights = f"arrival,departure,terminal\n7:00,8:00,{spelling}"
    assert column(with_table("stands", "stand,terminal\nA,1", flights), "terminal") == ["1"]


@pytest.mark.parametrize(
    "text", ["stand,from,to\n2,05:00,", "stand,from,to\n2,05:00,UFN", "stand,from\n2,05:00"]
)
def test_a_closure_with_no_end_lasts(text):
    scenario = with_table("closures", text).accepted()
    [closure] = scenario.closures
    assert (closure.start, closure.end) == (300, 365 * DAY)
    assert read_tables(clean_tables(scenario)).accepted() == scenario


@pytest.mark.parametrize(
    ("text", "days"),
    [("stand,from,to\n2,2026-03-15,2026-03-16", (1, 3)), ("stand,date,from,to\n2,2026-03-15,12:00,18:00", (1.5, 1.75))],
)  # fmt: skip
def test_a_closure_by_dates(text, days):
    [closure] = with_table("closures", text).accepted().closures
    assert (closure.start / DAY, closure.end / DAY) == days


def test_a_sheet_of_contacts_is_not_the_stands():
    assert (
        not read({"flights.csv": FLIGHTS, "contacts.csv": "Name,Phone\nOps,123"}).accepted().stands
    )


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        (["2026-03-14 07:00,2026-03-19 08:00"], "over two days"),
        (
            [f"1{n}:00,0{n}:30" for n in range(4, 9)]
            + [f"0{n}:00,0{n - 1}:30" for n in range(2, 9)],
            "swapped",
        ),
    ],
)
def test_an_implausible_result_is_pointed_out(rows, warning):
    assert warning in read("\n".join(["arrival,departure", *rows])).warnings[0]
