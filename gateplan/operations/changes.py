"""The one way in which a saved scenario changes: proposed, repaired, reviewed, accepted.

A proposal is the changed scenario with the repair of each plan in force. It waits in the store, so
that it outlasts a reload, and further changes join it until it is accepted or discarded.
"""

from collections.abc import Callable
from dataclasses import replace

from gateplan.checking.plan import Change, Plan
from gateplan.model.allocation import Kind
from gateplan.model.calendar import Span
from gateplan.model.editing.dates import counted_from
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.operations.proposal import Proposal, prepared
from gateplan.operations.workspace import PROPOSAL, Workspace
from gateplan.planning.live.holds import LiftedPin
from gateplan.planning.live.repair import Repair
from gateplan.planning.live.revisions import revise
from gateplan.planning.request import Request
from gateplan.resources.counters.following import with_desks_kept as with_following_checkins

Edit = Callable[[Scenario], Scenario]


def pending(space: Workspace) -> Proposal | None:
    return space.library.memo(space.saved.id, PROPOSAL, Proposal)


def propose(space: Workspace, edit: Edit, reason: str) -> Proposal:
    """Add a change to those that wait, and repair the plans in force for all of them."""
    so_far = _so_far(space)
    return prepared(space, _joined(space, so_far, edit(so_far.asked), reason))


def propose_revision(space: Workspace, schedule: Scenario, *, keep_entries: bool) -> Proposal:
    """A whole new schedule. With `keep_entries`, a row that is as it was undoes no later entry."""
    so_far = _so_far(space)
    revision = revise(schedule, so_far.asked, so_far.filed if keep_entries else None)
    joined = _joined(space, so_far, revision.scenario, "Revised schedule")
    return prepared(space, replace(joined, filed=revision.filed))


def discard_if_empty(space: Workspace, proposal: Proposal) -> bool:
    """Returns whether it was empty: accepting it would only have added a line to the log."""
    old, new = space.scenario, proposal.scenario
    # Neither the order of a file's rows nor how its columns were read is news.
    same_data = new.turn == old.turn and replace(new, turns=old.turns, mapping=old.mapping) == old
    outdated = any(space.is_outdated(own.saved) for own in proposal.plans)
    if not same_data or outdated or proposal.differences or proposal.needs_review:
        return False
    discard(space)
    return True


def refreshed(space: Workspace, proposal: Proposal) -> Proposal:
    """Repaired again, if a plan in force or the time has changed since."""
    if proposal.basis != space.saved.snapshot:
        raise _overtaken()
    same_plans = [own.saved for own in proposal.plans] == list(space.in_force().values())
    if same_plans and proposal.clock == (space.saved.now, space.saved.freeze):
        return proposal
    return prepared(space, proposal)


def favouring(space: Workspace, proposal: Proposal, pin: LiftedPin) -> Proposal:
    """With this pin kept, and its rival lifted instead."""
    favoured = (proposal.favoured | {pin.flight}) - {pin.rival}
    return prepared(space, replace(proposal, favoured=favoured))


def accept(space: Workspace, proposal: Proposal) -> Workspace:
    if proposal.basis != space.saved.snapshot:
        raise _overtaken()
    plans = {own.saved: own.body.plan(proposal.scenario, own.saved.kind) for own in proposal.plans}
    moves = (_sentence(own.saved.kind, move) for own in proposal.plans for move in own.moves)
    known, filed = space.as_filed(proposal.scenario), proposal.filed
    record = replace(
        space.record("; ".join(dict.fromkeys(proposal.reasons))),
        details=(*proposal.differences, *moves),
        retimed=_retimed(space.scenario, proposal.scenario),
        filed={id: filed.get(id) for id in known | filed if known.get(id) != filed.get(id)},
    )
    space.library.journal.change_scenario(space.saved, proposal.scenario, plans, record)
    discard(space)
    return space.reloaded()


def discard(space: Workspace) -> None:
    space.library.keep_memo(space.saved.id, PROPOSAL, None)


def afresh(space: Workspace, request: Request) -> tuple[Request, Callable[[Plan], Plan]]:
    """A request for a whole new plan that keeps the live plan's pins and what has begun.

    The function turns its result into a plan of the scenario itself.
    """
    live, scenario = space.live(request.kind), request.scenario
    plan = space.library.plan(live) if live else None
    terms = space.terms(scenario)
    if plan is None or (terms.now is None and not plan.pins):
        return request, lambda solved: solved
    # No fact is recorded here, as the new plan is only a draft and the scenario stays as it is.
    repair = Repair(plan, scenario, replace(terms, record_breaches=False))

    def finish(solved: Plan) -> Plan:
        origin = replace(repair.explained(solved).origin, kept_until=terms.now)
        return replace(solved, scenario=repair.scenario, origin=origin, pins=repair.kept_pins)

    return repair.around(request), finish


def _so_far(space: Workspace) -> Proposal:
    """The changes that wait, or else a proposal that changes nothing."""
    waiting = pending(space)
    if waiting and waiting.basis != space.saved.snapshot:
        raise _overtaken()
    if waiting:
        return waiting
    return Proposal(space.saved.snapshot, _as_flown(space), space.as_filed(space.scenario))


def _joined(space: Workspace, so_far: Proposal, new: Scenario, reason: str) -> Proposal:
    asked = with_following_checkins(counted_from(so_far.asked, new.day), new, space.now_in(new))
    return replace(so_far, asked=asked, reasons=(*so_far.reasons, reason))


def _as_flown(space: Workspace) -> Scenario:
    """A re-plan of version 1.0 holds the day's news in its own data, not in the scenario's."""
    live = space.live("gates")
    if live and not space.is_outdated(live) and live.snapshot != live.basis:
        plan = space.library.plan(live)
        if plan.changes is not None:
            return plan.scenario
    return space.scenario


def _sentence(kind: Kind, move: Change) -> str:
    name = move.id if kind == "gates" else f"Check-in of {move.id}"
    return f"{name}: from {move.before or 'none'} to {move.after or 'none'}. {move.why}"


def _retimed(old: Scenario, new: Scenario) -> dict[str, Span]:
    def times(scenario: Scenario, turn: str) -> Span:
        own = scenario.turn[turn]
        return own.arrival + scenario.calendar.origin, own.departure + scenario.calendar.origin

    known = (turn for turn in old.turn if turn in new.turn)
    return {turn: times(old, turn) for turn in known if times(old, turn) != times(new, turn)}


def _overtaken() -> GateplanError:
    return GateplanError(
        "The scenario was changed after these changes were entered, so they no longer fit it. "
        "Discard them, and enter them again."
    )
