"""The lead of `auto` over the baselines: `python -m benchmarks.lead [CASE...] [--outside FOLDER]`.

It is the time at which the better baseline found its last plan, over the time at which `auto` was
as good on every objective, with the worst of three seeds. Both start from the same arrays, with
their libraries loaded, and build their own models.
"""

import argparse
import math
import sys
from contextlib import suppress
from pathlib import Path

import gateplan
from benchmarks import baseline
from benchmarks.finding import find
from benchmarks.methods import listed, row
from gateplan.model.delays import Delays
from gateplan.planning.compiled import Compiled
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from solvers.gates.problem import GateProblem
from solvers.runtime.search import HaltError, Limits, Result, Search
from solvers.runtime.warm import warm
from solvers.runtime.worker import SWITCH_INTERVAL
from solvers.shared.problem import JointProblem

CASES = (
    ("turkey-day", "bridges"),
    ("tunis-300", "bridges"),
    ("pudong", "bridges"),
    ("hub-1000", "bridges"),
    ("turkey-day", "utility"),
    ("hub-1000", "utility"),
    ("heathrow-rules", "utility"),
    ("tight-piers", "bridge_passengers"),
    ("night-hub", "bridge_passengers"),
    ("dallas-tows", "walking"),
    ("pudong-tows", "bridges,tows"),
    ("breakable", "penalty"),
    ("terminal", "unserved,bridge_passengers"),
    ("hong-kong-belts", "unserved,sharing"),
)
SECONDS, SEEDS = 60, 3


def time_to_reach(request: Request, target: tuple[int, ...]) -> float:
    task, times = Task(request), [math.inf]

    def watch(result: Result) -> None:
        if result.values and result.values[: len(target)] <= target:
            times.append(result.seconds)
            search.stop()

    function = task.method.load()
    search = Search(task.problem, task.limits, watch)
    with suppress(HaltError):
        function(task.problem, search)
    return min(times)


def measure(case: str, scenario: gateplan.Scenario, aims: tuple[str, ...]) -> None:
    compiled = Compiled(scenario, "gates", aims, Delays(), method="auto")
    assert isinstance(compiled.problem, GateProblem | JointProblem)
    outcomes = (
        (outcome, name)
        for name, solver in baseline.SOLVERS.items()
        if (outcome := baseline.solve(compiled.problem, solver, SECONDS))
    )
    if not (found := min(outcomes, default=None)):
        row(case, ", ".join(aims), "no plan", *[None] * 5)
        return
    best, name = found
    requests = (Request(scenario, "gates", aims, limits=Limits(SECONDS, n)) for n in range(SEEDS))
    reached = max(time_to_reach(request, best.costs) for request in requests)
    values = compiled.in_units(best.costs)
    times = f"{best.found:.1f}", f"{reached:.2f}", f"{best.found / reached:.1f}"
    row(case, ", ".join(aims), name, values["unassigned"], listed(values, aims), *times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", default=[case for case, _ in CASES])
    parser.add_argument("--outside", type=Path, help="a folder of the cases that do not ship")
    given = parser.parse_args()
    warm()
    sys.setswitchinterval(SWITCH_INTERVAL)
    row("Case", "Objective", "Baseline", "Unassigned", "Value", "Found at (s)", "auto (s)", "Lead")
    row(*["---"] * 8)
    for case, objective in CASES:
        if case in given.cases and (folder := find(case, given.outside)):
            measure(case, gateplan.load(folder), tuple(objective.split(",")))


if __name__ == "__main__":
    main()
