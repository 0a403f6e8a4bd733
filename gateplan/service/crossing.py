"""Two people's changes to one flight."""

from gateplan.service.events import AUTOMATIC, Event
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect, Entry


def got_there_first(space: Workspace, event: Event, effect: Effect) -> Entry | None:
    """Somebody else's step on one of the same flights, which the event's maker had not seen."""
    if event.seen is None or effect.record is None:
        return None
    plans = {saved.id for saved in effect.edited}
    for entry in space.library.journal.steps_after(space.saved.id, event.seen):
        is_anothers = entry.who != event.who or entry.source == AUTOMATIC
        is_same_plan = entry.plan is None or not plans or entry.plan in plans
        if is_anothers and is_same_plan and set(entry.record.flights) & set(effect.record.flights):
            return entry
    return None


def in_words(entry: Entry) -> str:
    who = entry.who or ("An automatic fix" if entry.source == AUTOMATIC else "Another change")
    is_news = entry.plan is None and len(entry.record.details) == 1
    what = entry.record.details[0] if is_news else entry.record.reason
    return f"{who} got there first. {what.removesuffix('.')}."
