"""Fitting plans to a changed scenario, for the dashboard and the command line alike."""

from collections.abc import Callable
from dataclasses import replace

from gateplan.checking.plan import Plan
from gateplan.jobs.job import Job
from gateplan.planning.live.repair import Repair
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.service.workspace import Workspace
from solvers.runtime.search import Limits

# Seconds of search. For one change it is as long as a planner will wait. A new rule may break
# hundreds of placements, and then a good repair is worth a longer wait.
QUICK, FOR_EACH_CLASH, LONGEST = 1.2, 0.05, 10


def repaired(repair: Repair) -> Plan:
    seconds = min(QUICK + FOR_EACH_CLASH * (len(repair.clashes) + repair.newcomers), LONGEST)
    solved = Job(Task(repair.request(Limits(seconds)))).run() if repair.needs_search else None
    return repair.finished(solved)


def afresh(space: Workspace, request: Request) -> tuple[Request, Callable[[Plan], Plan]]:
    """A request for a whole new plan that keeps the live plan's pins and what has begun.

    The function turns its result into a plan of the scenario itself.
    """
    live, scenario = space.live(request.kind), request.scenario
    plan = space.library.plan(live) if live else None
    terms = space.terms(scenario)
    if plan is None or (terms.now is None and not plan.pins and not plan.use_pins):
        return request, lambda solved: solved
    # A draft leaves the scenario as it is, but on a live day it must not move what is in.
    repair = Repair(plan, scenario, replace(terms, record_breaches=space.is_live))
    return repair.around(request), repair.as_new
