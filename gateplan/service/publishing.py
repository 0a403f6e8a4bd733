"""What others are told: numbered versions of the plans in force, and what changed between them."""

import hashlib
from dataclasses import replace

import msgspec
from msgspec import structs

from gateplan.checking.plan import Plan
from gateplan.exports import formats
from gateplan.exports.edition import USUAL_SHIFTS, Edition, Record
from gateplan.exports.selection import EVERYTHING, Selection
from gateplan.model.errors import GateplanError
from gateplan.service.day import Day
from gateplan.service.desk import Published, Version
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.library import SavedPlan

EXPORTS, SHIFTS = "exports", "shifts"  # the scenario's memos


def publish(space: Workspace, always: bool | None, *, is_logged: bool = True) -> Effect:
    """If nothing at all has changed since the last version, that one stands."""
    desk, day = space.desk, space.day
    if always is not None:
        desk = structs.replace(desk, publishes_all=always)
    old = desk.published
    if always is False or (old and old.versions[-1].rows == space.rows):
        return Effect() if desk == space.desk else space.keeping(desk)
    if not day.plans:
        raise GateplanError("There is no plan in force to publish. Make a plan first.")
    if not space.is_live and any(map(space.is_outdated, space.in_force().values())):
        raise GateplanError("The data has changed since the plan was made. Bring it up to date.")
    earlier = old.versions[-1:] if old else ()
    version = Version(earlier[0].number + 1 if earlier else 1, Edition().made, space.rows)
    was = {kind: _earlier_places(space, plan) for kind, plan in day.with_views().items()}
    desk = structs.replace(desk, published=Published((*earlier, version), _digest(day), was))
    record = space.record(f"Published version {version.number}")
    return space.keeping(desk, record if is_logged else None)


def has_unpublished_decisions(space: Workspace) -> bool:
    published = space.desk.published
    return published is None or published.digest != _digest(space.day)


def export(space: Workspace, saved: SavedPlan, suffix: str, only: Selection = EVERYTHING) -> bytes:
    """The plan's file, with what has changed since the last published version.

    Where there is none, it is since the last time that the whole plan in force was downloaded.
    """
    space.by.must("plan")
    space = space.reloaded()  # the page may have been drawn long before the press
    library, live = space.library, space.live(saved.kind)
    saved = space.saved_plan(saved.id) if space.is_live else saved
    plan, is_in_force = library.plan(saved), live is not None and live.id == saved.id
    counters = None if suffix == ".csv" else counters_with(space, plan)
    plans = [plan, counters] if counters else [plan]
    earlier = library.memo(space.saved.id, EXPORTS, dict[str, list[Record]]) or {}
    versions = [(own, space.day_at(own.rows).plans) for own in _versions(space)]
    published = {
        kind: [Record.of(then[kind], v.made, v.number) for v, then in versions if kind in then]
        for kind in (own.kind for own in plans)
    }
    edition = Edition(
        # A plan in force is edited in place, so the page's copy of it may have been overtaken.
        outdated=(is_in_force and live != saved) or space.is_outdated(saved),
        draft=not is_in_force,
        earlier=earlier | {kind: records for kind, records in published.items() if records},
        shifts=shifts(space),
    )
    title = f"{space.saved.name}: {saved.name}"
    if only:
        title += f", only {only.words(plan.scenario)}"
        known = [*plans, *(own for _, then in versions for own in then.values())]
        gone = {c.turn.id for c in plan.scenario.cancelled if only.takes_turn(c.turn)}
        edition = replace(edition, only=gone.union(*map(only.flights, known)))
        if not only.flights(plan):
            raise GateplanError(f"The plan has no flight for {only.words(plan.scenario)}.")
    elif is_in_force and not edition.outdated:
        kept = replace(edition, earlier=earlier)
        records = {own.kind: kept.remembering(own) for own in plans}
        library.keep_memo(space.saved.id, EXPORTS, earlier | records)
    desks = only.of(counters) if counters and only.flights(counters) else None
    return formats.plan_file(only.of(plan), suffix, title, desks, edition)


def counters_with(space: Workspace, plan: Plan) -> Plan | None:
    """The counter plan in force goes with a gate plan of the same data."""
    saved = space.live("counters") if plan.kind == "gates" else None
    counters = space.library.plan(saved) if saved else None
    return counters if counters and counters.scenario == plan.scenario else None


def shifts(space: Workspace) -> tuple[int, ...]:
    return space.library.memo(space.saved.id, SHIFTS, tuple[int, ...]) or USUAL_SHIFTS


def _versions(space: Workspace) -> tuple[Version, ...]:
    return space.desk.published.versions if space.desk.published else ()


def _digest(day: Day) -> str:
    places = [(kind, plan.places, plan.tows) for kind, plan in day.with_views().items()]
    return hashlib.sha256(msgspec.json.encode(places, order="sorted")).hexdigest()


def _earlier_places(space: Workspace, plan: Plan) -> dict[str, str]:
    """A change stays marked through later versions, as a handler may not see each of them."""
    published = space.desk.published
    old = published and space.day_at(published.versions[-1].rows).with_views().get(plan.kind)
    if not (published and old):
        return {}
    moved = {f: old.route(f) for f in plan.places if old.route(f) not in ("", plan.route(f))}
    was = published.was.get(plan.kind, {}) | moved
    return {flight: route for flight, route in was.items() if flight in plan.places}
