"""Making a season's book: from a schedule, or as a what-if of another season."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import msgspec

from gateplan.files import limits
from gateplan.model.calendar import DAY
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.updates import with_turns
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.planning.capacity.what_if import WhatIf
from gateplan.planning.task import Task
from gateplan.seasons.book import Book, Brief, with_bodies
from gateplan.seasons.window import request_for


def start(path: Path, brief: Brief, schedule: Scenario) -> Book:
    """A book that is already at the path goes on, if it is of this very season."""
    if not 0 < brief.day_count <= limits.HORIZON_DAYS:
        raise GateplanError(
            f"A season ends no sooner than it starts, and has at most {limits.HORIZON_DAYS} days."
        )
    if schedule.day is None:
        raise GateplanError("A season needs dates. Give a dated list, a pattern sheet or SSIM.")
    schedule, end = counted_from(schedule, brief.first), brief.day_count * DAY
    turns = [turn for turn in schedule.turns if turn.departure >= 0 and turn.arrival < end]
    if not turns:
        raise GateplanError(f"No flight is from {brief.first} to {brief.last}. Choose other dates.")
    schedule = with_turns(schedule, turns)
    brief = replace(brief, source=hashlib.sha256(msgspec.json.encode(schedule)).hexdigest())
    if path.exists() and Book(path).brief == brief:
        return Book(path)
    return _checked(path, brief, [schedule], turns[0].arrival // DAY)


def start_what_if(path: Path, base: Book, what_if: WhatIf) -> Book:
    def days() -> Iterator[Scenario]:
        for day in range(base.brief.day_count):
            rows = base.of_day(day)
            scenario = with_bodies(base.airport, (row.body for row in rows))
            # A transfer to a turn of the next day is kept, although that turn is not in this part.
            transfers = tuple(t for row in rows for t in row.body.transfers)
            yield replace(what_if.applied(scenario, [day]), transfers=transfers)

    brief = replace(base.brief, name=what_if.title(), source=base.path.name)
    return Book.create(path, brief, days())


def _checked(path: Path, brief: Brief, parts: list[Scenario], day: int) -> Book:
    """A request that cannot be solved must not replace the days of an earlier one."""
    trial = Book.create(path.with_name(f".new-{path.name}"), brief, parts)
    try:
        day = min(max(day, 0), brief.day_count - 1)
        Task(request_for(trial, day, trial.of_day(day)))
        trial.path.replace(path)
    finally:
        trial.path.unlink(missing_ok=True)
    return Book(path)
