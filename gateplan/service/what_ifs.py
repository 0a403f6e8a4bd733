"""Trying things on a copy, and finding what would help a plan that leaves flights out."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from msgspec import structs

from gateplan.checking.plan import Plan
from gateplan.model.errors import GateplanError
from gateplan.planning.live.differences import differences
from gateplan.planning.live.remedies import remedies
from gateplan.planning.live.repair import Repair
from gateplan.service.day import Day
from gateplan.service.desk import DESK, Desk, Link
from gateplan.service.repairing import repaired
from gateplan.service.workspace import Workspace
from gateplan.store.journal import Effect
from gateplan.store.records import SavedScenario

MOST_TRIED = 12  # remedies, at a second or two each


@dataclass(frozen=True)
class Help:
    label: str  # of what is lifted; "" if a repair alone places more
    gain: int  # flights that it places, beyond what a repair alone does
    plan: Plan


@dataclass(frozen=True)
class Findings:
    helps: list[Help]  # the greatest gain first
    tried: int
    untried: int


def what_would_help(
    space: Workspace, plan: Plan, progress: Callable[[float], object] = lambda share: None
) -> Findings:
    """Each gain is that of a checked plan, so it is real. A longer search might find more."""
    terms = space.terms(plan.scenario)
    candidates = remedies(plan, terms.now)
    tried = candidates[:MOST_TRIED]
    base = repaired(Repair(plan, plan.scenario, terms))
    helps = [Help("", len(plan.unassigned) - len(base.unassigned), base)]
    for done, remedy in enumerate(tried, start=1):
        progress(done / (len(tried) + 1))
        after = repaired(Repair(replace(base, pins=remedy.pins), remedy.scenario, terms))
        helps.append(Help(remedy.label, len(base.unassigned) - len(after.unassigned), after))
    useful = sorted(
        (remedy for remedy in helps if remedy.gain > 0), key=lambda remedy: -remedy.gain
    )
    return Findings(useful, len(tried), len(candidates) - len(tried))


def duplicate(space: Workspace) -> SavedScenario:
    """A copy to try things on, with the same plans in force and the same time now."""
    space.by.must("plan")
    library, original = space.library, space.saved
    saved = library.add_scenario(
        f"{original.name}, what-if", space.scenario, original.notes, original
    )
    for plan in space.in_force().values():
        basis = plan.basis if space.is_outdated(plan) else saved.snapshot
        library.add_plan(saved.id, basis, plan.name, library.plan(plan))
    if space.is_live:
        link = space.desk.follows or Link(original.id, space.rows)
        library.keep_memo(saved.id, DESK, Desk(space.desk.remarks, follows=link))
    return library.saved_scenario(saved.id)


def followed(space: Workspace) -> Workspace | None:
    """The live day whose news a what-if hears, unless that has been deleted."""
    link = space.desk.follows
    saved = link and next((s for s in space.library.scenarios() if s.id == link.scenario), None)
    return replace(space, saved=saved) if saved else None


def caught_up(space: Workspace) -> Effect:
    """With all that has happened on the live day, except where the what-if has its own way."""
    link, live = space.desk.follows, followed(space)
    if link is None or live is None or link.rows == (rows := live.rows):
        return Effect()
    day = space.day.with_change(live.day_at(link.rows), live.day, live.now_in(space.scenario))
    desk = structs.replace(space.desk, follows=Link(live.saved.id, rows))
    effect = space.becoming(day.around_begun(live.day))
    return replace(effect, clock=live.saved.clock, memos={DESK: desk})


def adopted(space: Workspace, what_if: Workspace) -> Effect:
    """Its moves, tows, pins, rules and settings. The news that it only supposed is left out."""
    link = what_if.desk.follows
    if link is None or link.scenario != space.saved.id:
        raise GateplanError("That is no what-if of this day.")
    base, tried = space.day_at(link.rows), what_if.scenario
    turns = (
        replace(turn, tow_off=own.tow_off, tow_on=own.tow_on)
        for turn in base.scenario.turns
        for own in [tried.turn.get(turn.id, turn)]
    )
    decided = replace(base.scenario, turns=tuple(turns), rules=tried.rules, settings=tried.settings)
    old = space.day
    day = old.with_change(base, Day(decided, what_if.day.plans), space.now).around_begun(old)
    details = differences(old.scenario, day.scenario) + day.moves_since(old)
    if not details and all(_pins(day.plans[kind]) == _pins(own) for kind, own in old.plans.items()):
        raise GateplanError("The what-if has no decision that the live day lacks.")
    return space.becoming(day, space.record(f"Applied “{what_if.saved.name}”", details))


def save_what_if(space: Workspace, title: str, plan: Plan) -> SavedScenario:
    """A scenario of its own with this plan in force, so that the real one stays as it is."""
    space.by.must("plan")
    library, original = space.library, space.saved
    notes = f"A what-if from “{original.name}”: {title}."
    saved = library.add_scenario(f"{original.name}, {title}", plan.scenario, notes, original)
    library.add_plan(saved.id, saved.snapshot, "What-if", plan)
    return saved


def _pins(plan: Plan) -> object:
    return plan.pins, plan.use_pins
