"""What a planner's decisions about plans come to. Each is refused if it would change the past."""

from dataclasses import replace

from msgspec import structs

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Plan
from gateplan.files.problems import listing
from gateplan.model.editing.cancelling import all_turns
from gateplan.model.errors import GateplanError
from gateplan.planning.adjusting import with_pin
from gateplan.planning.live.carrying import carried, is_untouched
from gateplan.planning.live.holds import begun_elsewhere
from gateplan.planning.live.repair import Repair
from gateplan.service.day import Day
from gateplan.service.repairing import repaired
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.records import PlanBody, SavedPlan

_LONGEST_REMARK = 500


def pin(space: Workspace, saved: SavedPlan, flight: str, pinned: bool, kind: str) -> Effect:
    plan = space.library.plan(saved).view(kind)
    obstacles = space.adviser(saved).view(kind).mover.obstacles
    if flight not in plan.places:
        raise GateplanError(f"{flight} is no longer in the schedule.")
    name = obstacles.name(flight)
    if obstacles.misfit(Spot(flight, "")):
        raise GateplanError(f"{name} is pinned in the schedule. Change that on the Data page.")
    if pinned == (flight in plan.pins):
        return Effect()
    name = f"the {plan.resource.place_word} of {name}" if kind else name
    record = space.record(f"Pinned {name}" if pinned else f"Unpinned {name}", flights=[flight])
    return Effect(record, edited={saved: with_pin(plan, flight, pinned)})


def put_in_force(space: Workspace, saved: SavedPlan) -> Effect:
    record = space.record(f"Put “{saved.name}” in force")
    if space.is_live:  # every draft is soon out of date, so it hears the news as it goes in force
        plan = carried(space.library.plan(saved), space.scenario, space.now)
        day = Day(space.scenario, {saved.kind: plan}).around_begun(space.day)
        record = replace(record, details=tuple(day.moves_since(space.day)))
        return Effect(record, repaired={saved: day.plans[saved.kind]}, in_force=saved)
    if space.is_outdated(saved):
        raise GateplanError(
            "The data has changed since this plan was made. Open it on its board, and bring it up "
            "to date first."
        )
    if moved := rewritten(space, space.library.plan(saved)):
        raise GateplanError(
            f"This plan would move flights that have begun: {listing(moved, 5)}. "
            "Plan afresh, which keeps them, or clear the time now."
        )
    return Effect(record, in_force=saved)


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


def hush(space: Workspace, key: str, minutes: int | None) -> Effect:
    alert, open_now = space.alert(key), {alert.key for alert in space.alerts()}
    until = None if minutes is None or space.now is None else space.now + minutes
    hushed = {other: time for other, time in space.desk.hushed.items() if other in open_now}
    verb = "Acknowledged" if until is None else f"Snoozed for {minutes} min"
    desk = structs.replace(space.desk, hushed=hushed | {key: until})
    return space.keeping(desk, space.record(f"{verb}: {alert.text.removesuffix('.')}"))


def remark(space: Workspace, about: str, name: str, text: str) -> Effect:
    if len(text := text.strip()) > _LONGEST_REMARK:
        raise GateplanError(f"A remark can have {_LONGEST_REMARK} letters at most. Shorten it.")
    remarks = space.desk.remarks.get(about, {}) | {name: text}
    # A turn that has passed into history must not lend its remark to a later one of its name.
    known = {turn.id for turn in all_turns(space.scenario)}
    kept = {n: own for n, own in remarks.items() if own and (about == "place" or n in known)}
    desk = structs.replace(space.desk, remarks=space.desk.remarks | {about: kept})
    words = f"Remark on {name}: {text}" if text else f"Removed the remark on {name}"
    return space.keeping(desk, space.record(words))


def feed_trouble(space: Workspace, feed: str, trouble: str) -> Effect:
    if space.desk.troubles.get(feed, "") == trouble:
        return Effect()
    troubles = {name: own for name, own in (space.desk.troubles | {feed: trouble}).items() if own}
    record = space.record(f"{feed}: {trouble or 'It is in order again'}".removesuffix("."))
    return space.keeping(structs.replace(space.desk, troubles=troubles), record)


def rewritten(space: Workspace, plan: Plan, since: int | None = None) -> list[str]:
    """The flights that have begun, and that this plan has otherwise than the one in force."""
    live = space.live(plan.kind)
    in_force = space.library.plan(live) if live else plan
    now = space.now_in(in_force.scenario)
    return [] if now is None else begun_elsewhere(in_force, plan, now, since)
