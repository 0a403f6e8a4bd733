"""Time to learn from a synthetic hub's year, and report on it: `python -m benchmarks.history`.

Each time is that of the whole command, with the reading of the file.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import gateplan
from benchmarks.methods import row
from gateplan.samples.history import synthetic_history


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=365)
    parser.add_argument("--halls", type=int, default=5, help="of 100 turns a day and 24 stands")
    given = parser.parse_args()
    history = synthetic_history(given.days, given.halls)
    row("Command", "Movements", "Stands", "Seconds")
    row(*["---"] * 4)
    with tempfile.TemporaryDirectory() as folder:
        gateplan.export(history, Path(folder, "year"))
        for command, out in (("learn", "airport"), ("report", "report.html")):
            started, line = time.monotonic(), [sys.executable, "-m", "gateplan", command, "year"]
            subprocess.run([*line, "--out", out], cwd=folder, check=True, capture_output=True)
            row(command, 2 * len(history.turns), len(history.stands), time.monotonic() - started)


if __name__ == "__main__":
    main()
