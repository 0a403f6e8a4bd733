"""The one way in which a saved scenario changes.

Events are taken one at a time. Each is decided against the scenario as it is by then, and is kept
with its effect in one transaction. A lock orders this process's threads. If another process gets
in between, the store refuses the effect, and the event is decided again.

On a live day, an event may call for others: the passing of old turns into history, automatic fixes,
and their publication. They are taken straight after it, each with its own entry in the log.
"""

import threading
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from msgspec import structs

from gateplan.model.editing.dates import counted_from
from gateplan.model.editing.sharing import airport_of
from gateplan.model.errors import GateplanError
from gateplan.model.person import OWNER, NotAllowedError
from gateplan.service import (
    airports,
    crossing,
    decisions,
    events,
    facts,
    mending,
    publishing,
    what_ifs,
)
from gateplan.service.edits import (
    AddDay,
    ChangeAirport,
    Edit,
    Fact,
    Hear,
    News,
    Revise,
)
from gateplan.service.events import AIRPORT, AUTOMATIC, CLOCK, DASHBOARD, Decision, Event
from gateplan.service.lateness import with_late_changes
from gateplan.service.proposal import Proposal
from gateplan.service.proposing import accepted, is_empty, joined, prepared, up_to_date
from gateplan.service.undoing import turn_over
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect, Entry, OvertakenError

_RETRIES = 20
_LOCKS: dict[tuple[Path, int], threading.Lock] = defaultdict(threading.Lock)


class Outcome(NamedTuple):
    before: Workspace
    effect: Effect
    crossed: Entry | None = None  # somebody else's change to the same flight, just before

    @property
    def waits(self) -> bool:
        """Whether a proposal now waits to be accepted."""
        return self.effect.waiting is not None


def submit(space: Workspace, what: Edit | Decision | Event, *, review: bool = False) -> Outcome:
    """A GateplanError leaves all as it was.

    A fact takes effect at once. So does any other edit, unless a flight has to move or others are
    waiting. With `review` it waits in any case, and so does a revised schedule.
    """
    event = what if isinstance(what, Event) else Event(what)
    space.by.must("tell" if isinstance(event.what, Hear) else "plan", space.saved.id)
    event = replace(event, who=event.who or space.by.name)
    if isinstance(event.what, AddDay):
        submit(replace(space, by=OWNER), Event(events.Archive(), CLOCK))
    decide = _Decider(space.reloaded(), event, review or isinstance(event.what, Revise))
    with _LOCKS[space.library.path, space.saved.id]:
        outcome = _take(space, decide)
        _follow_up(replace(space, by=OWNER))
    if event.source == DASHBOARD and (outcome.effect.scenario or outcome.effect.turned):
        _share_the_airport(outcome, event)
    return outcome


def _share_the_airport(outcome: Outcome, event: Event) -> None:
    space, record = outcome.before.reloaded(), outcome.effect.record
    before, after = airport_of(outcome.before.scenario), airport_of(space.scenario)
    if counted_from(before, after.day) == after:
        return
    others = airports.sharing_with(space)
    if any(day.scenario.stands for day in others) and not (before.stands and after.stands):
        # The day has taken their airport, or given it back, and the airport itself is as it was.
        if all(day.scenario.stand.keys() != after.stand.keys() for day in others):
            airports.unlink(space)
        return
    reason = f"{record.reason if record else 'Undone'}, on “{space.saved.name}”"
    change = ChangeAirport(reason, before, after)
    for day in others:
        if change.applied(day.asked, None) != day.asked:
            with suppress(NotAllowedError):  # nobody does more to another day than to this one
                submit(day, Event(change, AIRPORT, event.who))


def _take(space: Workspace, decide: "_Decider") -> Outcome:
    def take() -> Outcome:
        latest = space.reloaded()
        is_a_fact = isinstance(decide.event.what, Fact)
        effect = with_late_changes(latest, decide(latest), is_a_fact=is_a_fact)
        crossed = crossing.got_there_first(latest, decide.event, effect)
        if crossed and isinstance(decide.event.what, Decision):  # a fact is never turned away
            raise GateplanError(crossing.in_words(crossed))
        if effect != Effect():
            space.library.commit(latest.saved, decide.event, effect)
        return Outcome(latest, effect, crossed)

    for _ in range(_RETRIES):
        with suppress(OvertakenError):
            return take()
    return take()


def _follow_up(space: Workspace) -> None:
    if facts.is_due_for_archiving(space := space.reloaded()):
        _take(space, _Decider(space, Event(events.Archive(), CLOCK)))
    tried: set[str] = set()
    while move := next(mending.automatic_fixes(space.reloaded(), tried), None):
        with suppress(GateplanError):  # the event itself is kept, and the alert stays open
            _take(space, _Decider(space, Event(move, AUTOMATIC)))
    space = space.reloaded()
    if (
        space.desk.publishes_all
        and space.in_force()
        and publishing.has_unpublished_decisions(space)
    ):
        with suppress(GateplanError):
            _take(space, _Decider(space, Event(events.Publish(), AUTOMATIC)))


class _Decider:
    """Works out an event's effect on a scenario."""

    def __init__(self, space: Workspace, event: Event, review: bool = False) -> None:
        self.event, self._review = event, review
        self._ready: tuple[Proposal | None, Proposal] | None = None
        # A repair takes seconds. On a live day it is made before the lock is taken, so that no
        # news waits for it.
        if isinstance(edit := event.what, Edit) and space.is_live and self._waits(space, edit):
            self._ready = space.waiting, prepared(space, joined(space, edit))

    def __call__(self, space: Workspace) -> Effect:
        match what := self.event.what:
            case Edit() if self._waits(space, what):
                return self._proposed(space, what)
            case Edit():
                return replace(facts.told(space, what), is_step=self.event.source == DASHBOARD)
            case events.Publish(always):
                return publishing.publish(space, always, is_logged=self.event.source != AUTOMATIC)
            case events.FixAll():
                return mending.all_fixed(space) or self._proposed(space, News("Fixed all alerts"))
            case events.BringUpToDate(id) if space.saved_plan(id) in space.in_force().values():
                return self._proposed(space, News("Brought the plans up to date"))
        return _decided(space, what)

    def _waits(self, space: Workspace, edit: Edit) -> bool:
        return self._review or not facts.applies_at_once(space, edit)

    def _proposed(self, space: Workspace, edit: Edit) -> Effect:
        if self._ready and self._ready[0] == space.waiting:
            proposal = self._ready[1]
        else:
            proposal = prepared(space, joined(space, edit))
        if is_empty(space, proposal):
            return Effect(settles=True)
        if self._review or proposal.needs_review or len(proposal.reasons) > 1:
            return Effect(waiting=proposal)
        return accepted(space, proposal)


def _decided(space: Workspace, what: Decision) -> Effect:
    match what:
        case events.SetClock(now, freeze):
            return facts.moved_on(space, space.scenario, now, freeze)
        case events.Move(plan):
            return mending.moved(space, space.saved_plan(plan), what)
        case events.Pin(plan, flight, pinned, kind):
            return decisions.pin(space, space.saved_plan(plan), flight, pinned, kind)
        case events.PutInForce(plan):
            return decisions.put_in_force(space, space.saved_plan(plan))
        case events.BringUpToDate(plan):
            return decisions.bring_up_to_date(space, space.saved_plan(plan))
        case events.Undo(_, int(entry)):
            return turn_over(space, space.library.journal.entry(space.saved.id, entry), "undo")
        case events.Undo(plan):
            return turn_over(space, space.to_undo(plan), "undo")
        case events.Redo(plan):
            return turn_over(space, space.to_redo(plan), "redo")
        case events.Except(rule, move):
            return mending.excepted(space, rule, move)
        case events.Hush(alert, minutes):
            return decisions.hush(space, alert, minutes)
        case events.Remark(about, name, text):
            return decisions.remark(space, about, name, text)
        case events.FeedTrouble(feed, trouble):
            return decisions.feed_trouble(space, feed, trouble)
        case events.Play(speed):
            return space.keeping(structs.replace(space.desk, speed=speed))
        case events.Archive():
            return facts.archived(space)
        case events.CatchUp():
            return what_ifs.caught_up(space)
        case events.Adopt(id):
            return what_ifs.adopted(space, replace(space, saved=space.library.saved_scenario(id)))
    return _settled(space, what, space.waiting)


def _settled(space: Workspace, what: Decision, waiting: Proposal | None) -> Effect:
    match what:
        case events.Accept(seen) if waiting and seen == waiting.repairs_id:
            if waiting.rests_on == space.footing():
                return accepted(space, waiting)
        case events.Discard(seen) if waiting and seen == waiting.changes_id:
            return Effect(settles=True)
        case events.Reconsider(pin, rival) if waiting := up_to_date(space):
            favoured = (waiting.favoured | {pin}) - {rival, ""}
            return Effect(waiting=prepared(space, replace(waiting, favoured=favoured)))
    raise GateplanError("These changes have been altered or settled, perhaps in another tab.")
