from dataclasses import replace

import pytest

from gateplan import GateplanError
from gateplan.model.calendar import DAY
from gateplan.model.editing.updates import Update, apply_updates, with_swapped_departures
from gateplan.model.scenario import Closure, Scenario, Stand, Transfer, Turn
from gateplan.planning.live.differences import differences
from gateplan.planning.live.revisions import revise, unused_tables
from tests.planning.live.test_days import TODAY, TUESDAY, turn


def test_a_revision_matches_by_flight_number_keeps_pins_and_cancels_the_rest():
    old = replace(
        TODAY,
        turns=(replace(TODAY.turns[0], pinned="2", passengers=80), *TODAY.turns[1:]),
        transfers=(Transfer("X1/X2", "X3/X4", 4), Transfer("X1/X2", "X5/X6", 9)),
    )
    file = Scenario((turn("X1/X8", 615, 675), turn("X3/X4", 1300, DAY + 360), turn("Y1/Y2", 0, 60)))
    new = revise(file, old).scenario
    assert (new.turn["X1/X2"].pinned, new.turn["X1/X2"].passengers, new.transfers) == (
        "2",
        80,
        old.transfers[:1],
    )
    assert differences(old, new) == [
        "X5/X6: cancelled.",
        "X1/X2: now 2026-03-16 10:15–11:15, was 2026-03-16 10:00–11:00, flight out now X8.",
        "Y1/Y2: extra flight, 2026-03-16 00:00–01:00.",
    ]


def test_in_a_revision_a_stated_id_decides():
    old = Scenario((Turn("R1", 0, 60, "X1"), Turn("R2", 100, 160, "X2")))
    new, _ = revise(Scenario((Turn("R1", 900, 960, "X2"), Turn("R3", 0, 60, "X1"))), old)
    assert [(t.id, t.arrival) for t in new.turns] == [("R1", 900), ("R3", 0)]


def test_a_row_that_says_nothing_new_undoes_no_entry_and_one_that_does_wins():
    filed = Scenario(tuple(Turn(name, 100, 200, size="C") for name in "ABCD"))
    entries = [
        Update("A", delay=30),
        Update("B", delay=30, size="E"),
        Update("C", cancelled=True),
        Update("E", arrival=300, departure=400),
    ]
    a, b, c, _ = filed.turns
    file = Scenario((a, replace(b, departure=260), c))
    new, _ = revise(file, apply_updates(filed, entries), filed.turn)
    assert [(t.id, t.arrival, t.departure, t.size) for t in new.turns] == [
        ("A", 130, 230, "C"),
        ("B", 100, 260, "E"),
        ("E", 300, 400, ""),
    ]


def test_a_swap_is_kept_or_undone_whole():
    filed = Scenario((turn("X1/X2", 0, 100), turn("X3/X4", 10, 200)))
    swapped = with_swapped_departures(filed, "X1/X2", "X3/X4")
    assert revise(filed, swapped, filed.turn).scenario == swapped
    later = Scenario((turn("X1/X2", 0, 120), filed.turns[1]))
    turns = revise(later, swapped, filed.turn).scenario.turns
    assert [(t.flight_out, t.departure) for t in turns] == [("X4", 200), ("X2", 120)]
    repaired = Scenario((replace(filed.turns[0], flight_out="X8"), filed.turns[1]))
    assert revise(repaired, swapped, filed.turn).scenario == repaired


def test_the_schedule_of_another_day_is_refused():
    with pytest.raises(GateplanError, match="is for 2026-03-17, and the scenario for 2026-03-16"):
        revise(Scenario((turn("X1/X2", 600, 660),), day=TUESDAY), TODAY)


def test_a_cancellation_is_one_difference_though_its_transfers_go_with_it():
    turns = Turn("A", 0, 60), Turn("B", 90, 150)
    old = Scenario(turns, transfers=(Transfer("A", "B", 5),))
    assert differences(old, Scenario(turns[:1])) == ["B: cancelled."]
    assert differences(old, Scenario(turns)) == ["The table Transfers changed."]


def test_a_revisions_closures_are_used_and_its_other_tables_are_named():
    turns, stands = (Turn("A", 0, 60),), (Stand("1"), Stand("2"))
    day = Scenario(turns, stands, (Closure(100, 200, "1"), Closure(0, 50, "2")))
    schedule = Scenario(turns, stands[:1], (Closure(100, 300, "1"),))
    assert revise(schedule, day).scenario.closures == (Closure(0, 50, "2"), Closure(100, 300, "1"))
    assert "were not used: stands." in unused_tables(schedule, day)
    assert not unused_tables(day, day)
