"""`gateplan import`: other people's files in, clean tables out."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from gateplan.checking.checker import find_violations
from gateplan.cli import inputs
from gateplan.exports import formats
from gateplan.files.problems import counted, listing
from gateplan.model.errors import GateplanError
from gateplan.model.listing import Listing
from gateplan.model.scenario import Scenario
from gateplan.model.stays import current_stands, is_pinned, split_stands, tow_count
from gateplan.planning.live import days

SUMMARY = "write the clean tables and say what was assumed"


def add_options(own: ArgumentParser) -> None:
    add = own.add_argument
    add("--out", type=Path, required=True, help="a new folder, .zip or .xlsx")
    add("--like", type=Path, metavar="SCENARIO", help="take its airport and its column mapping")
    add(
        "--after",
        type=Path,
        metavar="PLAN",
        help="of that scenario: carry over what is still there",
    )
    add("--counter-plan", type=Path, metavar="PLAN", help="of that scenario: its open desks too")


def run(arguments: Namespace) -> int:
    scenario, notes = _imported(arguments)
    formats.save_scenario(scenario, arguments.out)
    if any(turn.stand for turn in scenario.turns) and arguments.out.is_dir():
        notes.append(_save_current_plan(scenario, arguments.out / "current-plan.csv"))
    print(f"Wrote {scenario.summary()} to {arguments.out}.", *(f"- {n}" for n in notes), sep="\n")
    return 0


def _imported(arguments: Namespace) -> tuple[Scenario, list[str]]:
    if not arguments.like:
        if arguments.after or arguments.counter_plan:
            flag = "--after" if arguments.after else "--counter-plan"
            raise GateplanError(f"{flag} needs the scenario that the plan is for. Add --like.")
        return inputs.read(arguments.scenario, arguments)
    airport = inputs.read_airport(arguments.like)
    schedule, notes = inputs.read(arguments.scenario, arguments, airport)
    notes.append(f"The airport is that of {arguments.like}.")
    desks = inputs.counter_plan(airport, arguments)
    if not arguments.after:
        return days.like(schedule, airport, desks), notes
    stands = inputs.checked_plan(airport, "gates", arguments.after, arguments)
    scenario = days.after(schedule, stands, desks)
    carried = [t.id for t in scenario.turns if t.id in airport.turn and is_pinned(t)]
    if scenario.stands:
        notes.append(f"Still on their stands from the day before: {listing(carried) or 'none'}.")
    return scenario, notes


def _save_current_plan(scenario: Scenario, path: Path) -> str:
    """Returns what there is to say of it."""
    places, tows = split_stands({turn.id: current_stands(turn) for turn in scenario.turns})
    header = ["id", "stand", "park_stand", "departure_stand"] if tows else ["id", "stand"]
    rows = (
        [turn, stand, *tows.get(turn, ("", ""))][: len(header)] for turn, stand in places.items()
    )
    table: Listing = [[*header], *([*row] for row in rows)]
    formats.save(path, formats.table_file(table, ".csv", scenario))
    broken = counted(len(find_violations(scenario, "gates", places, tows)), "violation")
    towing = f"{counted(tow_count(places, tows), 'tow')} and " if tows else ""
    return f"Your own plan is in {path.name}, and has {towing}{broken}."
