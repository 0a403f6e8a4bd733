"""What the side panel shows when no bar is selected: the alerts with their fixes, and the log."""

from functools import lru_cache
from itertools import islice

from gateplan.checking.plan import View
from gateplan.model.allocation import Kind
from gateplan.planning.by_hand.advice import Adviser
from gateplan.planning.live.alerts import Alert
from gateplan.planning.live.fixing import Fix, fixes_for, trial_of
from gateplan.planning.live.prices import Prices
from gateplan.planning.live.waiting import first_opening
from gateplan.service.events import AUTOMATIC, DASHBOARD
from gateplan.service.mending import may_wait
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Entry
from gateplan.store.library import SavedPlan
from gateplan.ui.board.choices import exception_choices, outline
from gateplan.ui.board.picture import Json

_MOST_ALERTS, _MOST_ENTRIES, _MOST_DETAILS = 100, 60, 4
_MOST_SEARCHED = 5000  # entries, which is some days of a hub
_TITLES = {
    "conflict": "Conflict",
    "unassigned": "No place",
    "overdue": "Overdue",
    "lone leg": "Lone leg",
    "tow": "Tow due",
    "stand": "Confirm stand",
    "aircraft": "Unknown type",
    "bridge": "Bridge free",
    "feed": "Feed",
}


def alert_list(space: Workspace, saved: SavedPlan, kind: Kind, opened: str | None) -> list[Json]:
    """Those that are hushed come last. Fixes take a moment, so only one alert has its own.

    That is the `opened` one, or else the first that needs a fix. With None there is none.
    """
    alerts = sorted(space.alerts(), key=lambda alert: space.desk.is_hushed(alert.key, space.now))
    own = [alert for alert in alerts if space.live(alert.kind) == saved]
    urgent = (a for a in own if a.needs_a_fix and not space.desk.is_hushed(a.key, space.now))
    first = next((alert for alert in own if alert.key == opened), None) or next(urgent, None)
    return [
        described(space, alert, kind, is_open=alert == first and opened is not None)
        for alert in alerts[:_MOST_ALERTS]
    ]


def described(space: Workspace, alert: Alert, board: Kind, *, is_open: bool) -> Json:
    saved = space.live(alert.kind)
    adviser = space.adviser(saved) if saved else None
    ways = _ways_out(adviser, alert, space.saved.freeze, board) if adviser and is_open else None
    return {
        "key": alert.key,
        "kind": alert.kind,
        "where": f"{adviser.mover.view(alert.kind).plan.resource.place_word}s" if adviser else "",
        "hasWays": saved is not None and saved == space.live(board),
        "title": _TITLES[alert.topic],
        "due": alert.due,
        "text": alert.text,
        "flights": [spot.flight for spot in alert.spots],
        "needsFix": alert.needs_a_fix,
        "mayWait": bool(adviser and alert.needs_a_fix and may_wait(adviser.mover, alert)),
        "hushed": space.desk.is_hushed(alert.key, space.now),
        "ways": ways,
    }


def log_lines(space: Workspace, wanted: str) -> list[Json]:
    """The latest entries that have all the wanted words, such as a name and a flight."""
    last, words, by = space.to_undo(), wanted.casefold().split(), space.by

    def matches(entry: Entry) -> bool:
        text = " ".join([entry.who, entry.source, entry.record.reason, *entry.record.details])
        return all(word in text.casefold() for word in words)

    def may_undo(entry: Entry) -> bool:
        is_theirs = entry.who == by.name or entry.source == AUTOMATIC or by.may("manage")
        return entry == last or (space.is_live and is_theirs)

    found = filter(matches, space.log(_MOST_SEARCHED if words else _MOST_ENTRIES))
    return [_line(entry, may_undo(entry)) for entry in islice(found, _MOST_ENTRIES)]


def _line(entry: Entry, may_be_undone: bool) -> Json:
    record = entry.record
    details = list(record.details[:_MOST_DETAILS])
    if more := len(record.details) - len(details):
        details.append(f"The download has {more:,} more.")
    source = {DASHBOARD: "", AUTOMATIC: "Automatic fix"}.get(entry.source, entry.source)
    return {
        "id": entry.id,
        "when": (record.clock or entry.made).rpartition(" ")[2][:5],
        "who": entry.who or source,
        "text": record.reason if entry.state in ("done", "told") else f"Undone: {record.reason}",
        "details": details,
        "undoable": may_be_undone and entry.state == "done",
    }


@lru_cache(maxsize=8)
def _ways_out(adviser: Adviser, alert: Alert, freeze: int, board: Kind) -> Json:
    fixes = fixes_for(adviser, alert, freeze)
    choices = [_choice(adviser.view(fix.kind), alert, fix, freeze, board) for fix in fixes]
    if alert.topic == "stand":
        spot, label = alert.spots[0], f"Confirm stand {alert.spots[0].place}"
        command = {"type": "report", **spot._asdict()}
        choices = [{"label": label, "steps": [], "effects": [], "outlines": [], "command": command}]
    is_stuck = alert.needs_a_fix and all(fix.unassigns for fix in fixes)
    if is_stuck and alert.topic == "unassigned":
        offered = exception_choices(adviser.mover, alert.kind, alert.spots[0].flight)
        choices += [own if alert.kind == board else own | {"outlines": []} for own in offered]
    return {
        "choices": choices,
        "remark": _why_not(adviser.view(alert.kind), alert, fixes) if is_stuck else "",
    }


def _choice(adviser: Adviser, alert: Alert, fix: Fix, freeze: int, board: Kind) -> Json:
    mover = trial_of(adviser.mover, fix.moves, fix.tow_at)
    prices, word = Prices(mover, freeze), mover.plan.resource.place_word
    first, *others = fix.moves
    label = f"Move {mover.subject(first)} to {word} {first.place}"
    if fix.tow_at is not None:
        at = mover.plan.scenario.calendar.hours(fix.tow_at)
        label = f"Tow {first.flight} to {word} {first.place} at {at}"
    elif fix.unassigns:
        label = f"Leave {mover.subject(first)} without a {word}"
    steps = [f"{mover.subject(m)}: {mover.place_of(m) or 'none'} → {m.place}" for m in others]
    steps += mover.taken_along(fix.moves)
    gap = mover.obstacles.shortest_gap(first, others) if first.place else None
    reason = "Those moves make room" if others else f"That {word} is free"
    if first.place:
        steps.append(
            f"{reason}." if gap is None or gap < 0 else f"{reason}, with {gap} min to spare."
        )
    count, cost = len(fix.moves), []
    if passengers := round(sum(map(prices.bussed, fix.moves))):
        cost.append(f"{passengers:,} passengers by bus")
    elif any(map(prices.bridges_lost, fix.moves)):
        cost.append("off a bridge")
    cost += ["a late change"] * fix.is_late
    text = ", ".join([f"{count} move" + "s" * (count > 1), *cost])
    return {
        "label": label,
        "steps": steps,
        "effects": [{"text": text, "tone": "worse" if cost else "neutral"}],
        "outlines": [outline(mover, move) for move in fix.moves if mover.plan.kind == board],
        "command": {
            "type": "move",
            "moves": [move._asdict() for move in fix.moves],
            "tow_at": fix.tow_at,
            "alert": alert.key,
            "kind": fix.kind,
        },
    }


def _why_not(adviser: Adviser, alert: Alert, fixes: list[Fix]) -> str:
    mover, word = adviser.mover, adviser.mover.plan.resource.place_word
    if not alert.spots or (alert.topic == "conflict" and not fixes):
        return "No move mends this, as its flights are pinned or have begun."
    flight = alert.spots[-1].flight
    name = mover.obstacles.name(flight)
    if isinstance(mover.plan, View):
        return " ".join(mover.obstacles.explain(flight)[:2]) if alert.topic == "unassigned" else ""
    if opening := first_opening(mover, flight):
        return f"Nothing fits. {name} would wait {opening[1]} min for {word} {opening[0]}."
    return f"No {word} can take {name}, however long it waits."
