"""What news and the passing of time come to. Neither waits for anybody, or moves any flight."""

from dataclasses import replace
from datetime import datetime

from gateplan.model.editing.cancelling import all_turns
from gateplan.model.editing.dates import counted_from, only_turns
from gateplan.model.legs import gone_live
from gateplan.model.scenario import Scenario
from gateplan.model.stays import with_current
from gateplan.model.zones import zone_info
from gateplan.planning.live.differences import differences, turn_news
from gateplan.planning.live.hearing import AHEAD, Heard, hear
from gateplan.planning.live.timeline import IN_SIGHT, dated, without_the_past
from gateplan.resources.shared.needs import with_uses
from gateplan.service.edits import Edit, Fact, Hear
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.records import Clock

_ARCHIVE_EVERY = 6 * 60  # minutes


def applies_at_once(space: Workspace, edit: Edit) -> bool:
    """Until its day begins, a change to a scenario is planning, and comes with a repair."""
    has_begun = space.is_live or space.now is not None
    return isinstance(edit, Fact) and (has_begun or edit.starts_the_day(space.scenario))


def told(space: Workspace, fact: Edit) -> Effect:
    old = gone_live(space.scenario)
    heard = _heard(space, old, fact)
    changed, ignored = heard.scenario, tuple(heard.ignored)
    now = space.now_in(changed)
    if changed.settings.clock == "news":
        times = (now, heard.latest, fact.until if isinstance(fact, Hear) else None)
        now = max((time for time in times if time is not None), default=None)
    if changed == old and now == space.now and (space.is_live or isinstance(fact, Hear)):
        return Effect(ignored=ignored)
    effect = moved_on(space, changed, now, space.saved.freeze)
    if details := differences(old, changed):
        record = space.record(fact.reason, details, changed, turn_news(old, changed))
        effect = replace(effect, record=replace(record, clock=(effect.clock or Clock()).now))
    return replace(effect, ignored=ignored)


def moved_on(space: Workspace, changed: Scenario, now: int | None, freeze: int) -> Effect:
    """A running clock has its own time now."""
    if changed.settings.clock == "running" and changed.settings.live and not space.desk.follows:
        changed = dated(changed, airport_time(changed).date())
        now = real_time(changed)
    clock = Clock("" if now is None else changed.clock(now), freeze)
    if not changed.settings.live:
        return Effect(clock=clock)
    return replace(space.becoming(space.day.moved_on(changed, now, freeze)), clock=clock)


def airport_time(scenario: Scenario) -> datetime:
    zone = scenario.settings.time_zone
    return datetime.now(zone_info(zone) if zone else None)


def real_time(scenario: Scenario) -> int:
    """By the computer's clock, in the scenario's minutes."""
    now = airport_time(scenario)
    time = scenario.calendar.read(now.isoformat(" ", "minutes"))
    return now.hour * 60 + now.minute if time is None else time


def is_due_for_archiving(space: Workspace) -> bool:
    """A clock that is set by hand may be a slip, so it takes nothing away by itself."""
    scenario, until = space.scenario, _archive_time(space)
    if until is None or scenario.settings.clock == "manual" or space.desk.follows:
        return False
    return any(turn.departure < until - IN_SIGHT - _ARCHIVE_EVERY for turn in scenario.turns)


def archived(space: Workspace) -> Effect:
    """The turns that left more than a day ago go into history, with the stands that they had."""
    old, until, gates = space.scenario, _archive_time(space), space.day.plans.get("gates")
    recent = old if until is None else without_the_past(old, until)
    kept = {turn.id for turn in all_turns(recent)}
    past = [
        with_current(turn, gates.stands(turn.id)) if gates and turn.id in gates.places else turn
        for turn in all_turns(with_uses(old, gates.uses if gates else {}, pins=False))
        if turn.id not in kept
    ]
    if not past:
        return Effect()
    filed = (turn for turn in counted_from(space.filed, old.day).turns if turn.id in kept)
    record = space.record(f"Turns that passed into history: {len(past):,}")
    return replace(
        space.becoming(space.day.without_the_past(recent), record),
        is_step=False,
        filed=only_turns(old, filed),
        history=only_turns(old, past),
    )


def _archive_time(space: Workspace) -> int | None:
    """The last day of a timeline stays, however long ago it was."""
    if space.now is None or not space.is_live:
        return None
    return min(space.now, max((turn.arrival for turn in space.scenario.turns), default=0))


def _heard(space: Workspace, scenario: Scenario, fact: Edit) -> Heard:
    clock = scenario.settings.clock
    now = real_time(scenario) if clock == "running" else space.now
    if not isinstance(fact, Hear):
        return Heard(fact.applied(scenario, now), [], None)
    # A time is in the future only if it is so by the day's own clock and by the real one.
    own = scenario.horizon[1] if now is None else now
    limit = (
        None if clock == "news" else max(own, real_time(scenario) if scenario.day else own) + AHEAD
    )
    return hear(scenario, fact.items, now, space.filed.turn, limit)
