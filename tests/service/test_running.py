"""What happens with nobody at the desk, one beat at a time."""

from types import SimpleNamespace

from gateplan.service import running
from gateplan.service.events import Play
from gateplan.service.running import Runner
from gateplan.service.what_ifs import duplicate
from gateplan.service.workspace import Workspace
from tests.service.days import after, departures, heard, live_day, turn

DAY = {turn(1, 500, 600): "1"}


def beat(space):
    Runner(lambda: space.library).beat()
    return space.reloaded()


def test_only_a_running_clock_moves_by_itself(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "real_time", lambda _: 490)
    days = [live_day(tmp_path, DAY, 480, clock=clock) for clock in ("running", "manual", "news")]
    assert [beat(day).now for day in days] == [490, 480, 480]


def test_a_what_if_hears_the_news_of_its_live_day(tmp_path):
    space = live_day(tmp_path, DAY, 480)
    copy = Workspace(space.library, duplicate(space))
    heard(space, "XA11", "departure", estimated="10:30")
    assert departures(beat(copy)) == [630]


def test_a_sample_plays_at_its_speed_and_stops_after_its_last_flight(tmp_path, monkeypatch):
    seconds = [0]
    monkeypatch.setattr(running, "time", SimpleNamespace(monotonic=lambda: seconds[0]))
    space = after(live_day(tmp_path, DAY, 480, clock="news"), Play(60))
    runner, times = Runner(lambda: space.library), []
    for _ in range(30):
        runner.beat()
        seconds[0] += 20
        times.append(space.reloaded().now)
    assert times[:3] == [480, 500, 520]
    assert (space.reloaded().desk.speed, times[-1]) == (0, times[-2])
