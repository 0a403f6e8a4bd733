"""Fixes for the alerts of a live day: one that was chosen, all at once, or those made unasked."""

from collections.abc import Iterator

from gateplan.model.errors import GateplanError
from gateplan.model.rules.rule import Rule
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.by_hand.exceptions import excused
from gateplan.planning.by_hand.moves import Mover
from gateplan.planning.live.alerts import Alert, troubles_of
from gateplan.planning.live.fixing import Fix, fixes_for, trial_of, with_fix
from gateplan.service.events import Move
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.library import SavedPlan


def moved(space: Workspace, saved: SavedPlan, move: Move) -> Effect:
    """By hand, or as a fix. It is judged against the plan as it is by now."""
    if (move.alert or move.tow_at is not None) and saved != space.live(saved.kind):
        raise GateplanError("That can be done only on the plan in force.")
    old = space.library.plan(saved)
    old.view(move.kind)  # which refuses a kind that has gone
    mover = trial_of(space.adviser(saved).view(move.kind).mover, move.moves, move.tow_at)
    why = [space.alert(move.alert).text] if move.alert else []
    plan = with_fix(mover, move.moves, *why) if why else mover.made(move.moves)
    if (plan.places, plan.tows, plan.uses) == (old.places, old.tows, old.uses) and not move.tow_at:
        return Effect()
    record = space.record(
        _account(mover, Fix(0, move.moves, move.tow_at)),
        [*why, *(f"{line}." for line in mover.taken_along(move.moves))],
        flights=(m.flight for m in move.moves),
    )
    if move.tow_at is None:
        return Effect(record, edited={saved: plan})
    return space.becoming(space.day.with_plan(plan), record)


def excepted(space: Workspace, rule: Rule | None, move: Move) -> Effect:
    saved, flight = space.saved_plan(move.plan), move.moves[0].flight
    if saved != space.live(saved.kind) or space.is_outdated(saved):
        raise GateplanError("An exception is made on an up-to-date plan in force.")
    mover = Mover(excused(space.library.plan(saved), flight, rule), space.now).view(move.kind)
    reason = f"Exception for {flight} alone: {f'let off {rule.quoted}' if rule else 'it is towed'}"
    details = (f"{line}." for line in (mover.account(move.moves), *mover.taken_along(move.moves)))
    record = space.record(reason, details, flights=[flight])
    return space.becoming(space.day.with_plan(mover.made(move.moves)), record)


def all_fixed(space: Workspace) -> Effect | None:
    """The best fix for each alert in turn. None if that leaves a conflict, which needs a solver."""
    day, details, now = space.day, [], space.now
    flights: list[str] = []
    for kind in day.plans:
        adviser, tried = Adviser(day.plans[kind], now), set[str]()
        while alert := next((a for a in troubles_of(adviser.mover) if a.key not in tried), None):
            tried.add(alert.key)
            for fix in fixes_for(adviser, alert, space.saved.freeze, most=1):
                if not fix.unassigns:
                    mover = trial_of(adviser.view(fix.kind).mover, fix.moves, fix.tow_at)
                    details.append(f"{_account(mover, fix)}. {alert.text}")
                    flights += (move.flight for move in fix.moves)
                    day = day.with_plan(with_fix(mover, fix.moves, alert.text))
                    adviser = Adviser(day.plans[kind], now)
        if any(alert.topic == "conflict" for alert in troubles_of(adviser.mover)):
            return None
    if not details:
        raise GateplanError("There is nothing that a move would fix.")
    return space.becoming(
        day, space.record(f"Fixed all alerts: {len(details)}", details, flights=flights)
    )


def automatic_fixes(space: Workspace, tried: set[str]) -> Iterator[Move]:
    """Those that the setting `fixes` allows, the most urgent first. `tried` gains their alerts."""
    mode, desk = space.scenario.settings.fixes, space.desk
    if mode == "suggest" or not space.is_live or desk.follows:
        return
    for saved in space.in_force().values():
        adviser = space.adviser(saved)
        for alert in troubles_of(adviser.mover):
            is_by_choice = alert.topic == "unassigned" and (
                alert.spots[0].flight in adviser.mover.plan.view(alert.kind).by_hand
            )
            is_left = is_by_choice or alert.key in tried or alert.key in desk.left_alone
            if is_left or may_wait(adviser.mover, alert):
                continue
            tried.add(alert.key)
            # A flight for which nothing fits is tried again at every event, so only briefly.
            depth = {"most_moves": 2} if alert.topic == "unassigned" else {}
            for fix in fixes_for(adviser, alert, space.saved.freeze, **depth):
                if mode == "always" or not (fix.is_late or fix.unassigns):
                    yield Move(saved.id, fix.moves, fix.tow_at, alert.key, fix.kind)


def may_wait(mover: Mover, alert: Alert) -> bool:
    """Whether one of its flights is so far off that its estimate may well change again."""
    mover = mover.view(alert.kind)
    latest = max((mover.hours(spot)[0] for spot in alert.spots), default=alert.due)
    return mover.now is not None and latest > mover.now + mover.plan.scenario.settings.fix_ahead


def _account(mover: Mover, fix: Fix) -> str:
    if fix.tow_at is None:
        return mover.account(fix.moves)
    return (
        f"{mover.account(fix.moves)}, by a tow at {mover.plan.scenario.calendar.hours(fix.tow_at)}"
    )
