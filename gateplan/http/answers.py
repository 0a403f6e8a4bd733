"""A scenario's turns, alerts and log, in the shapes of the API."""

from fastapi import HTTPException

from gateplan.exports.movements import tows_by_turn
from gateplan.http.shapes import AlertLine, FixLine, FixMove, LogLine, TurnLine
from gateplan.planning.live.alerts import Alert
from gateplan.planning.live.carrying import carried
from gateplan.planning.live.fixing import fixes_for
from gateplan.planning.live.timeline import IN_SIGHT
from gateplan.service.workspace import Workspace

_MOST_ENTRIES, _MOST_WITH_FIXES = 1000, 10


def turns(space: Workspace) -> list[TurnLine]:
    saved, now = space.live("gates"), space.now
    if saved is None:
        raise HTTPException(409, "No plan for the stands is in force. POST plans makes one.")
    plan = space.library.plan(saved)
    if space.is_outdated(saved):
        plan = carried(plan, space.scenario, now)
    tows, iso = tows_by_turn(plan), plan.scenario.calendar.iso
    return [
        TurnLine(
            id=turn.id,
            arrival=iso(turn.arrival),
            departure=iso(turn.departure),
            stand=plan.places[turn.id],
            tows=tows.get(turn.id, []),
            resources={k: v.places[turn.id] for k, v in plan.views.items() if turn.id in v.places},
        )
        for turn in plan.scenario.turns
        if now is None or now <= turn.departure + IN_SIGHT
    ]


def alerts(space: Workspace) -> list[AlertLine]:
    found = space.alerts()
    fixable = [alert for alert in found if alert.needs_a_fix or alert.topic == "bridge"]
    return [
        AlertLine(
            id=alert.key,
            topic=alert.topic,
            kind=alert.kind,
            due=space.scenario.calendar.iso(alert.due),
            text=alert.text,
            flights=[spot.flight for spot in alert.spots],
            acknowledged=space.desk.is_hushed(alert.key, space.now),
            fixes=_fixes(space, alert) if alert in fixable[:_MOST_WITH_FIXES] else [],
        )
        for alert in found
    ]


def _fixes(space: Workspace, alert: Alert) -> list[FixLine]:
    saved, iso = space.live(alert.kind), space.scenario.calendar.iso
    return [
        FixLine(
            moves=[FixMove.model_validate(move._asdict()) for move in fix.moves],
            tow_at=None if fix.tow_at is None else iso(fix.tow_at),
            late=fix.is_late,
            kind=fix.kind or (saved.kind if saved else ""),
        )
        for fix in (fixes_for(space.adviser(saved), alert, space.saved.freeze) if saved else ())
    ]


def log(space: Workspace, after: int) -> list[LogLine]:
    return [
        LogLine(
            number=entry.id,
            made=entry.made.replace(" ", "T"),
            clock=entry.record.clock.replace(" ", "T"),
            who=entry.who or entry.source,
            source=entry.source,
            undone=entry.state in ("undone", "abandoned"),
            reason=entry.record.reason,
            details=list(entry.record.details),
        )
        for entry in space.library.journal.after(space.saved.id, after, _MOST_ENTRIES)
    ]
