import pytest

from gateplan import GateplanError
from gateplan.model.editing.pairing import join_turns, split_turn
from gateplan.model.scenario import Scenario, Transfer, Turn

FIRST = Turn("Q1/Q2", 420, 480, "Q1", "Q2", size="E", passengers=301, pinned="A1")
SECOND = Turn("Q3/Q4", 440, 600, "Q3", "Q4", size="C", passengers_in=10, passengers_out=20)
LATE = Turn("mine", 700, 760, flight_out="Q6", assumed="arrival")
DAY = Scenario((FIRST, SECOND, LATE), transfers=(Transfer("Q1/Q2", "Q3/Q4", 5),))


def outline(scenario):
    return [(t.id, t.arrival, t.departure, t.assumed, t.passengers) for t in scenario.turns]


def test_a_split_gives_two_movements_that_share_the_passengers():
    split = split_turn(DAY, "Q1/Q2")
    assert outline(split)[:2] == [
        ("Q1", 420, 480, "departure", 150),
        ("Q2", 420, 480, "arrival", 151),
    ]
    assert [turn.pinned for turn in split.turns[:2]] == ["A1", ""]
    assert split.transfers == (Transfer("Q1", "Q3/Q4", 5),)


def test_joining_across_two_turns_swaps_their_departures():
    joined = join_turns(DAY, "Q1/Q2", "Q3/Q4")
    assert outline(joined)[:2] == [("Q1/Q4", 420, 600, "", 170), ("Q3/Q2", 440, 480, "", 161)]
    assert [turn.size for turn in joined.turns[:2]] == ["E", "C"]


def test_a_departure_that_loses_its_aircraft_is_left_alone():
    joined = join_turns(DAY, "Q3/Q4", "mine")
    assert outline(joined)[1:] == [("Q3/Q6", 440, 760, "", 10), ("Q4", 540, 600, "arrival", 20)]
    assert joined.transfers == (Transfer("Q1/Q2", "Q4", 5),)


def test_an_assumed_arrival_cannot_be_joined_or_split():
    with pytest.raises(GateplanError):
        join_turns(DAY, "mine", "Q1/Q2")
    with pytest.raises(GateplanError):
        split_turn(DAY, "mine")
