"""The time limit, quality and memory as the hub grows: `python -m benchmarks.scale`.

The sizes are the hub, ten days of it, and three days of eight hubs side by side: 24,000 turns on
960 stands, near the most that a scenario may have. Times run from the loaded scenario to the
checked plan.
"""

import argparse
import time
from contextlib import suppress
from dataclasses import replace

import psutil

import gateplan
from benchmarks.methods import row
from benchmarks.recipes import repeated, side_by_side
from gateplan.jobs.job import Job
from gateplan.planning.request import Request
from gateplan.planning.task import Task
from gateplan.resources.registry import objectives_for
from gateplan.samples.bundle import ROOT
from solvers.runtime.search import Limits

SIZES = {"day": (1, 1), "ten-days": (10, 1), "largest": (3, 8)}  # days, and hubs


def measure(scenario: gateplan.Scenario, aim: str, limits: Limits) -> None:
    started, sizes = time.monotonic(), [0]
    job = Job(Task(Request(scenario, "gates", (aim,), limits=limits)))
    first = time.monotonic() - started

    def weigh(job: Job) -> None:
        with suppress(psutil.Error):
            sizes.append(sum(psutil.Process(pid).memory_info().rss for pid in (None, job.pid)))

    plan = job.run(weigh)
    row(
        *(len(scenario.turns), len(scenario.stands), aim, first, time.monotonic() - started),
        *(len(plan.unassigned), plan.bounds.get("unassigned")),
        *(plan.values[aim], plan.bounds.get(aim), max(sizes) // 10**6),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", choices=SIZES, default=list(SIZES))
    parser.add_argument("--objectives", nargs="+", default=objectives_for("gates"))
    parser.add_argument("--seconds", type=float, default=3, help="the time limit")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--tow-after", type=int, help="minutes; by default nothing is towed")
    given = parser.parse_args()
    times, quality = (
        ("First plan (s)", "Last plan (s)"),
        ("Unassigned", "Its bound", "Value", "Bound"),
    )
    row("Turns", "Stands", "Objective", *times, *quality, "Memory (MB)")
    row(*["---"] * 10)
    hub = gateplan.load(ROOT / "sample_data" / "hub-1000")
    current = gateplan.solve(hub, "bridges", method="muga").places  # for the objective `changes`
    turns = tuple(replace(turn, stand=current[turn.id]) for turn in hub.turns)
    hub = replace(hub, turns=turns, settings=replace(hub.settings, tow_after=given.tow_after))
    for days, hubs in (SIZES[size] for size in given.sizes):
        scenario = repeated(side_by_side(hub, hubs), days)
        for aim in given.objectives:
            # A fresh copy has nothing cached, like one just read.
            measure(replace(scenario), aim, Limits(given.seconds, given.seed))


if __name__ == "__main__":
    main()
