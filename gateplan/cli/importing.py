"""`gateplan import`: other people's files in, clean tables out."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gateplan.cli import inputs
from gateplan.exports import formats, listings
from gateplan.model.checker import find_violations
from gateplan.planning.adjusting import current_places

SUMMARY = "write the clean tables and say what was assumed"


def add_options(own: ArgumentParser) -> None:
    own.add_argument("--out", type=Path, required=True, help="a new folder, .zip or .xlsx")


def run(arguments: Namespace) -> int:
    scenario, notes = inputs.read(arguments)
    formats.save_scenario(scenario, arguments.out)
    if (places := current_places(scenario)) and arguments.out.is_dir():
        rows: listings.Listing = [
            ["id", "stand"],
            *([turn, stand] for turn, stand in places.items()),
        ]
        formats.save(arguments.out / "current-plan.csv", formats.table_file(rows, ".csv", scenario))
        broken = find_violations(scenario, "gates", places)
        notes.append(f"Your own plan is in current-plan.csv, and has {len(broken)} violations.")
    print(f"Wrote {scenario.summary()} to {arguments.out}.", *(f"- {n}" for n in notes), sep="\n")
    return 0
