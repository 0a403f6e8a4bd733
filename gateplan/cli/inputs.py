"""The scenario and the plan that a command's arguments name."""

import sys
from argparse import ArgumentParser, Namespace

from gateplan.cli.options import iso_date, whole
from gateplan.files import limits
from gateplan.files.formats.sources import from_paths, open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.overrides import chosen_layouts
from gateplan.files.problems import InputError
from gateplan.files.readers.plans import read_plan_file
from gateplan.files.readers.scenario import read_scenario
from gateplan.model import airport
from gateplan.model.errors import GateplanError
from gateplan.model.plan import UPLOADED, Origin, Plan
from gateplan.model.scenario import Scenario


def add_reading_options(own: ArgumentParser) -> None:
    add, usual = own.add_argument_group("reading the scenario").add_argument, ImportOptions()
    places, minutes = whole(0, limits.PLACES), whole(0, 1440)
    add("--sheet", action="append", default=[], metavar="NAME[=TABLE]", help="what a sheet holds")
    add("--map", action="append", default=[], metavar="COLUMN=HEADER", help="or COLUMN=#3")
    add("--date", action="append", default=[], type=iso_date, help="keep this day; may be repeated")
    add("--airport", default="", help="whose flights to take from an SSIM file")
    add("--day-first", action="store_const", const=True, help="03/04 is 3 April")
    add("--month-first", action="store_const", const=False, dest="day_first", help="it is 4 March")
    add("--encoding", default="", help="such as cp1254")
    add("--minimum-ground", type=minutes, default=usual.minimum_ground, metavar="MINUTES")
    add("--assumed-stay", type=minutes, default=usual.assumed_stay, metavar="MINUTES")
    add("--skip-bad-rows", action="store_true", help="go on without the rows that have problems")
    add("--bridge-stands", type=places, default=0, metavar="N", help="with no stands table")
    add("--remote-stands", type=places, default=0, metavar="N")
    add("--counter-rows", type=places, default=1, metavar="N", help="with no counters table")
    add("--counters-per-row", type=places, default=0, metavar="N")


def read(arguments: Namespace) -> tuple[Scenario, list[str]]:
    """The scenario, and everything that was assumed or left out."""
    options = ImportOptions(
        arguments.encoding,
        arguments.day_first,
        tuple(arguments.date),
        arguments.airport,
        arguments.minimum_ground,
        arguments.assumed_stay,
    )
    sheets = open_sheets(from_paths(arguments.scenario), options)
    tables = dict(
        text.split("=", 1) if "=" in text else (text, "flights") for text in arguments.sheet
    )
    if wrong := [text for text in arguments.map if "=" not in text]:
        raise GateplanError(f"--map {wrong[0]}: write it as COLUMN=HEADER, such as arrival=STA.")
    columns = dict(text.split("=", 1) for text in arguments.map)
    reading = read_scenario(sheets, chosen_layouts(sheets, tables, columns), options)
    try:
        scenario = reading.accepted(arguments.skip_bad_rows)
    except InputError as error:
        way_on = "\nTo go on without these rows, add --skip-bad-rows." * reading.skippable
        raise GateplanError(f"{error}{way_on}") from None
    notes = reading.remarks
    return _with_places(scenario, arguments, notes), notes


def scenario_of(arguments: Namespace) -> Scenario:
    scenario, notes = read(arguments)
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    return scenario


def gate_plan_of(arguments: Namespace, objectives: tuple[str, ...] = ()) -> Plan:
    scenario = scenario_of(arguments)
    kind, places = read_plan_file(arguments.plan)
    if kind != "gates":
        raise GateplanError(f"{arguments.plan} is a counter plan. Give a gate plan.")
    try:
        return Plan(scenario, kind, places, Origin(UPLOADED, objectives))
    except GateplanError as error:
        remedy = "Run `gateplan check` for all its violations, and correct them."
        raise GateplanError(f"{arguments.plan} breaks the rules. {error} {remedy}") from None


def _with_places(scenario: Scenario, arguments: Namespace, notes: list[str]) -> Scenario:
    stands = arguments.bridge_stands + arguments.remote_stands
    counters = arguments.counter_rows * arguments.counters_per_row
    if max(stands, counters) > limits.PLACES:
        raise GateplanError(f"Ask for at most {limits.PLACES:,} stands or counters.")
    if (stands and scenario.stands) or (counters and scenario.counters):
        raise GateplanError("The scenario has a table of these already. Leave out the numbers.")
    if stands:
        scenario = airport.with_stands(scenario, arguments.bridge_stands, arguments.remote_stands)
    elif not scenario.stands and airport.named_stands(scenario):
        scenario = airport.with_named_stands(scenario)
        notes.append(f"The {len(scenario.stands)} stands are those that the flight list names.")
    if counters:
        scenario = airport.with_counters(
            scenario, arguments.counter_rows, arguments.counters_per_row
        )
    return scenario
