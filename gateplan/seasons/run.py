"""Planning a season's days, on all cores.

A day depends on the night stops of the day before, so days are planned in order. To use more cores,
the season is cut into stretches at some midnights, and the turns on the ground at those midnights
are decided first. No undecided turn then overlaps one of another stretch, so the stretches can be
planned side by side. Each solve is a process of its own; the threads here only wait for them.
"""

import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import pairwise

from gateplan.checking.plan import Plan
from gateplan.jobs.job import Job
from gateplan.model.errors import GateplanError
from gateplan.planning.task import Task
from gateplan.resources.shared.needs import reach
from gateplan.seasons.outcomes import outcome_of
from gateplan.seasons.store import Row, SeasonStore
from gateplan.seasons.window import request_for

SHORTEST_STRETCH = 7  # days; each cut costs a solve, and is planned with less in view


class _StoppedError(Exception):
    """Unwinds a stretch. The day in hand is planned again next time, in its full time."""


class Run:
    def __init__(self, season: SeasonStore, cores: int | None = None) -> None:
        self._season, self._cores = season, cores or os.cpu_count() or 1
        self._stopping = threading.Event()

    def stop(self) -> None:
        self._stopping.set()

    def run(self, finished: Callable[[int], object] = lambda day: None) -> None:
        """Plan the days that are left, and call `finished` with each."""
        with suppress(_StoppedError):
            days = self._season.days_left()
            if days[:1] == [0]:  # alone, so that every stretch starts from the same usual stands
                self._plan_days([days.pop(0)], finished)
            stretches = self._stretches(days)
            for stretch in stretches[1:]:
                self._decide_night(stretch[0])
            with ThreadPoolExecutor(max(len(stretches), 1)) as pool:
                list(pool.map(lambda days: self._plan_days(days, finished), stretches))

    def _stretches(self, days: list[int]) -> list[list[int]]:
        count = max(1, min(self._cores, len(days) // SHORTEST_STRETCH))
        cuts = [len(days) * n // count for n in range(count + 1)]
        return [days[a:b] for a, b in pairwise(cuts) if a < b]

    def _plan_days(self, days: list[int], finished: Callable[[int], object]) -> None:
        season = self._season
        try:
            for day in days:
                decided, cut_short = self._solve(day, season.of_day(day))
                season.decide(decided, {day: outcome_of(season, day, decided, cut_short)})
                finished(day)
        except _StoppedError:
            return
        except BaseException:
            self.stop()
            raise

    def _decide_night(self, day: int) -> None:
        """The turns that are on the ground as this day begins."""
        midnight = self._season.midnight(day)
        margin = reach(self._season.airport)
        staying = self._season.on_the_ground(midnight - margin, midnight + margin)
        # Each is planned as a turn of its own day, against whose tows it counts.
        for arrives in sorted({row.day for row in staying}):
            rows = [row for row in staying if row.day == arrives]
            self._season.decide(self._solve(arrives, rows)[0], {})

    def _solve(self, day: int, rows: list[Row]) -> tuple[list[Row], bool]:
        """The undecided rows with their places, and whether more time might have placed more."""
        if self._stopping.is_set():
            raise _StoppedError
        deciding = [row for row in rows if row.stands is None]
        if not deciding:
            return [], False
        try:
            job = Job(Task(request_for(self._season, day, deciding)))
            plan = job.run(lambda job: job.stop() if self._stopping.is_set() else None)
        except GateplanError as error:
            raise GateplanError(f"{self._season.brief.date_of(day)}: {error}") from error
        if self._stopping.is_set():
            raise _StoppedError
        fewest = plan.origin.bounds.get("unassigned", 0)
        cut_short = not plan.origin.proved and len(plan.unassigned) > fewest
        return [_decided(row, plan) for row in deciding], cut_short


def _decided(row: Row, plan: Plan) -> Row:
    uses = {kind: own[row.turn.id] for kind, own in plan.uses.items() if row.turn.id in own}
    return row._replace(stands=plan.stands(row.turn.id), uses=uses)
