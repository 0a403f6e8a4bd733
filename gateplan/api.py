"""The public Python API. Bad input raises GateplanError, whose message says what to do."""

import logging
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from gateplan.checking.checker import find_violations
from gateplan.checking.plan import Plan
from gateplan.exports.formats import PLAN_FORMATS, checked_suffix, plan_file, save, save_scenario
from gateplan.files.formats.sources import one_file
from gateplan.files.readers.plans import read_plan
from gateplan.files.readers.scenario import read_paths
from gateplan.jobs.job import Job
from gateplan.jobs.warming import warm_in_background
from gateplan.model.allocation import Kind
from gateplan.model.delays import usual_delays
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.planning import usual
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.resources.registry import kind_with, objective_names
from solvers.runtime.search import Limits

__all__ = ["GateplanError", "Plan", "Scenario", "check", "export", "load", "solve"]

_LOG = logging.getLogger("gateplan")

StrPath = str | PathLike[str]


def load(path: StrPath, *more: StrPath) -> Scenario:
    """Read a scenario from a folder, a zip, a workbook or CSV files, logging what was assumed."""
    reading = read_paths(*map(Path, (path, *more)))
    for note in (*reading.warnings, *reading.assumptions):
        _LOG.warning(note)
    return reading.accepted()


def solve(
    scenario: Scenario,
    objective: str | Sequence[str] | None = None,
    *,
    method: str = "auto",
    time_limit: float = 30,
    seed: int = 0,
) -> Plan:
    """Plan gates or counters, whichever the objectives, in order of priority, are for.

    With no objective it is `bridges`, or the first that the data allows.
    """
    objective = usual.unstated_objective(scenario, "gates") if objective is None else objective
    names = objective_names(objective)
    kind: Kind = next(filter(None, map(kind_with, names)), "gates")
    task = Task(
        Request(scenario, kind, names, method, Limits(time_limit, seed), usual_delays(scenario))
    )
    try:
        return Job(task).run()
    finally:
        warm_in_background(tied=False)


def check(scenario: Scenario, plan: Plan | Mapping[str, str] | StrPath) -> list[str]:
    """The rules broken by a plan, a plan file or a mapping from turn to stand, as sentences."""
    if isinstance(plan, Plan):
        found = find_violations(scenario, plan.kind, plan.places, plan.tows, plan.uses)
    elif isinstance(plan, Mapping):
        found = find_violations(scenario, "gates", plan)
    else:
        found = find_violations(scenario, *read_plan(one_file(Path(plan)), scenario, _LOG.warning))
    return [violation.message for violation in found]


def export(item: Plan | Scenario, path: StrPath) -> None:
    """Write a plan as .csv, .xlsx or .html, or a scenario as .zip, .xlsx or a folder."""
    path = Path(path)
    if isinstance(item, Scenario):
        save_scenario(item, path)
    else:
        save(path, plan_file(item, checked_suffix(path, PLAN_FORMATS), path.stem))
