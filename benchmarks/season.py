"""Time and memory of a synthetic season: `python -m benchmarks.season TURNS DAYS [SECONDS]`."""

import argparse
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from random import Random

import psutil

import gateplan
from benchmarks.methods import row
from gateplan.model.calendar import DAY
from gateplan.model.scenario import Scenario, Turn
from gateplan.samples.synthetic import synthetic_day

FIRST = date(2027, 3, 28)
LATE = 21 * 60  # a turn that arrives after this stays the night


def synthetic_season(turns: int, days: int) -> Scenario:
    """One synthetic day again and again. Each weekday has a tenth of its flights at other times."""
    model = synthetic_day(turns)

    def on(day: int, turn: Turn) -> Turn:
        rng = Random(f"{day % 7} {turn.id}")
        arrival = turn.arrival + (rng.randrange(-60, 65, 5) if rng.random() < 0.1 else 0)
        stay = rng.randrange(420, 600, 5) if arrival > LATE else turn.departure - turn.arrival
        arrival = day * DAY + min(max(arrival, 0), DAY - 5)
        return replace(turn, id=f"{turn.id}/{day}", arrival=arrival, departure=arrival + stay)

    flights = tuple(on(day, turn) for day in range(days) for turn in model.turns)
    return Scenario(flights, model.stands, settings=model.settings, day=FIRST)


def measure(turns: int, days: int, seconds: float, folder: Path) -> None:
    gateplan.export(synthetic_season(turns, days), folder / "in")
    period = ["--from", str(FIRST), "--to", str(FIRST + timedelta(days - 1))]
    options = ["--time-limit", str(seconds), "--out", str(folder / "out")]
    command = [sys.executable, "-m", "gateplan", "season", str(folder / "in"), *period, *options]
    started, peak, solving = time.monotonic(), 0, 0
    with psutil.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                children = process.children()
                memory = sum(own.memory_info().rss for own in (process, *children))
                peak, solving = max(peak, memory), max(solving, memory if children else 0)
            time.sleep(0.2)
        headline = process.stdout.readline().strip()
    row("Turns a day", "Days", "Seconds", "Memory while planning (MB)", "Peak (MB)", "Result")
    row(*["---"] * 6)
    row(turns, days, round(time.monotonic() - started), solving // 10**6, peak // 10**6, headline)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("turns", type=int)
    parser.add_argument("days", type=int)
    parser.add_argument("seconds", type=float, nargs="?", default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        measure(arguments.turns, arguments.days, arguments.seconds, Path(scratch))
