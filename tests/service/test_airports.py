"""One airport for many days, and the count of late changes."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from gateplan.checking.obstacles import Spot
from gateplan.model.editing.sharing import airport_of
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Closure, Scenario, Stand
from gateplan.service import airports, lateness
from gateplan.service.edits import News, PutStands, Reopen, TakeAirport
from gateplan.service.events import Move, Undo
from gateplan.service.workspace import Workspace
from tests.service.days import APRON, after, live_day, saved, settled, turn

ADD = PutStands("Added", (Stand("N"),))


def linked_days(folder, *offsets):
    """Of one airport, so many days from today."""
    days = [Scenario((turn(1, 500, 600),), APRON, day=date.today() + timedelta(n)) for n in offsets]
    first = saved(folder, days[0], gates={"T1": "1"})
    others = [Workspace(first.library, first.library.add_scenario("d", day)) for day in days[1:]]
    for other in others:
        airports.link(other, first)
    return first, *others


def have_the_new_stand(*spaces):
    return ["N" in space.reloaded().scenario.stand for space in spaces]


def test_a_change_reaches_the_days_to_come_and_not_the_past(tmp_path):
    days = linked_days(tmp_path, -3, 2, 3)
    changed = settled(days[1], ADD)
    assert have_the_new_stand(*days) == [False, True, True]
    after(changed, Undo())
    assert have_the_new_stand(*days) == [False, False, False]
    settled(days[0], ADD)
    assert have_the_new_stand(*days) == [True, False, False]


def test_a_day_may_have_an_airport_of_its_own(tmp_path):
    days = linked_days(tmp_path, 2, 3)
    airports.unlink(days[1])
    settled(days[0], ADD)
    assert have_the_new_stand(*days) == [True, False]


def test_a_closure_keeps_its_dates_on_another_day(tmp_path):
    first, second = linked_days(tmp_path, 2, 3)
    closure = Closure(1440, 2880, "2")
    settled(first, News("closed", closures=(closure,)))
    assert second.reloaded().scenario.closures == (replace(closure, start=0, end=1440),)


def test_a_stand_that_is_reopened_for_tomorrow_stays_closed_today(tmp_path):
    first, second = linked_days(tmp_path, 2, 3)
    settled(first, News("closed", closures=(Closure(700, 9000, "2"),)))
    (closure,) = second.reloaded().scenario.closures
    settled(second.reloaded(), Reopen("reopened", closure))
    assert first.reloaded().scenario.closures == (Closure(700, 1440, "2"),)


def test_only_a_move_within_the_freeze_window_is_a_late_change(tmp_path):
    space = live_day(tmp_path, {turn(1, 500, 600): "1", turn(2, 900, 990): "1"}, 480)
    for flight in ("T2", "T1"):
        space = after(space, Move(space.live("gates").id, (Spot(flight, "2"),)))
    assert len(lateness.recent(space)) == 1
    assert [entry.record.late for entry in space.log()[:2]] == [{"T1": "A planner's choice"}, {}]


def with_a_bare_day(folder):
    """A day of an airport, and a schedule with no stands that has been linked to it."""
    (first,) = linked_days(folder, 2)
    schedule = replace(first.scenario, stands=(), day=first.scenario.day + timedelta(1))
    bare = Workspace(first.library, first.library.add_scenario("bare", schedule))
    airports.link(bare, first)
    return first, bare


def test_giving_an_airport_back_leaves_its_other_days_alone(tmp_path):
    first, bare = with_a_bare_day(tmp_path)
    taken = settled(bare, TakeAirport("Took it", airport_of(first.scenario)))
    assert len(airports.days_of(taken)) == 2
    assert after(taken, Undo()).scenario.stands == ()
    assert (first.reloaded().scenario.stands, first.reloaded().waiting) == (APRON, None)
    assert len(airports.days_of(first)) == 1


def test_a_day_that_never_took_the_airport_gives_it_no_stands(tmp_path):
    first, bare = with_a_bare_day(tmp_path)
    settled(bare, ADD)
    assert have_the_new_stand(first, bare) == [False, True]


def test_stands_are_not_added_beyond_what_a_file_may_have(tmp_path):
    (day,) = linked_days(tmp_path, 2)
    with pytest.raises(GateplanError, match="at most 1,000 stands"):
        after(day, PutStands("Added", tuple(Stand(f"N{n}") for n in range(998))))
