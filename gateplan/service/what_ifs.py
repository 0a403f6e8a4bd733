"""Trying things on a copy, and finding what would help a plan that leaves flights out."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from gateplan.checking.plan import Plan
from gateplan.planning.live.remedies import remedies
from gateplan.planning.live.repair import Repair
from gateplan.service.repairing import repaired
from gateplan.service.workspace import Workspace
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
    library, original = space.library, space.saved
    saved = library.add_scenario(
        f"{original.name}, what-if", space.scenario, original.notes, original
    )
    for plan in space.in_force().values():
        basis = plan.basis if space.is_outdated(plan) else saved.snapshot
        library.add_plan(saved.id, basis, plan.name, library.plan(plan))
    return saved


def save_what_if(space: Workspace, title: str, plan: Plan) -> SavedScenario:
    """A scenario of its own with this plan in force, so that the real one stays as it is."""
    library, original = space.library, space.saved
    notes = f"A what-if from “{original.name}”: {title}."
    saved = library.add_scenario(f"{original.name}, {title}", plan.scenario, notes, original)
    library.add_plan(saved.id, saved.snapshot, "What-if", plan)
    return saved
