"""A change that waits to be accepted, with the repair of each plan in force."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from gateplan.checking.plan import Change, Plan
from gateplan.jobs.job import Job
from gateplan.model.editing.dates import counted_from
from gateplan.model.kpi import Kpi
from gateplan.model.scenario import Scenario, Turn
from gateplan.operations.workspace import PROPOSAL, Workspace
from gateplan.planning.live.differences import differences
from gateplan.planning.live.holds import LiftedPin
from gateplan.planning.live.repair import Repair
from gateplan.planning.task import Task
from gateplan.store.records import PlanBody, SavedPlan
from solvers.runtime.search import Limits

# Seconds of search. For one change it is as long as a planner will wait. A new rule may break
# hundreds of placements, and then a good repair is worth a longer wait.
QUICK, FOR_EACH_CLASH, LONGEST = 1.2, 0.05, 10
_FAR = 6 * 60  # minutes; a retiming by more may be 01:00 typed for 13:00
# Worth an entry in the log, as the next file is compared with this one.
_CAUGHT_UP = "No differences, but the file now agrees with what was entered since the last one."


@dataclass(frozen=True)
class Repaired:
    """What becomes of one plan in force."""

    saved: SavedPlan
    body: PlanBody
    moves: tuple[Change, ...] = ()
    lifted: tuple[LiftedPin, ...] = ()
    notes: tuple[str, ...] = ()
    kpis: dict[str, Kpi] = field(default_factory=dict)  # of the repaired plan, if anything moves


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


def repaired(repair: Repair) -> Plan:
    seconds = min(QUICK + FOR_EACH_CLASH * len(repair.clashes), LONGEST)
    solved = Job(Task(repair.request(Limits(seconds)))).run() if repair.needs_search else None
    return repair.finished(solved)


def prepared(space: Workspace, proposal: Proposal) -> Proposal:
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
        figures = new.kpis if new.changes else {}
        plans.append(Repaired(saved, PlanBody.of(new), new.changes or (), *told, figures))
    news = differences(space.scenario, proposal.asked)
    if not news and proposal.filed != space.as_filed(space.scenario):
        news = [_CAUGHT_UP]
    proposal = replace(
        proposal,
        scenario=scenario,
        differences=tuple(news),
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


def _is_untouched(plan: Plan, new: Scenario) -> bool:
    """Whether all that the plan rests on is as it was, so that even its proof still holds."""
    return not plan.conflicts and plan.resource.basis(plan.scenario) == plan.resource.basis(new)


def _disturbs(moves: tuple[Change, ...]) -> bool:
    """A cancelled flight giving up its place is no move."""
    return any(not move.is_gone for move in moves)
