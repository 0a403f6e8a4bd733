"""A live day as time passes: its clock, the next day, history, what-ifs and the handover."""

from datetime import datetime, timedelta

import pytest

from gateplan import GateplanError
from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Origin, Plan
from gateplan.model.scenario import Closure, Scenario
from gateplan.service import facts, papers
from gateplan.service.dispatch import submit
from gateplan.service.edits import AddDay, News, RunDay
from gateplan.service.events import Adopt, Move, PutInForce, Remark, Undo
from gateplan.service.running import Runner
from gateplan.service.what_ifs import duplicate
from gateplan.service.workspace import Workspace
from tests.service.days import (
    MONDAY,
    after,
    at,
    heard,
    live_day,
    news,
    places,
    saved,
    topics,
    turn,
)

TURNS = (turn(1, 480, 600), turn(2, 1380, 1800))
DAY = dict.fromkeys(TURNS, "1")


def test_a_running_clock_dates_a_schedule_and_goes_on_past_midnight(tmp_path, monkeypatch):
    space, times = saved(tmp_path, gates={"A": "1", "B": "1"}), [datetime(2027, 3, 1, 23, 59)]
    monkeypatch.setattr(facts, "airport_time", lambda _: times[-1])
    space = after(space, RunDay("run", {"clock": "running"}))
    assert (space.scenario.day, space.now) == (MONDAY, 1439)
    times.append(datetime(2027, 3, 2, 0, 1))
    Runner(lambda: space.library).beat()
    assert space.reloaded().now == 1441


def test_days_join_one_timeline_that_does_not_grow(tmp_path):
    space = live_day(tmp_path, DAY, clock="news")
    for n in range(1, 9):
        today, tomorrow = (MONDAY + timedelta(n - own) for own in (1, 0))
        space = heard(space, "XA20", "arrival", time=f"{today} 23:05", actual=f"{today} 23:05")
        before = places(space)
        space = after(space, AddDay("next", Scenario(TURNS, day=tomorrow)))
        now = places(space)
        assert (space.waiting, topics(space), len(now) <= 6) == (None, [], True)
        assert all(now[id] == before[id] for id in now.keys() & before.keys())
    _, *past = papers.history_rows(space)
    assert len(past) + len(space.scenario.turns) == 18
    assert past[1][3:5] + past[1][-2:-1] == ["2027-03-01 23:00", "2027-03-01 23:05", "1"]
    with pytest.raises(GateplanError, match="most of these flights already"):
        submit(space, AddDay("again", Scenario(TURNS, day=tomorrow)))


def test_a_what_if_hears_the_news_and_hands_back_only_its_decisions(tmp_path):
    live = live_day(tmp_path, DAY, 420)
    copy = Workspace(live.library, duplicate(live))
    copy = after(after(copy, news("T2", delay=60)), Move(copy.live("gates").id, (Spot("T2", "R"),)))
    live = heard(at(live, 430), "XA10", "arrival", estimated="08:10")
    Runner(lambda: live.library).beat()
    copy = copy.reloaded()
    assert (copy.now, [own.arrival for own in copy.scenario.turns]) == (430, [490, 1440])
    live = after(live, Adopt(copy.saved.id))
    assert [own.arrival for own in live.scenario.turns] == [490, 1380]
    assert places(live) == {"T1": "1", "T2": "R"}


def test_a_draft_goes_in_force_around_what_has_begun_since_and_can_be_taken_back(tmp_path):
    space = live_day(tmp_path, DAY, 420)
    draft = Plan(space.scenario, "gates", {"T1": "2", "T2": "2"}, Origin("auto"))
    space = after(at(space, 500), PutInForce(space.add_plan("other", draft).id))
    assert places(space) == {"T1": "1", "T2": "2"}
    space = after(at(space, 510), Undo())
    assert (places(space), space.is_outdated(space.live("gates"))) == (
        {"T1": "1", "T2": "1"},
        False,
    )


def test_the_handover_has_alerts_closures_remarks_and_changes_as_text(tmp_path):
    space = after(live_day(tmp_path, DAY, 420), Remark("flight", "T1", "<b>VIP</b>"))
    space = after(
        space, News("Closed 1", closures=(Closure(1400, 1500, "1", reason="Fuel spill"),))
    )
    sheet = papers.handover(space).decode()
    for words in ("&lt;b&gt;VIP", "Fuel spill", "T2 cannot use stand 1", "Closed 1", "07:00"):
        assert words in sheet
