"""Expected conflicts of four plans, and the speed of a stress test and a repair.

`python -m benchmarks.robustness [SECONDS]`. The objective is analytic, so it has seen no day.
"""

import sys
import time

import gateplan
from benchmarks.methods import row
from gateplan.jobs.job import Job
from gateplan.model.gates.delays import Delays
from gateplan.model.gates.stress import stress_test
from gateplan.model.updates import Update
from gateplan.planning.replanning import SECONDS, Replan
from gateplan.planning.task import Task
from gateplan.samples.bundle import ROOT
from solvers.runtime.search import Limits

PLANS = (
    ("bridges", "fuga"),
    ("bridges", "auto"),
    ("bridges,idle", "auto"),
    ("bridges,conflicts", "auto"),
)
NOW = 9 * 60


def main(seconds: float) -> None:
    row("Case", "Plan", "Unassigned", "On bridges", "Conflicts a day", "Stress test (s)")
    row(*["---"] * 6)
    for case in ("demo-airport", "turkey-day", "hub-1000"):
        scenario = gateplan.load(ROOT / "sample_data" / case)
        for aims, method in PLANS:
            plan = gateplan.solve(scenario, aims, method=method, time_limit=seconds)
            started = time.monotonic()
            conflicts = float(stress_test(plan, Delays(), seed=1).conflicts.mean())
            name = aims if method == "auto" else method
            row(
                case,
                name,
                len(plan.unassigned),
                plan.values["bridges"],
                conflicts,
                time.monotonic() - started,
            )
    started = time.monotonic()
    late = [turn for turn in plan.scenario.turns if turn.arrival > NOW][::100][:5]
    repair = Replan(plan, [Update(turn.id, delay=60) for turn in late], NOW)
    repaired = repair.with_changes(Job(Task(repair.request(Limits(SECONDS)))).run())
    print(
        f"\nFive delays of an hour: {len(repair.clashes)} clashes, repaired in "
        f"{time.monotonic() - started:.1f} s with {repaired.values['changes']} turns moved "
        f"(bound {repaired.bounds.get('changes')}) and {len(repaired.unassigned)} unassigned."
    )


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 30)
