import pytest

from gateplan import GateplanError
from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.plans import read_plan
from gateplan.model.scenario import Scenario, Stand, Turn

DAY = Scenario(
    (Turn("T1", 0, 300, "QZ101", "QZ102"), Turn("T2", 0, 60, "QY7", "QY8"), Turn("T3", 400, 460, "QY7", "QY9")),
    (Stand("A1"), Stand("05")),
)  # fmt: skip


def plan(text, tell=print):
    return read_plan(Upload("plan.csv", text.encode()), DAY, tell)[:3]


def test_a_turn_goes_by_either_flight_number_in_any_case():
    assert plan("flight,stand\nqz 0102,a1\nQY8,5\nt3,")[1] == {"T1": "A1", "T2": "05", "T3": ""}


def test_a_row_for_each_leg_gives_both_stands():
    assert plan("flight,stand\nQZ102,05\nQZ101,A1")[1:] == ({"T1": "A1"}, {"T1": ("A1", "05")})


@pytest.mark.parametrize(("rows", "remedy"), [("QY7,A1", "T2, T3"), ("T1,A1\nQZ101,05", "Row 2")])
def test_a_name_must_mean_one_turn_once(rows, remedy):
    with pytest.raises(GateplanError, match=remedy):
        plan(f"flight,stand\n{rows}")


def test_a_total_is_left_out_and_told():
    told = []
    assert plan("flight,stand\nT1,A1\nTotal,1", told.append)[1] == {"T1": "A1"}
    assert told == ["plan.csv: 1 total left out: 'Total' (row 3)."]


def test_a_blank_part_stays_on_the_stand_before():
    text = "id,stand,park_stand,departure_stand\nA,1,R1,\nB,2,,3\nC,4,,\nD,,,"
    places, tows = {"A": "1", "B": "2", "C": "4", "D": ""}, {"A": ("R1", "R1"), "B": ("2", "3")}
    assert plan(text) == ("gates", places, tows)


def test_a_lone_parking_stand_column_is_the_stand():
    assert plan("Flight,Parking stand\nQZ1,7") == ("gates", {"QZ1": "7"}, {})
