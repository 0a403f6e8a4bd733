"""Making a season's file: from a schedule, or as a what-if of another season."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from gateplan.files import limits
from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.updates import with_turns
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.planning.capacity.what_if import WhatIf
from gateplan.planning.task import Task
from gateplan.seasons.store import Brief, SeasonStore, with_bodies
from gateplan.seasons.window import request_for


def start(path: Path, brief: Brief, schedule: Scenario) -> SeasonStore:
    """A season that is already at the path goes on, if it is this very one."""
    if not 0 < brief.day_count <= limits.HORIZON_DAYS:
        raise GateplanError(
            f"A season ends no sooner than it starts, and has at most {limits.HORIZON_DAYS} days."
        )
    if schedule.day is None:
        raise GateplanError("A season needs dates. Give a dated list, a pattern sheet or SSIM.")
    schedule = counted_from(schedule, brief.first)
    end = schedule.calendar.midnight(brief.day_count)
    turns = [turn for turn in schedule.turns if turn.departure >= 0 and turn.arrival < end]
    if not turns:
        raise GateplanError(f"No flight is from {brief.first} to {brief.last}. Choose other dates.")
    schedule = with_turns(schedule, turns)
    if path.exists() and SeasonStore(path).holds(brief, schedule):
        return SeasonStore(path)
    return _checked(path, brief, [schedule], schedule.calendar.day_of(turns[0].arrival))


def start_what_if(path: Path, base: SeasonStore, what_if: WhatIf) -> SeasonStore:
    def days() -> Iterator[Scenario]:
        for day in range(base.brief.day_count):
            rows = base.of_day(day)
            scenario = with_bodies(base.airport, (row.body for row in rows))
            # A transfer to a turn of the next day is kept, although that turn is not in this part.
            transfers = tuple(t for row in rows for t in row.body.transfers)
            yield replace(what_if.applied(scenario, [day]), transfers=transfers)

    brief = replace(base.brief, name=what_if.title(), source=base.path.name, by_the_clock=False)
    return SeasonStore.create(path, brief, days())


def _checked(path: Path, brief: Brief, parts: list[Scenario], day: int) -> SeasonStore:
    """A request that cannot be solved must not replace the days of an earlier one."""
    trial = SeasonStore.create(path.with_name(f".new-{path.name}"), brief, parts)
    try:
        day = min(max(day, 0), brief.day_count - 1)
        Task(request_for(trial, day, trial.of_day(day)))
        trial.path.replace(path)
    finally:
        trial.path.unlink(missing_ok=True)
    return SeasonStore(path)
