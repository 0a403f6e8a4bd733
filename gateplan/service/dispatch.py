"""The one way in which a saved scenario changes.

Events are taken one at a time. Each is decided against the scenario as it is by then, and is kept
with its effect in one transaction. A lock orders this process's threads. If another process gets
in between, the store refuses the effect, and the event is decided again.
"""

import threading
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from gateplan.model.errors import GateplanError
from gateplan.service import decisions, events
from gateplan.service.edits import Edit, News, Revise
from gateplan.service.events import Decision, Event
from gateplan.service.proposal import Proposal
from gateplan.service.proposing import accepted, is_empty, joined, prepared
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect, OvertakenError
from gateplan.store.records import Clock

_RETRIES = 20
_LOCKS: dict[tuple[Path, int], threading.Lock] = defaultdict(threading.Lock)


class Outcome(NamedTuple):
    before: Workspace
    effect: Effect

    @property
    def waits(self) -> bool:
        """Whether a proposal now waits to be accepted."""
        return self.effect.waiting is not None


def submit(space: Workspace, what: Edit | Decision | Event, *, review: bool = False) -> Outcome:
    """A GateplanError leaves all as it was.

    An edit takes effect at once, unless a flight has to move or others are waiting. With `review`
    it waits in any case, and so does a revised schedule.
    """
    event = what if isinstance(what, Event) else Event(what)

    def take() -> Outcome:
        latest = space.reloaded()
        effect = _effect(latest, event.what, review)
        space.library.journal.commit(latest.saved, event, effect)
        return Outcome(latest, effect)

    with _LOCKS[space.library.path, space.saved.id]:
        for _ in range(_RETRIES):
            with suppress(OvertakenError):
                return take()
        return take()


def _effect(space: Workspace, what: Edit | Decision, review: bool) -> Effect:
    match what:
        case Edit():
            return _proposed(space, what, review or isinstance(what, Revise))
        case events.SetClock(now, freeze):
            return Effect(clock=Clock("" if now is None else space.scenario.clock(now), freeze))
        case events.Move(plan, moves):
            return decisions.move(space, space.saved_plan(plan), moves)
        case events.Pin(plan, flight, pinned):
            return decisions.pin(space, space.saved_plan(plan), flight, pinned)
        case events.PutInForce(plan):
            return decisions.put_in_force(space, space.saved_plan(plan))
        case events.BringUpToDate(plan) if space.saved_plan(plan) in space.in_force().values():
            return _proposed(space, News("Brought the plans up to date"), review)
        case events.BringUpToDate(plan):
            return decisions.bring_up_to_date(space, space.saved_plan(plan))
        case events.Undo(plan):
            return decisions.turn_over(space, space.to_undo(plan), "undo")
        case events.Redo(plan):
            return decisions.turn_over(space, space.to_redo(plan), "redo")
    return _settled(space, what, space.waiting)


def _proposed(space: Workspace, edit: Edit, review: bool) -> Effect:
    proposal = prepared(space, joined(space, edit))
    if is_empty(space, proposal):
        return Effect(settles=True)
    if review or proposal.needs_review or len(proposal.reasons) > 1:
        return Effect(waiting=proposal)
    return accepted(space, proposal)


def _settled(space: Workspace, what: Decision, waiting: Proposal | None) -> Effect:
    match what:
        case events.Accept(seen) if waiting and seen == waiting.repairs_id:
            if waiting.rests_on == space.footing():
                return accepted(space, waiting)
        case events.Discard(seen) if waiting and seen == waiting.changes_id:
            return Effect(settles=True)
        case events.Reconsider(pin, rival) if waiting:
            favoured = (waiting.favoured | {pin}) - {rival, ""}
            return Effect(waiting=prepared(space, replace(waiting, favoured=favoured)))
    raise GateplanError("These changes have been altered or settled, perhaps in another tab.")
