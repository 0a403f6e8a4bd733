"""From an edit to a proposal, and from a proposal to its effect.

A proposal waits in the store, so that it outlasts a reload. Further changes join it, from any tab,
until it is accepted or discarded.
"""

from collections.abc import Iterator
from dataclasses import replace
from uuid import uuid4

from gateplan.checking.plan import Change
from gateplan.model.allocation import Kind
from gateplan.model.editing.dates import counted_from, only_turns
from gateplan.model.legs import as_scheduled, best_known
from gateplan.model.scenario import Scenario, Turn
from gateplan.planning.live.differences import differences
from gateplan.planning.live.repair import Repair
from gateplan.resources.registry import KINDS
from gateplan.service.edits import AddSchedule, Edit, Revise
from gateplan.service.proposal import Proposal, Repaired
from gateplan.service.repairing import following, is_untouched, repaired
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.records import PlanBody

_FAR = 6 * 60  # minutes; a retiming by more may be 01:00 typed for 13:00
# Worth an entry in the log, as the next file is compared with this one.
_CAUGHT_UP = "No differences, but the file now agrees with what was entered since the last one."


def joined(space: Workspace, edit: Edit) -> Proposal:
    """The changes that wait, with one more."""
    so_far = space.waiting or Proposal(_as_flown(space))
    asked, filed = so_far.asked, so_far.filed
    if isinstance(edit, Revise):
        asked, turns = edit.merged(asked, filed or space.filed)
        filed = only_turns(asked, turns.values())
    else:
        asked = edit.applied(asked, space.now_in(asked))
        filed = only_turns(asked, asked.turns) if isinstance(edit, AddSchedule) else filed
    return Proposal(asked, filed, (*so_far.reasons, edit.reason), so_far.favoured, uuid4().hex)


def prepared(space: Workspace, proposal: Proposal) -> Proposal:
    """With all that follows from what was asked."""
    old, live, plans = space.scenario, space.in_force(), []
    terms = replace(space.terms(proposal.asked), favoured=proposal.favoured)
    scenario = following(old, proposal.asked, terms.now, live)
    for kind, saved in live.items():
        plan = space.library.plan(saved)
        if is_untouched(plan, scenario):
            plans.append(Repaired(kind, PlanBody.of(plan)))
            continue
        repair = Repair(plan, scenario, terms)
        new, scenario = repaired(repair), repair.scenario
        told = tuple(repair.holds.lifted), tuple(repair.holds.notes)
        figures = new.kpis if new.changes else {}
        plans.append(Repaired(kind, PlanBody.of(new), new.changes or (), *told, figures))
    news = differences(old, proposal.asked)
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
    old, new, live = space.scenario, proposal.scenario, space.in_force()
    moves = (_sentence(repair.kind, move) for repair in proposal.plans for move in repair.moves)
    was = counted_from(old, new.day).turn
    retimed = {
        turn.id: (new.clock(earlier.arrival), new.clock(earlier.departure))
        for turn in new.turns
        if (earlier := was.get(turn.id))
        and (earlier.arrival, earlier.departure) != (turn.arrival, turn.departure)
    }
    details = (*proposal.differences, *moves)
    record = replace(space.record(proposal.reason), details=details, retimed=retimed)
    plans = {live[repair.kind]: repair.body.plan(new, repair.kind) for repair in proposal.plans}
    return Effect(record, new, proposal.filed, repaired=plans, settles=True)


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
    goes_live = new.settings.live and not space.scenario.settings.live
    if goes_live and (count := sum(best_known(turn) != turn for turn in space.scenario.turns)):
        yield (
            f"The schedule came with estimated or actual times for {count:,} of its turns. Once "
            "there is news, plans go by those too."
        )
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
