"""Late changes: a flight that gets another stand within the freeze window, or once it is due."""

from dataclasses import replace

from msgspec import structs

from gateplan.checking.plan import Plan
from gateplan.model.calendar import DAY
from gateplan.service.desk import DESK, Desk
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect

_CAUSES = {"closure": "A closure", "size": "Another aircraft", "house_rule": "A rule"}


def with_late_changes(space: Workspace, effect: Effect, *, is_a_fact: bool) -> Effect:
    """Its entry in the log has every move and why each late one was made. The desk counts those."""
    saved, now = space.live("gates"), space.now
    new = {**effect.edited, **effect.repaired}.get(saved) if saved else None
    if not (saved and new and effect.record) or now is None or effect.turned:
        return effect
    old, until = space.library.plan(saved), now + space.saved.freeze
    changed = (flight for flight, _ in new.places.items() - old.places.items())
    moved = {flight: old.places[flight] for flight in sorted(changed) if old.places.get(flight)}
    late = [flight for flight in moved if new.scenario.turn[flight].arrival <= until]
    record = replace(effect.record, moved=moved)
    if not late:
        return replace(effect, record=record)
    causes = {f: "The ramp's choice" if is_a_fact else _cause(old, new, f, moved) for f in late}
    desk = effect.memos.get(DESK, space.desk)
    assert isinstance(desk, Desk)
    times = (*recent(space), *[space.saved.now] * len(late))
    memos = {**effect.memos, DESK: structs.replace(desk, late=times)}
    return replace(effect, record=replace(record, late=causes), memos=memos)


def recent(space: Workspace) -> list[str]:
    """The times of those of the last 24 hours."""
    read, since = space.scenario.calendar.read, (space.now or 0) - DAY
    return [time for time in space.desk.late if (read(time) or 0) > since]


def _cause(old: Plan, new: Plan, flight: str, moved: dict[str, str]) -> str:
    if breach := next((breach for breach in old.conflicts if flight in breach.ids), None):
        return _CAUSES.get(breach.rule, "An early or late flight")
    makes_room = any(not set(moved).isdisjoint(breach.ids) for breach in old.conflicts)
    if makes_room:
        return "Making room for another"
    return "A planner's choice" if flight in new.by_hand else "A change to the plan"
