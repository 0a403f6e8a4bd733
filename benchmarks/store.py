"""The room and time that a change takes in the store: `python -m benchmarks.store`.

The hub has a gate plan in force. Each change is a new estimate for one of its turns, by up to half
an hour, and any conflict is fixed. The usual number of them includes one that is kept whole.
"""

import argparse
import statistics
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from random import Random

import gateplan
from benchmarks.methods import row
from gateplan.model.editing.updates import Update
from gateplan.samples.bundle import ROOT
from gateplan.service.dispatch import submit
from gateplan.service.edits import News
from gateplan.service.workspace import Workspace
from gateplan.store.blobs import LONGEST_CHAIN
from gateplan.store.library import Library


def measure(path: Path, changes: int, seed: int) -> None:
    hub, library = gateplan.load(ROOT / "sample_data" / "hub-1000"), Library(path)
    hub = replace(hub, settings=replace(hub.settings, fixes="always"))
    space, rng, seconds = Workspace(library, library.add_scenario("Hub", hub)), Random(seed), []
    space.add_plan("Gates", gateplan.solve(hub, "bridges", time_limit=5))
    size = path.stat().st_size
    for _ in range(changes):
        update, started = Update(rng.choice(hub.turns).id, rng.randint(1, 30)), time.monotonic()
        submit(space, News("A delay", (update,)))
        seconds.append(time.monotonic() - started)
    growth, started = (path.stat().st_size - size) / changes / 1000, time.monotonic()
    Library(path).scenario(space.reloaded().saved.snapshot)
    opened = time.monotonic()
    library.delete(space.saved)
    row(changes, growth, statistics.median(seconds), opened - started, time.monotonic() - opened)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", type=int, default=LONGEST_CHAIN)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    row("Changes", "Growth for each (kB)", "Median change (s)", "Opening (s)", "Deleting (s)")
    row(*["---"] * 5)
    with tempfile.TemporaryDirectory() as folder:
        measure(Path(folder) / "gateplan.sqlite", given.changes, given.seed)


if __name__ == "__main__":
    main()
