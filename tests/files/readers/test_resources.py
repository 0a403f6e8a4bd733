from dataclasses import replace

import pytest

import gateplan
from gateplan.files.formats.sources import one_file
from gateplan.files.readers.plans import read_plan
from gateplan.files.tables import clean_tables, read_tables
from gateplan.model.resources import Resource, Timing
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Closure
from tests.helpers import plan, read
from tests.resources.shared.days import small_terminal

AIRPORT = {
    "stands.csv": "stand\n1\n2\n",
    "resources.csv": "resource,kind,stands\nG1,Gate,1\nG2,boarding,2\n007,baggage belt,\nL,lounge,\n",
    "kinds.csv": "kind,leg,opens,closes\nLounge,departure,90,30\n",
}
FLIGHTS = "id,arrival,departure\nA,08:00,09:00\n"


def test_kinds_and_names_are_known_in_any_spelling():
    closures = "resource,kind,from,to\n7,,06:00,07:00\ng1,gate,06:00,07:00\n"
    flights = "id,arrival,departure,Reclaim,pinned lounge\nA,08:00,09:00,7,l\n"
    day = read(AIRPORT | {"flights.csv": flights, "closures.csv": closures}).accepted()
    assert day.kinds == (Timing("Lounge", "departure", 90, 30),)
    assert [resource.kind for resource in day.resources] == [
        "boarding",
        "boarding",
        "belt",
        "Lounge",
    ]
    assert [closure.place for closure in day.closures] == ["belt 007", "boarding gate G1"]
    assert [day.turns[0].cell(column) for column in ("belt", "pinned_Lounge")] == ["007", "L"]


@pytest.mark.parametrize(
    ("header", "cells", "expected"),
    [
        ("Stand,Gate", "1,G1", ("1", "", "G1")),
        ("Gate,Bay", "G1,1", ("1", "", "G1")),
        ("Stand,Arrival gate,Departure gate", "1,G2,G1", ("1", "", "G1")),
        ("Gate", "G1", ("", "", "G1")),
        ("Gate", "1", ("1", "", "")),
    ],
)
def test_a_gate_is_the_stand_only_if_nothing_else_is(header, cells, expected):
    flights = f"Flight,STA,STD,{header}\nXA1,08:00,09:00,{cells}\n"
    (turn,) = read(AIRPORT | {"flights.csv": flights}).accepted().turns
    assert (turn.stand, turn.departure_stand, turn.cell("boarding")) == expected


def test_each_movement_gives_the_resource_of_its_own_leg():
    flights = "Flight,A/D,Time,Reg,Stand,Gate,Belt\nXA1,A,08:00,G-ABCD,1,G2,007\nXA2,D,09:00,G-ABCD,1,G1,9\n"
    (turn,) = read(AIRPORT | {"flights.csv": flights}).accepted().turns
    assert (turn.resources_in, turn.resources_out) == ((("belt", "007"),), (("boarding", "G1"),))


@pytest.mark.parametrize(
    ("name", "text", "column", "words"),
    [
        ("resources", "resource,kind\nC,chute", "kind", "add this one to the table of kinds"),
        ("resources", "resource,kind,capacity\n1,belt,0", "capacity", "1 or more"),
        ("resources", "resource,kind\n1,belt\n1,belt", "resource", "earlier row"),
        (
            "kinds",
            "kind,leg,opens,closes\nlounge,departure,10,40",
            "closes",
            "before the departure",
        ),
        ("kinds", "kind,leg,opens,closes\nsize,arrival,10,40", "kind", "in use"),
        ("closures", "resource,from,to\nG9,06:00,07:00", "resource", "no such resource"),
        ("rules", "rule,value\nopens,60", "kind", "Name the kind"),
        ("rules", "rule,kind\nonly,belt", "resources", "Name the resources"),
        ("rules", "rule,kind,value\nbuffer,belt,5", "kind", "Clear this cell"),
        (
            "flights",
            "id,arrival,departure,pinned_belt\nA,08:00,09:00,9",
            "pinned_belt",
            "no belt '9'",
        ),
    ],
)
def test_a_bad_cell_is_named_with_its_remedy(name, text, column, words):
    problems = read(AIRPORT | {"flights.csv": FLIGHTS, f"{name}.csv": text + "\n"}).problems
    assert any(own.column == column and words in own.message for own in problems)


@pytest.mark.parametrize("complete", [False, True])
def test_the_tables_read_back_as_they_were(complete):
    day = read(AIRPORT | {"flights.csv": FLIGHTS}).accepted()
    cells = (("Lounge", "L"), ("pinned_boarding", "G1"))
    day = replace(
        day,
        turns=(replace(day.turns[0], resources_out=cells),),
        resources=(
            *day.resources,
            Resource("Total", "belt", "not 1", "N", ("D",), ("long",), 3, 0),
        ),
        closures=(Closure(0, 60, resource="L", kind="Lounge"),),
        rules=(Rule("opens", value="no", kind="belt"), Rule("closes", value="-5", kind="boarding")),
    )
    assert read_tables(clean_tables(day, complete=complete)).accepted() == day


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("seed", range(6))
def test_a_plan_loads_again_with_its_resources(tmp_path, seed, suffix):
    made = plan(day := small_terminal(seed), "sharing")
    gateplan.export(made, path := tmp_path / f"plan{suffix}")
    assert read_plan(one_file(path), day, print) == ("gates", made.places, made.tows, made.uses)
