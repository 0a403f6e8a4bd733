"""The one way in which a saved scenario changes: proposed, repaired, reviewed, accepted.

A proposal is the changed scenario with the repair of each plan in force. It waits in the store, so
that it outlasts a reload, and further changes join it until it is accepted or discarded.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from gateplan.jobs.job import Job
from gateplan.model.checker import Kind
from gateplan.model.counters.demand import checkins
from gateplan.model.editing.calendar import counted_from
from gateplan.model.editing.updates import with_following_checkins
from gateplan.model.errors import GateplanError
from gateplan.model.plan import Change, Plan
from gateplan.model.scenario import Scenario, Span, Turn
from gateplan.operations.workspace import PROPOSAL, Workspace
from gateplan.planning.live.differences import differences
from gateplan.planning.live.holds import LiftedPin
from gateplan.planning.live.repair import Repair
from gateplan.planning.live.revisions import revise
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.store.records import PlanBody, SavedPlan
from solvers.runtime.search import Limits

Edit = Callable[[Scenario], Scenario]

# Seconds of search. For one change it is as long as a planner will wait. A new rule may break
# hundreds of placements, and then a good repair is worth a longer wait.
QUICK, FOR_EACH_CLASH, LONGEST = 1.2, 0.05, 10
_FAR = 6 * 60  # minutes; a retiming by more may be 01:00 typed for 13:00


@dataclass(frozen=True)
class Repaired:
    """What becomes of one plan in force."""

    saved: SavedPlan
    body: PlanBody
    moves: tuple[Change, ...] = ()
    lifted: tuple[LiftedPin, ...] = ()
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Proposal:
    basis: str  # the scenario's snapshot that it changes
    asked: Scenario  # as the planner changed it
    filed: dict[str, Turn]  # the turns as the last schedule file has them
    reasons: tuple[str, ...] = ()
    favoured: frozenset[str] = frozenset()
    # What follows from those:
    scenario: Scenario = field(default_factory=Scenario)  # with pins lifted and facts recorded
    differences: tuple[str, ...] = ()
    cautions: tuple[str, ...] = ()
    plans: tuple[Repaired, ...] = ()
    clock: tuple[int | None, int] = (None, 0)  # the time now and the freeze window, as it was made

    @property
    def needs_review(self) -> bool:
        """Whether it does anything that the planner did not ask for."""
        told = any(own.lifted or own.notes or _disturbs(own.moves) for own in self.plans)
        return told or bool(self.cautions)


def pending(space: Workspace) -> Proposal | None:
    return space.library.memo(space.saved.id, PROPOSAL, Proposal)


def propose(space: Workspace, edit: Edit, reason: str) -> Proposal:
    """Add a change to those that wait, and repair the plans in force for all of them."""
    so_far = _so_far(space)
    return _prepare(space, _joined(space, so_far, edit(so_far.asked), reason))


def propose_revision(space: Workspace, schedule: Scenario, *, keep_entries: bool) -> Proposal:
    """A whole new schedule. With `keep_entries`, a row that is as it was undoes no later entry."""
    so_far = _so_far(space)
    revision = revise(schedule, so_far.asked, so_far.filed if keep_entries else None)
    joined = _joined(space, so_far, revision.scenario, "Revised schedule")
    return _prepare(space, replace(joined, filed=revision.filed))


def refreshed(space: Workspace, proposal: Proposal) -> Proposal:
    """Repaired again, if a plan in force or the time has changed since."""
    if proposal.basis != space.saved.snapshot:
        raise _overtaken()
    same_plans = [own.saved for own in proposal.plans] == list(space.in_force().values())
    if same_plans and proposal.clock == (space.saved.now, space.saved.freeze):
        return proposal
    return _prepare(space, proposal)


def favouring(space: Workspace, proposal: Proposal, pin: LiftedPin) -> Proposal:
    """With this pin kept, and its rival lifted instead."""
    favoured = (proposal.favoured | {pin.flight}) - {pin.rival}
    return _prepare(space, replace(proposal, favoured=favoured))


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


def repaired(repair: Repair) -> Plan:
    seconds = min(QUICK + FOR_EACH_CLASH * len(repair.clashes), LONGEST)
    solved = Job(Task(repair.request(Limits(seconds)))).run() if repair.needs_search else None
    return repair.finished(solved)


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


def _prepare(space: Workspace, proposal: Proposal) -> Proposal:
    """Work out all that follows from what was asked, and keep it."""
    scenario, plans = proposal.asked, []
    terms = replace(space.terms(scenario), favoured=proposal.favoured)
    for saved in space.in_force().values():
        old = space.library.plan(saved)
        if _is_untouched(old, scenario):
            plans.append(Repaired(saved, PlanBody.of(old)))
            continue
        repair = Repair(old, scenario, terms)
        new, scenario = repaired(repair), repair.scenario
        told = tuple(repair.holds.lifted), tuple(repair.holds.notes)
        plans.append(Repaired(saved, PlanBody.of(new), new.changes or (), *told))
    proposal = replace(
        proposal,
        scenario=scenario,
        differences=tuple(differences(space.scenario, proposal.asked)),
        cautions=tuple(_likely_slips(space, counted_from(scenario, space.scenario.day))),
        plans=tuple(plans),
        clock=(space.saved.now, space.saved.freeze),
    )
    space.library.keep_memo(space.saved.id, PROPOSAL, proposal)
    return proposal


def _likely_slips(space: Workspace, new: Scenario) -> Iterator[str]:
    now = space.now
    for was in space.scenario.turns:
        turn = new.turn.get(was.id)
        if turn is None and now is not None and was.arrival <= now < was.departure:
            yield (
                f"{was.id} is already in, and cancelling it frees its stand. If the aircraft stays "
                "there, discard this and give it a later departure."
            )
        elif (
            turn
            and max(abs(turn.arrival - was.arrival), abs(turn.departure - was.departure)) > _FAR
        ):
            yield f"{was.id} moves by more than {_FAR // 60} hours. Check its times."


def _as_flown(space: Workspace) -> Scenario:
    """A re-plan of version 1.0 holds the day's news in its own data, not in the scenario's."""
    live = space.live("gates")
    if live and not space.is_outdated(live) and live.snapshot != live.basis:
        plan = space.library.plan(live)
        if plan.changes is not None:
            return plan.scenario
    return space.scenario


def _is_untouched(plan: Plan, new: Scenario) -> bool:
    """Whether all that the plan rests on is as it was, so that even its proof still holds."""
    return _bearing_on(plan.kind, plan.scenario) == _bearing_on(plan.kind, new)


def _bearing_on(kind: Kind, scenario: Scenario) -> Scenario:
    if kind == "gates":
        closures = tuple(closure for closure in scenario.closures if closure.stand)
        rules = tuple(rule for rule in scenario.rules if not rule.counters)
        return replace(
            scenario, closures=closures, rules=rules, checkins=(), counters=(), showup=()
        )
    return Scenario(
        closures=tuple(closure for closure in scenario.closures if closure.counter),
        checkins=checkins(scenario),
        counters=scenario.counters,
        settings=scenario.settings,
        rules=tuple(rule for rule in scenario.rules if rule.counters),
        day=scenario.day,
    )


def _disturbs(moves: tuple[Change, ...]) -> bool:
    """A cancelled flight giving up its place is no move."""
    return any(not move.why.endswith(": cancelled.") for move in moves)


def _sentence(kind: Kind, move: Change) -> str:
    name = move.id if kind == "gates" else f"Check-in of {move.id}"
    return f"{name}: from {move.before or 'none'} to {move.after or 'none'}. {move.why}"


def _retimed(old: Scenario, new: Scenario) -> dict[str, Span]:
    def times(scenario: Scenario, turn: str) -> Span:
        own = scenario.turn[turn]
        return own.arrival + scenario.origin, own.departure + scenario.origin

    known = (turn for turn in old.turn if turn in new.turn)
    return {turn: times(old, turn) for turn in known if times(old, turn) != times(new, turn)}


def _overtaken() -> GateplanError:
    return GateplanError(
        "The scenario was changed after these changes were entered, so they no longer fit it. "
        "Discard them, and enter them again."
    )
