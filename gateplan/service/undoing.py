"""Undo and redo. Neither may change what has begun since.

If nothing has happened since a step, the rows that it touched are written back. Otherwise its
difference is taken out of the day as it is now, which keeps the news and other people's work.
"""

from dataclasses import replace

from msgspec import structs

from gateplan.checking.plan import Plan
from gateplan.files.problems import listing
from gateplan.model.errors import GateplanError
from gateplan.service.day import Day
from gateplan.service.decisions import put_in_force, rewritten
from gateplan.service.desk import DESK, REMEMBERED
from gateplan.service.events import AUTOMATIC, Move
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect, Entry
from gateplan.store.records import Rows, SavedPlan


def turn_over(space: Workspace, entry: Entry | None, verb: str) -> Effect:
    """Undo a step that is done, or do one again."""
    if entry is None or entry.state != ("done" if verb == "undo" else "undone"):
        raise GateplanError(f"There is nothing to {verb}.")
    if entry.who != space.by.name and entry.source != AUTOMATIC:
        space.by.must("manage")
    before, after = space.library.journal.sides(entry)
    left, target = (after, before) if entry.state == "done" else (before, after)
    plans = {saved.id: saved for saved in space.plans()}
    refusal = f"Cannot {verb} “{entry.record.reason}”"
    in_force = {saved.id for saved in space.in_force().values()}
    is_as_left = left.snapshot in (None, space.saved.snapshot) and all(
        plans[id].row == row for id, row in left.plans.items() if id in plans
    )
    if space.is_live and (target.in_force.keys() & space.in_force().keys()):
        effect = _other_plan_in_force(space, target, plans, refusal)
    elif not (is_as_left or target.in_force) and (left.snapshot or in_force & left.plans.keys()):
        effect = _taken_out(space, left, target)
        _refuse_if_in_the_way(space, entry, effect, refusal)
    else:
        _refuse_unless_as_left(space, left, plans, refusal)
        effect = Effect()
    since = space.scenario.calendar.read(entry.record.clock)
    for plan in effect.repaired.values() or _in_force_with(space, target, plans):
        if moved := rewritten(space, plan, since):
            raise GateplanError(
                f"{refusal}, as it would change flights that have begun since: "
                f"{listing(moved, 5)}. Enter what is right as a new change."
            )
    is_logged = space.is_live or space.by.name
    record = space.record(f"{verb.capitalize()}: {entry.record.reason}") if is_logged else None
    memos = _leaving_alone(space, entry)
    return replace(effect, record=record, is_step=False, turned=entry, memos=memos)


def _taken_out(space: Workspace, left: Rows, target: Rows) -> Effect:
    chosen = space.rows.in_force
    base, wanted = (space.day_at(structs.replace(own, in_force=chosen)) for own in (left, target))
    day = space.day.with_change(base, wanted, space.now)
    filed = space.library.scenario(target.filed) if target.filed else None
    return replace(space.becoming(day), filed=filed)


def _refuse_if_in_the_way(space: Workspace, entry: Entry, effect: Effect, refusal: str) -> None:
    """On a live day, a conflict that only the news has brought about is left to the alerts."""
    known = {breach.ids for plan in space.day.plans.values() for breach in plan.conflicts}
    new = [b for plan in effect.repaired.values() for b in plan.conflicts if b.ids not in known]
    own = set(entry.record.flights)
    others = {flight for breach in new for flight in breach.ids} - own if entry.plan else set()
    for later in space.library.journal.steps_after(space.saved.id, entry.id):
        if later.plan == entry.plan and (own | others).intersection(later.record.flights):
            by = f" by {later.who}" if later.who else ""
            raise GateplanError(
                f"{refusal}. A later change{by} is in the way: {later.record.reason}."
            )
    if (
        Day(effect.scenario or space.scenario, {p.kind: p for p in effect.repaired.values()})
        == space.day
    ):
        raise GateplanError(f"{refusal}, as a later change has taken its place.")
    if new and not space.is_live:
        raise GateplanError(f"{refusal}. A later change is in the way: {new[0]}")


def _other_plan_in_force(
    space: Workspace, target: Rows, plans: dict[int, SavedPlan], refusal: str
) -> Effect:
    (id,) = target.in_force.values()
    if id not in plans:
        raise GateplanError(f"{refusal}, as there is no other plan to put in force.")
    return put_in_force(space, plans[id])


def _refuse_unless_as_left(
    space: Workspace, left: Rows, plans: dict[int, SavedPlan], refusal: str
) -> None:
    if left.snapshot and space.waiting and not space.is_live:
        raise GateplanError("Accept or discard the changes that are waiting first.")
    for id, row in left.plans.items():
        if id in plans and plans[id].row != row:
            raise GateplanError(f"{refusal}, as “{plans[id].name}” has been changed since.")


def _in_force_with(space: Workspace, rows: Rows, plans: dict[int, SavedPlan]) -> list[Plan]:
    """The plans in force that these rows would bring."""
    chosen = {kind: saved.id for kind, saved in space.in_force().items()} | rows.in_force
    return [
        space.library.plan(replace(plans[id], **row._asdict()) if row else plans[id])
        for kind, id in chosen.items()
        if id in plans and ((row := rows.plans.get(id)) or kind in rows.in_force)
    ]


def _leaving_alone(space: Workspace, entry: Entry) -> dict[str, object]:
    """An automatic fix that is undone is not made again."""
    move = space.library.journal.event(entry, Move) if entry.source == AUTOMATIC else None
    if move is None:
        return {}
    alerts = (*space.desk.left_alone, move.alert)[-REMEMBERED:]
    return {DESK: structs.replace(space.desk, left_alone=alerts)}
