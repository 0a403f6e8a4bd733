"""A sample that plays by itself, one beat at a time."""

from types import SimpleNamespace

from gateplan.service import running
from gateplan.service.events import Play
from gateplan.service.running import Runner
from tests.service.days import after, live_day, turn

DAY = {turn(1, 500, 600): "1"}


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
