from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.plans import read_plan


def plan(text):
    return read_plan(Upload("plan.csv", text.encode()))


def test_a_blank_part_stays_on_the_stand_before():
    text = "id,stand,park_stand,departure_stand\nA,1,R1,\nB,2,,3\nC,4,,\nD,,,"
    places, tows = {"A": "1", "B": "2", "C": "4", "D": ""}, {"A": ("R1", "R1"), "B": ("2", "3")}
    assert plan(text) == ("gates", places, tows)


def test_a_lone_parking_stand_column_is_the_stand():
    assert plan("Flight,Parking stand\nQZ1,7") == ("gates", {"QZ1": "7"}, {})
