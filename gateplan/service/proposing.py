"""From an edit to a proposal, and from a proposal to its effect.

A proposal waits in the store, so that it outlasts a reload. Further changes join it, from any tab,
until it is accepted or discarded.
"""

from collections.abc import Iterator
from dataclasses import replace
from uuid import uuid4

from gateplan.checking.obstacles import Spot
from gateplan.checking.plan import Change
from gateplan.model.allocation import Kind
from gateplan.model.editing.dates import counted_from, only_turns
from gateplan.model.editing.updates import with_turns
from gateplan.model.legs import as_scheduled
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.by_hand.moves import Mover
from gateplan.planning.live.carrying import is_untouched
from gateplan.planning.live.differences import differences
from gateplan.planning.live.repair import Repair
from gateplan.resources.registry import KINDS
from gateplan.service.day import Day
from gateplan.service.edits import AddDay, AddSchedule, Edit, Revise
from gateplan.service.proposal import Proposal, Repaired
from gateplan.service.repairing import repaired
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.records import PlanBody

_FAR = 6 * 60  # minutes; a retiming by more may be 01:00 typed for 13:00
# Worth an entry in the log, as the next file is compared with this one.
_CAUGHT_UP = "No differences, but the file now agrees with what was entered since the last one."


def joined(space: Workspace, edit: Edit) -> Proposal:
    """The changes that wait, with one more."""
    so_far = up_to_date(space) or Proposal(_as_flown(space), base=space.rows)
    asked, filed = so_far.asked, so_far.filed
    if isinstance(edit, Revise):
        asked, turns = edit.merged(asked, filed or space.filed)
        filed = only_turns(asked, turns.values())
    else:
        asked = edit.applied(asked, space.now_in(asked))
    for table in (
        "stands",
        "counters",
        "resources",
        "kinds",
        "distances",
    ):  # anybody may give the first
        if (old := getattr(so_far.asked, table)) and old != getattr(asked, table):
            space.by.must("manage")
    if isinstance(edit, AddSchedule | AddDay):
        added = (as_scheduled(turn) for turn in asked.turns if turn.id not in so_far.asked.turn)
        filed = only_turns(asked, [*counted_from(filed or space.filed, asked.day).turns, *added])
    return replace(
        so_far,
        asked=asked,
        filed=filed,
        reasons=(*so_far.reasons, edit.reason),
        changes_id=uuid4().hex,
        adds_a_day=so_far.adds_a_day or isinstance(edit, AddDay),
    )


def up_to_date(space: Workspace) -> Proposal | None:
    """The changes that wait, on top of the news that has come since."""
    return space.waiting and replace(space.waiting, asked=space.asked, base=space.rows)


def prepared(space: Workspace, proposal: Proposal) -> Proposal:
    """With all that follows from what was asked."""
    old, day, plans = space.scenario, space.day, []
    terms = replace(space.terms(proposal.asked), favoured=proposal.favoured)
    scenario = day.following(proposal.asked, terms.now)
    for kind, plan in day.plans.items():
        if is_untouched(plan, scenario):
            plans.append(Repaired(kind, PlanBody.of(plan)))
            continue
        repair = Repair(plan, scenario, terms)
        new, scenario = repaired(repair), repair.scenario
        if proposal.adds_a_day:  # the first place that a flight gets is no move
            new = replace(new, changes=tuple(c for c in new.changes or () if c.id in plan.places))
        told = tuple(repair.lifted), tuple(repair.notes)
        figures = new.kpis if new.changes else {}
        plans.append(Repaired(kind, PlanBody.of(new), new.changes or (), *told, figures))
    news = differences(old, proposal.asked)
    if proposal.adds_a_day:
        added = proposal.asked.turn.keys() - old.turn.keys()
        known = with_turns(proposal.asked, [t for t in proposal.asked.turns if t.id not in added])
        news = [f"Turns added: {len(added):,}.", *differences(old, known)]
    if (
        not news
        and proposal.filed
        and _own_turns(proposal.filed, old) != _own_turns(space.filed, old)
    ):
        news = [_CAUGHT_UP]
    return replace(
        proposal,
        repairs_id=uuid4().hex,
        rests_on=space.footing(),
        scenario=scenario,
        differences=tuple(news),
        cautions=tuple(_likely_slips(space, counted_from(scenario, old.day))),
        plans=tuple(plans),
    )


def is_stale(space: Workspace, proposal: Proposal) -> bool:
    """Whether its repairs must be worked out again before they are shown."""
    if proposal.rests_on != space.footing():
        return True
    for repair in proposal.plans if space.is_live and proposal.base.snapshot else ():
        if saved := space.live(repair.kind):
            then = space.day_at(proposal.base).plans[repair.kind]
            movers = Mover(then, then.scenario.as_of), space.adviser(saved).mover
            if any(
                len({_standing(mover, move.id) for mover in movers}) > 1 for move in repair.moves
            ):
                return True
    return False


def _standing(mover: Mover, flight: str) -> tuple[str, bool]:
    route = mover.plan.route(flight)
    return route, bool(route) and mover.has_begun(Spot(flight, ""))


def is_empty(space: Workspace, proposal: Proposal) -> bool:
    """Whether accepting it would only add a line to the log."""
    old, new = space.scenario, proposal.scenario
    # Neither the order of a file's rows nor how its columns were read is news.
    settings = replace(new.settings, live=old.settings.live)
    same = replace(new, turns=old.turns, mapping=old.mapping, settings=settings)
    outdated = any(map(space.is_outdated, space.in_force().values()))
    is_news = proposal.differences or proposal.needs_review
    return new.turn == old.turn and same == old and not (outdated or is_news)


def accepted(space: Workspace, proposal: Proposal) -> Effect:
    new = proposal.scenario
    day = Day(new, {repair.kind: repair.body.plan(new, repair.kind) for repair in proposal.plans})
    if space.is_live and proposal.base.snapshot and proposal.base != space.rows:
        day = space.day.with_change(space.day_at(proposal.base), day, space.now)
        day = day.around_begun(space.day)
    moves = (
        _sentence(repair.kind, move)
        for repair in proposal.plans
        for move in repair.moves
        if move.is_gone or day.plans[repair.kind].view(move.kind).route(move.id) == move.after
    )
    record = space.record(proposal.reason, (*proposal.differences, *moves), day.scenario)
    return replace(space.becoming(day, record), filed=proposal.filed, settles=True)


def _as_flown(space: Workspace) -> Scenario:
    """A re-plan of version 1.0 holds the day's news in its own data, not in the scenario's."""
    live = space.live("gates")
    if live and not space.is_outdated(live) and live.snapshot != live.basis:
        plan = space.library.plan(live)
        if plan.changes is not None:
            return plan.scenario
    return space.scenario


def _own_turns(filed: Scenario, scenario: Scenario) -> set[Turn]:
    """Without the aircraft of the day before, which a file may list or not.

    Lengths are left out too, as version 1.1 knew fewer of them.
    """
    carried = {turn.id for turn in scenario.turns if turn.carried_over}
    return {replace(as_scheduled(t), length=None) for t in filed.turns if t.id not in carried}


def _sentence(kind: Kind, move: Change) -> str:
    return f"{KINDS[kind].looks.in_the_log.format(move.id)}: {move.words}"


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
