"""Speed and memory on one and ten days of the hub: `python -m benchmarks.scale`."""

import time
from contextlib import suppress

import psutil

import gateplan
from benchmarks.methods import row
from benchmarks.recipes import repeated
from gateplan.jobs.job import Job
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.samples.bundle import ROOT
from solvers.runtime.search import Limits

SECONDS = 55  # which leaves a minute for all of it


def measure(scenario: gateplan.Scenario, aim: str) -> None:
    started, sizes = time.monotonic(), [0]
    job = Job(Task(Request(scenario, "gates", (aim,), limits=Limits(SECONDS))))
    job.first_plan()
    first = time.monotonic() - started

    def weigh(job: Job) -> None:
        with suppress(psutil.Error):
            sizes.append(sum(psutil.Process(pid).memory_info().rss for pid in (None, job.pid)))

    plan = job.run(weigh)
    row(
        *(len(scenario.turns), aim, first, time.monotonic() - started),
        *(len(plan.unassigned), plan.bounds.get("unassigned")),
        *(plan.values[aim], plan.bounds.get(aim), max(sizes) // 10**6),
    )


def main() -> None:
    times = "First plan (s)", "Last plan (s)"
    row("Turns", "Objective", *times, "Unassigned", "Its bound", "Value", "Bound", "Memory (MB)")
    row(*["---"] * 9)
    hub = gateplan.load(ROOT / "sample_data" / "hub-1000")
    for scenario in hub, repeated(hub, 10):
        for aim in "bridges", "idle":
            measure(scenario, aim)


if __name__ == "__main__":
    main()
