"""A live day's speed, and its growth over many days: `python -m benchmarks.replay [FOLDER]`.

With no folder, synthetic days follow one another on one timeline, and each is added at noon on the
day before. A folder is a scenario with its `news.csv`. Fixes are automatic in both.
"""

import argparse
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import groupby
from pathlib import Path

import psutil

import gateplan
from benchmarks.methods import row
from gateplan.feeds.reading import read_news
from gateplan.files.formats.sources import one_file
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import only_turns
from gateplan.model.news import Item
from gateplan.model.scenario import Scenario
from gateplan.planning.live.fixing import fixes_for
from gateplan.samples.news import synthetic_news
from gateplan.samples.synthetic import synthetic_day
from gateplan.service.dispatch import submit
from gateplan.service.edits import AddDay, Hear
from gateplan.service.events import Accept, Event
from gateplan.service.workspace import Workspace
from gateplan.store.library import Library
from gateplan.ui.board.picture import picture

FIRST_DAY = date(2027, 6, 7)


class Replay:
    def __init__(self, path: Path, scenario: Scenario) -> None:
        library = Library(path)
        self.space = Workspace(library, library.add_scenario("Replay", scenario))
        self.space.add_plan("Gates", gateplan.solve(scenario, "bridges,conflicts", time_limit=15))
        self.seconds: dict[str, list[float]] = defaultdict(list)

    def send(self, items: Sequence[Item], until: int | None = None) -> None:
        started = time.monotonic()
        outcome = submit(self.space, Event(Hear("News", tuple(items), until), "replay"))
        stored, self.space = time.monotonic(), self.space.reloaded()
        self.seconds["A batch, with its fixes"].append(stored - started)
        if self.space.saved.version == outcome.before.saved.version + 1:
            plan = self.space.day.plans["gates"]
            _ = picture(plan), plan.kpis, self.space.alerts()
            self.seconds["One that needs no fix, stored"].append(stored - started)
            self.seconds["The same, ready for the board"].append(time.monotonic() - started)

    def time_a_fix(self) -> None:
        """Of the first conflict that is still open, as the board would ask for it."""
        saved = self.space.live("gates")
        alert = next((own for own in self.space.alerts() if own.topic == "conflict"), None)
        if saved and alert:
            started = time.monotonic()
            fixes_for(self.space.adviser(saved), alert, self.space.saved.freeze)
            self.seconds["The fixes of a conflict"].append(time.monotonic() - started)


def percentiles(seconds: list[float]) -> tuple[int, int]:
    cuts = statistics.quantiles(seconds, n=20)
    return round(1000 * cuts[9]), round(1000 * cuts[18])


def one_day(path: Path, folder: Path) -> None:
    scenario = gateplan.load(*(file for file in folder.glob("*.csv") if file.name != "news.csv"))
    replay, news = Replay(path, scenario), read_news(one_file(folder / "news.csv"), scenario)
    for _, batch in groupby(news.items, lambda item: item.time):
        replay.send(list(batch))
        replay.time_a_fix()
    row("What", "Median (ms)", "95% (ms)")
    row(*["---"] * 3)
    for name, seconds in replay.seconds.items():
        row(name, *percentiles(seconds))


def many_days(path: Path, turns: int, days: int, every: int) -> None:
    first = synthetic_day(turns, 0, FIRST_DAY)
    settings = replace(first.settings, live=True, clock="news", tracking=True, fixes="always")
    replay = Replay(path, replace(first, settings=settings))
    row("Day", "Turns in the plan", "Median batch (ms)", "95% (ms)", "Memory (MB)", "Store (MB)")
    row(*["---"] * 6)
    for day in range(days):
        for until in range(day * DAY, (day + 1) * DAY, every):
            if items := synthetic_news(replay.space.filed, replay.space.now, until):
                replay.send(items, until)
            if 0 <= until % DAY - DAY // 2 < every:
                schedule = replace(
                    only_turns(first, first.turns), day=FIRST_DAY + timedelta(day + 1)
                )
                submit(replay.space, AddDay("Tomorrow", schedule))
                if waiting := replay.space.reloaded().waiting:
                    submit(replay.space, Accept(waiting.repairs_id))
                replay.space = replay.space.reloaded()
        speed = percentiles(replay.seconds.pop("A batch, with its fixes"))
        sizes = psutil.Process().memory_info().rss / 1e6, path.stat().st_size / 1e6
        row(day + 1, len(replay.space.scenario.turns), *speed, round(sizes[0]), round(sizes[1], 1))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path)
    parser.add_argument("--turns", type=int, default=300, help="in a synthetic day")
    parser.add_argument("--days", type=int, default=10)
    parser.add_argument("--every", type=int, default=5, help="minutes between two batches")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "gateplan.sqlite"
        if given.folder:
            one_day(path, given.folder)
        else:
            many_days(path, given.turns, given.days, given.every)


if __name__ == "__main__":
    main()
