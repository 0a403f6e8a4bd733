from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.answers import Answers, read_files
from gateplan.model.rules.rule import Rule
from gateplan.model.scenario import Scenario, Settings
from gateplan.model.stays import current_stands, stays_of
from tests.files.said import stays
from tests.helpers import read


def on_stands(reading):
    scenario = reading.accepted()
    return [
        f"{stay.stand} {scenario.period(stay.arrival, stay.departure)}"
        for turn in scenario.turns
        for stay in stays_of(scenario, turn, current_stands(turn))
    ]


LABELLED = """kind,in_flight_no,eta,bay,out_flight_no,etd
    Full,QX1,20:30,11,QX2,23:15
    Arr,QZ1,23:45,8,,1:09
    Park,,1:15,R1,,4:24
    Dep,,4:30,9,QZ2,6:00
"""


def test_labelled_parts_are_one_turn_towed_at_the_files_times():
    reading = read(LABELLED)
    assert [turn.id for turn in reading.scenario.turns] == ["QX1/QX2", "QZ1/QZ2"]
    assert on_stands(reading)[1:] == ["8 23:45–01:15+1", "R1 01:15+1–04:30+1", "9 04:30+1–06:00+1"]
    assert not reading.scenario.rules


def test_a_turn_with_other_tow_times_gets_rules():
    reading = read(
        LABELLED + "Arr,QY1,08:00,1,,08:40\nPark,,08:45,R2,,14:00\nDep,,14:10,1,QY2,15:00"
    )
    assert on_stands(reading)[-3:] == ["1 08:00–08:45", "R2 08:45–14:10", "1 14:10–15:00"]
    assert on_stands(reading)[1] == "8 23:45–01:15+1"


def test_one_aircraft_on_two_stands_in_a_row_is_towed_once():
    reading = read(
        "Reg,STA,STD,Stand\nZZ-AAA,12:00,14:00,R1\nZZ-AAA,08:00,11:50,1\nZZ-AAA,18:00,19:00,2"
    )
    assert stays(reading) == ["08:00-14:00", "18:00-19:00"]
    assert on_stands(reading)[:2] == ["1 08:00–12:00", "R1 12:00–14:00"]


def test_a_departure_stand_is_a_tow_however_short_the_stay():
    reading = read("Flight,STA,Arr stand,STD,Dep stand\nQZ1,08:00,1,14:00,2\nQY1,09:00,3,09:45,4")
    assert on_stands(reading) == [
        "1 08:00–12:30",
        "2 12:30–14:00",
        "3 09:00–09:30",
        "4 09:30–09:45",
    ]


def test_rows_with_a_flight_between_them_are_two_turns():
    rows = "ZZ-AAA,QZ1,08:00,QZ2,09:00,1\nZZ-AAA,QZ3,09:25,QZ4,10:00,2"
    assert len(stays(read(f"Reg,Flight in,STA,Flight out,STD,Stand\n{rows}"))) == 2


def test_tomorrows_tows_keep_the_airports_rules_and_towing():
    house = Rule("buffer", "Slow pushback", "20")
    airport = Scenario(rules=(house,), settings=Settings(tow_after=240))
    reading = read_files([Upload("next.csv", LABELLED.encode())], Answers(), airport)
    assert (reading.scenario.rules[0], reading.scenario.settings) == (house, airport.settings)
    assert on_stands(reading)[1] == "8 23:45–01:15+1"
