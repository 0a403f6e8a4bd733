from dataclasses import replace
from datetime import date

import pytest

from gateplan.charts.apron import plots
from gateplan.checking.airport import doubts
from gateplan.checking.checker import find_violations
from gateplan.model.editing.stands import mars_stands, names_in, new_stands, with_stands_put
from gateplan.model.errors import GateplanError
from gateplan.model.resources import Resource
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Stand, Turn


def test_ranges_of_names():
    assert names_in("B1-B3, R08 - 10; 7 2L-3L") == [
        "B1",
        "B2",
        "B3",
        "R08",
        "R09",
        "R10",
        "7",
        "2L",
        "3L",
    ]
    with pytest.raises(GateplanError, match="from low to high"):
        names_in("B12-B1")


def test_a_mars_stand_takes_one_wide_body_or_two_narrow_ones():
    turns = Turn("wide", 0, 60, size="E"), Turn("a", 0, 60, size="C"), Turn("b", 0, 60, size="C")
    day = Scenario(turns, (Stand("4"),))
    day = with_stands_put(day, mars_stands(day, "4", ["4L", "4R"], "E"))

    def holds(**places):
        return not find_violations(day, "gates", dict.fromkeys(day.turn, "") | places)

    assert [holds(wide="4"), holds(a="4L", b="4R")] == [True, True]
    assert [holds(wide="4", a="4L"), holds(wide="4L")] == [False, False]


def test_stands_and_flights_that_nothing_fits_are_named():
    turns = Turn("jet", 0, 60, size="C"), Turn("jumbo", 0, 60, size="F")
    day = Scenario(turns, (Stand("1", max_size="C"), Stand("2", max_size="A")))
    assert doubts(day) == [
        ("No flight fits these stands", ["2"]),
        ("No stand fits these flights", ["jumbo"]),
    ]


def test_a_rule_holds_only_between_its_dates():
    rule = Rule("never", stands="1", first_day="2027-03-01", last_day="2027-03-31")
    day = Scenario((Turn("T", 600, 660),), (Stand("1"),), rules=(rule,))
    days = [date(2027, 2, 28), date(2027, 3, 1), date(2027, 3, 31), date(2027, 4, 1)]
    broken = [bool(find_violations(replace(day, day=own), "gates", {"T": "1"})) for own in days]
    assert broken == [False, True, True, False]


@pytest.mark.parametrize("positions", [[None] * 3, [1, 2, 3], [0, 60, 5000], [7, None, None]])
def test_stands_are_drawn_apart_and_in_sight_of_each_other(positions):
    stands = tuple(Stand(f"A{n}", x=x) for n, x in enumerate(positions))
    a, b, c = plots(Scenario(stands=stands)).values()
    for one, other in ((a, b), (b, c)):
        assert 36 <= max(abs(one.x - other.x), abs(one.y - other.y)) <= 150


def test_two_ranges_make_two_rows():
    stands = new_stands(Scenario(), names_in("C1-C2, R01-02"), Stand(""), in_a_row=True)
    assert [stand.neighbours for stand in stands] == [("C2",), (), ("R02",), ()]


@pytest.mark.parametrize("text", ["R01", "B1 B01"])
def test_a_name_that_a_file_would_read_as_another_stand_is_refused(text):
    with pytest.raises(GateplanError, match=r"There is a stand [RB]1 already"):
        new_stands(Scenario(stands=(Stand("R1"),)), names_in(text), Stand(""), in_a_row=False)


def test_the_sides_of_a_mars_stand_have_its_gates():
    gates = Resource("G3", "boarding", "A3"), Resource("G4", "boarding", "A4")
    airport = Scenario(stands=(Stand("A3"), Stand("A4")), resources=gates)
    changed = with_stands_put(airport, mars_stands(airport, "A3", ["A3L", "A3R"], "E"))
    assert [gate.stands for gate in changed.resources] == ["A3 A3L A3R", "A4"]
