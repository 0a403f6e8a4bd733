"""Expected conflicts of four plans, and the speed of a stress test and a repair.

`python -m benchmarks.robustness [SECONDS]`. The objective is analytic, so it has seen no day.
"""

import sys
import time

import gateplan
from benchmarks.methods import row
from gateplan.model.delays import Delays
from gateplan.model.editing.updates import Update, apply_updates
from gateplan.planning.live.repair import Repair, Terms
from gateplan.resources.stands.stress import stress_test
from gateplan.samples.bundle import ROOT
from gateplan.service.repairing import repaired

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
    time_repairs(plan)


def time_repairs(plan: gateplan.Plan) -> None:
    """One delay of an hour at a time, from the change to the checked plan, as on the dashboard."""
    print()
    row("Delayed", "Clashes", "Moves", "Unassigned", "Seconds")
    row(*["---"] * 5)
    for turn in [turn for turn in plan.scenario.turns if turn.arrival > NOW][::100]:
        started = time.monotonic()
        changed = apply_updates(plan.scenario, [Update(turn.id, delay=60)], NOW)
        repair = Repair(plan, changed, Terms(NOW, freeze=60, record_breaches=True))
        after = repaired(repair)
        counts = len(repair.clashes), len(after.changes or ()), len(after.unassigned)
        row(turn.id, *counts, time.monotonic() - started)


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 30)
