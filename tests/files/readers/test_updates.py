from dataclasses import replace

import pytest

from gateplan import GateplanError
from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.updates import read_time, read_updates
from gateplan.model.editing.updates import Update
from gateplan.model.scenario import Closure


def changes(text, scenario, now):
    return read_updates(Upload("c.csv", text.encode()), scenario, now, print)


def test_changes_are_read_from_a_table(demo):
    turn, now = demo.turns[100], read_time("09:00", demo)
    text = f"flight,delay,arrival,departure,aircraft,stand,from,to\n{turn.flight_out},25,,,77W\nNEW,,23:30,00:30\n,,,,,a2,10:00,11:00"
    assert changes(text, demo, now) == [
        Update(turn.id, 25, aircraft="77W"), Update("NEW", 0, 1410, 1470), Closure(600, 660, "A2"),
    ]  # fmt: skip
    with pytest.raises(GateplanError, match="row 2, column flight, value 'XZ1'"):
        changes("flight,delay\nXZ1,5", replace(demo, transfers=()), now)


def test_a_row_may_name_a_flights_stand_or_close_a_counter(demo):
    turn, counter = demo.turns[0], demo.counters[0].name
    text = f"id,stand,counter,from,to\n{turn.id},a2,,,\n,,{counter},10:00,11:00"
    assert changes(text, demo, 540) == [
        Update(turn.id, stand="A2"),
        Closure(600, 660, counter=counter),
    ]
