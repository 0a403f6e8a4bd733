"""How the time of an export grows with the plan: `python -m benchmarks.exports`."""

import time

import gateplan
from benchmarks.methods import row
from benchmarks.recipes import repeated
from gateplan.exports.formats import PLAN_FORMATS, plan_file
from gateplan.samples.bundle import ROOT


def main() -> None:
    row("Turns", *(f"{suffix} (s)" for suffix in PLAN_FORMATS))
    row(*["---"] * 4)
    hub = gateplan.load(ROOT / "sample_data" / "hub-1000")
    for days in (1, 10):
        plan, seconds = gateplan.solve(repeated(hub, days), "bridges", method="fuga"), []
        for suffix in PLAN_FORMATS:
            started = time.monotonic()
            plan_file(plan, suffix)
            seconds.append(time.monotonic() - started)
        row(len(plan.places), *seconds)


if __name__ == "__main__":
    main()
