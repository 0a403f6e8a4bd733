"""A saved plan's status, with whatever other runs on the same data have proved."""

from gateplan.checking.plan import LIVE, Plan
from gateplan.model.allocation import Kind
from gateplan.planning.verdict import evidence, verdict
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan

_MOST_PEERS = 16  # the newest, as each has to be read and checked


def peers(space: Workspace, kind: Kind, snapshot: str) -> list[Plan]:
    """The plans that may have a bound to lend."""
    alike = [saved for saved in space.plans(kind) if saved.basis == snapshot]
    return [space.library.plan(saved) for saved in alike[:_MOST_PEERS]]


def status(space: Workspace, saved: SavedPlan) -> tuple[str, list[str]]:
    """The verdict, and the sentences that support it."""
    plan, others = space.library.plan(saved), peers(space, saved.kind, saved.basis)
    # Nothing is claimed of a plan that follows the day, and scoring it would slow each redrawing.
    return verdict(plan, others), [] if plan.origin.method == LIVE else evidence(plan, others)
