"""Making a plan for a saved scenario while the caller waits."""

from collections.abc import Sequence

from gateplan.checking.plan import Plan
from gateplan.jobs.job import Job
from gateplan.planning import usual
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.planning.verdict import default_name
from gateplan.resources.registry import kind_with, objective_names
from gateplan.service.repairing import afresh
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from solvers.runtime.search import Limits


def plan(
    space: Workspace,
    objective: str | Sequence[str] | None,
    method: str,
    time_limit: float,
    seed: int,
) -> tuple[SavedPlan, Plan]:
    """Around what is pinned and what has begun. The first of its kind goes in force."""
    space.by.must("plan")
    objective = objective or usual.unstated_objective(space.scenario, "gates")
    names = objective_names(objective)
    kind = next(filter(None, map(kind_with, names)), "gates")
    request, finish = afresh(
        space, Request(space.scenario, kind, names, method, Limits(time_limit, seed), space.delays)
    )
    made = finish(Job(Task(request)).run())
    return space.add_plan(default_name(made), made), made
