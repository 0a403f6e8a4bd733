"""The scenario and the plan that a command's arguments name."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from gateplan.checking.plan import UPLOADED, Origin, Plan
from gateplan.cli.options import iso_date, sheet_row, whole
from gateplan.files import limits
from gateplan.files.formats.sources import from_paths, one_file
from gateplan.files.options import ImportOptions
from gateplan.files.problems import InputError, with_options
from gateplan.files.readers.answers import Answers, read_files
from gateplan.files.readers.plans import GivenPlan, read_plan
from gateplan.files.readers.scenario import Reading, read_paths
from gateplan.model.allocation import Kind
from gateplan.model.editing.airport import (
    named_stands,
    with_counters,
    with_named_stands,
    with_stands,
)
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.planning.adjusting import completed
from gateplan.planning.live import days


def add_reading_options(own: ArgumentParser) -> None:
    add, usual = own.add_argument_group("reading the scenario").add_argument, ImportOptions()
    places, minutes = whole(0, limits.PLACES), whole(0, 1440)
    add("--sheet", action="append", default=[], metavar="NAME[=TABLE]", help="what a sheet holds")
    add("--map", action="append", default=[], metavar="COLUMN=HEADER", help="or COLUMN=#3")
    add("--date", action="append", default=[], type=iso_date, help="keep this day; may be repeated")
    add("--airport", default="", help="whose flights to take from a list of legs or an SSIM file")
    add("--time-zone", default="", metavar="ZONE", help="the airport's, such as Europe/Brussels")
    add("--utc", action="store_true", help="the flights' times are in UTC, though not marked so")
    add("--day-first", action="store_const", const=True, help="03/04 is 3 April")
    add("--month-first", action="store_const", const=False, dest="day_first", help="it is 4 March")
    add("--encoding", default="", help="such as cp1254")
    add("--minimum-ground", type=minutes, default=usual.minimum_ground, metavar="MINUTES")
    add("--assumed-stay", type=minutes, default=usual.assumed_stay, metavar="MINUTES")
    add("--skip-bad-rows", action="store_true", help="go on without the rows that have problems")
    add("--keep-row", action="append", default=[], type=sheet_row, metavar="[SHEET:]ROW")
    add("--bridge-stands", type=places, default=0, metavar="N", help="with no stands table")
    add("--remote-stands", type=places, default=0, metavar="N")
    add("--counter-rows", type=places, default=1, metavar="N", help="with no counters table")
    add("--counters-per-row", type=places, default=0, metavar="N")


def read(
    paths: Sequence[Path],
    arguments: Namespace,
    like: Scenario | None = None,
    period: tuple[date, date] | None = None,
) -> tuple[Scenario, list[str]]:
    """The files' scenario, and everything that was assumed or left out.

    With `like` they are a further schedule for its airport, whose tables are not copied.
    """
    scenario, notes = _accepted(_reading(paths, _answers(arguments, period), like), arguments)
    return (scenario if like else _with_places(scenario, arguments, notes)), notes


def scenario_of(arguments: Namespace) -> Scenario:
    return _told(*read(arguments.scenario, arguments))


def read_schedule(paths: Sequence[Path], airport: Scenario, arguments: Namespace) -> Scenario:
    """A further schedule, read with a scenario's stands, mapping and time zone."""
    return _told(*read(paths, arguments, airport))


def season_of(arguments: Namespace) -> Scenario:
    """The turns from `arguments.first` to `.last`, at the airport of `.like` if that is given."""
    period = arguments.first, arguments.last
    if not 0 <= (arguments.last - arguments.first).days <= limits.HORIZON_DAYS:
        raise GateplanError(f"--to must be from 0 to {limits.HORIZON_DAYS} days after --from.")
    airport = read_airport(arguments.like) if arguments.like else None
    schedule = _told(*read(arguments.scenario, arguments, airport, period))
    return days.like(schedule, airport) if airport else schedule


def movements_of(arguments: Namespace, airport: Scenario | None) -> Scenario:
    """A history. Its stands need not be the airport's, so none is made up for it."""
    answers = _answers(arguments, None)
    answers = replace(answers, options=replace(answers.options, is_history=True))
    return _told(*_accepted(_reading(arguments.scenario, answers, airport), arguments))


def read_airport(path: Path) -> Scenario:
    """The scenario that `--like` names. The reading options are for the schedule, not for it."""
    return read_paths(path).accepted()


def gate_plan_of(arguments: Namespace, objectives: tuple[str, ...] = ()) -> Plan:
    return checked_plan(scenario_of(arguments), "gates", arguments.plan, arguments, objectives)


def counter_plan(scenario: Scenario, arguments: Namespace) -> Plan | None:
    path = arguments.counter_plan
    return checked_plan(scenario, "counters", path, arguments) if path else None


def plan_file(scenario: Scenario, path: Path, arguments: Namespace) -> GivenPlan:
    return read_plan(one_file(path), scenario, tell, further_options(arguments))


def further_options(arguments: Namespace) -> ImportOptions:
    """For a plan or a table of changes, whose rows are kept only if their file is named."""
    named = tuple(row for row in arguments.keep_row if row[0])
    return ImportOptions(arguments.encoding, keep_rows=named)


def checked_plan(
    scenario: Scenario,
    wanted: Kind,
    path: Path,
    arguments: Namespace,
    objectives: tuple[str, ...] = (),
) -> Plan:
    kind, places, tows, uses = plan_file(scenario, path, arguments)
    if kind != wanted:
        raise GateplanError(f"{path} is a {kind[:-1]} plan. Give a {wanted[:-1]} plan.")
    try:
        uses = completed(scenario, kind, places, tows, uses)
        return Plan(scenario, kind, places, Origin(UPLOADED, objectives), tows=tows, uses=uses)
    except GateplanError as error:
        remedy = "Run `gateplan check` for all its violations, and correct them."
        raise GateplanError(f"{path} breaks the rules. {error} {remedy}") from None


def _answers(arguments: Namespace, period: tuple[date, date] | None) -> Answers:
    options = ImportOptions(
        encoding=arguments.encoding,
        day_first=arguments.day_first,
        days=tuple(arguments.date),
        period=period,
        airport=arguments.airport,
        minimum_ground=arguments.minimum_ground,
        assumed_stay=arguments.assumed_stay,
        time_zone=arguments.time_zone,
        utc=arguments.utc,
        keep_rows=tuple(arguments.keep_row),
    )
    if wrong := [text for text in arguments.map if "=" not in text]:
        raise GateplanError(f"--map {wrong[0]}: write it as COLUMN=HEADER, such as arrival=STA.")
    tables = dict(
        text.split("=", 1) if "=" in text else (text, "flights") for text in arguments.sheet
    )
    return Answers(options, tables, dict(text.split("=", 1) for text in arguments.map))


def _reading(paths: Sequence[Path], answers: Answers, like: Scenario | None) -> Reading:
    try:
        return read_files(from_paths(paths), answers, like)
    except InputError as error:
        raise GateplanError(_worded(error)) from None


def _accepted(reading: Reading, arguments: Namespace) -> tuple[Scenario, list[str]]:
    try:
        return reading.accepted(arguments.skip_bad_rows), list(map(with_options, reading.remarks))
    except InputError as error:
        way_on = "\nTo go on without these rows, add --skip-bad-rows." if reading.skippable else ""
        raise GateplanError(_worded(error) + way_on) from None


def _worded(error: InputError) -> str:
    return "\n".join(with_options(problem.message) for problem in error.problems)


def tell(note: str) -> None:
    print(f"Note: {note}", file=sys.stderr)


def _told(scenario: Scenario, notes: list[str]) -> Scenario:
    for note in notes:
        tell(note)
    return scenario


def _with_places(scenario: Scenario, arguments: Namespace, notes: list[str]) -> Scenario:
    stands = arguments.bridge_stands + arguments.remote_stands
    counters = arguments.counter_rows * arguments.counters_per_row
    if max(stands, counters) > limits.PLACES:
        raise GateplanError(f"Ask for at most {limits.PLACES:,} stands or counters.")
    if (stands and scenario.stands) or (counters and scenario.counters):
        raise GateplanError("The scenario has a table of these already. Leave out the numbers.")
    if stands:
        scenario = with_stands(scenario, arguments.bridge_stands, arguments.remote_stands)
    elif not scenario.stands and named_stands(scenario):
        scenario = with_named_stands(scenario)
        count = len(scenario.stands)
        which = "only stand is the one" if count == 1 else f"{count} stands are those"
        notes.append(f"The {which} that the flight list names.")
    if counters:
        scenario = with_counters(scenario, arguments.counter_rows, arguments.counters_per_row)
    return scenario
