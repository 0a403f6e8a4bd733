"""What a planner's decisions about plans come to. Each is refused if it would change the past."""

from dataclasses import replace

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Plan
from gateplan.files.problems import listing
from gateplan.model.errors import GateplanError
from gateplan.planning.adjusting import with_pin
from gateplan.planning.by_hand.moves import Moves
from gateplan.planning.live.holds import begun_elsewhere
from gateplan.planning.live.repair import Repair
from gateplan.service.repairing import is_untouched, repaired
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect, Entry
from gateplan.store.records import PlanBody, Rows, SavedPlan


def move(space: Workspace, saved: SavedPlan, moves: Moves) -> Effect:
    mover = space.adviser(saved).mover
    plan, edited = mover.plan, mover.made(moves)
    if (edited.places, edited.tows) == (plan.places, plan.tows):
        return Effect()
    return Effect(space.record(mover.account(moves)), edited={saved: edited})


def pin(space: Workspace, saved: SavedPlan, flight: str, pinned: bool) -> Effect:
    obstacles, plan = space.adviser(saved).mover.obstacles, space.library.plan(saved)
    if flight not in plan.places:
        raise GateplanError(f"{flight} is no longer in the schedule.")
    name = obstacles.name(flight)
    if obstacles.misfit(Spot(flight, "")):
        raise GateplanError(f"{name} is pinned in the schedule. Change that on the Data page.")
    if pinned == (flight in plan.pins):
        return Effect()
    record = space.record(f"Pinned {name}" if pinned else f"Unpinned {name}")
    return Effect(record, edited={saved: with_pin(plan, flight, pinned)})


def put_in_force(space: Workspace, saved: SavedPlan) -> Effect:
    if space.is_outdated(saved):
        raise GateplanError(
            "The data has changed since this plan was made. Open it on its board, and bring it up "
            "to date first."
        )
    if moved := _rewritten(space, space.library.plan(saved)):
        raise GateplanError(
            f"This plan would move flights that have begun: {listing(moved, 5)}. "
            "Plan afresh, which keeps them, or clear the time now."
        )
    return Effect(space.record(f"Put “{saved.name}” in force"), in_force=saved)


def bring_up_to_date(space: Workspace, saved: SavedPlan) -> Effect:
    """A draft. The scenario stays as it is, so no fact is recorded."""
    if not space.is_outdated(saved):
        return Effect()
    plan, scenario = space.library.plan(saved), space.scenario
    if is_untouched(plan, scenario):
        plan = PlanBody.of(plan).plan(scenario, plan.kind)
    else:
        terms = replace(space.terms(scenario), record_breaches=False)
        plan = repaired(Repair(plan, scenario, terms))
    return Effect(space.record(f"Brought “{saved.name}” up to date"), repaired={saved: plan})


def turn_over(space: Workspace, entry: Entry | None, verb: str) -> Effect:
    """Undo a step that is done, or do one again."""
    if entry is None:
        raise GateplanError(f"There is nothing to {verb}.")
    before, after = space.library.journal.sides(entry)
    left, target = (after, before) if entry.state == "done" else (before, after)
    if target.snapshot and space.waiting:
        raise GateplanError("Accept or discard the changes that are waiting first.")
    plans = {saved.id: saved for saved in space.plans()}
    refusal = f"Cannot {verb} “{entry.record.reason}”"
    for id, row in left.plans.items():
        if (saved := plans.get(id)) and (saved.basis, saved.snapshot, saved.body) != row:
            raise GateplanError(f"{refusal}, as “{saved.name}” has been changed since.")
    since = space.scenario.calendar.read(entry.record.clock)
    for plan in _in_force_with(space, target, plans):
        if moved := _rewritten(space, plan, since):
            raise GateplanError(
                f"{refusal}, as it would change flights that have begun since: "
                f"{listing(moved, 5)}. Enter what is right as a new change."
            )
    return Effect(turned=entry)


def _in_force_with(space: Workspace, rows: Rows, plans: dict[int, SavedPlan]) -> list[Plan]:
    """The plans in force that these rows would bring."""
    chosen = {kind: saved.id for kind, saved in space.in_force().items()} | rows.in_force
    return [
        space.library.plan(replace(plans[id], **row._asdict()) if row else plans[id])
        for kind, id in chosen.items()
        if id in plans and ((row := rows.plans.get(id)) or kind in rows.in_force)
    ]


def _rewritten(space: Workspace, plan: Plan, since: int | None = None) -> list[str]:
    """The flights that have begun, and that this plan has otherwise than the one in force."""
    live = space.live(plan.kind)
    in_force = space.library.plan(live) if live else plan
    now = space.now_in(in_force.scenario)
    return [] if now is None else begun_elsewhere(in_force, plan, now, since)
