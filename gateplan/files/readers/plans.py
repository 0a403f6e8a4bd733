"""Reading a plan that was exported, or that the planner made elsewhere."""

from collections.abc import Callable

from gateplan.files.columns import PLAN, plain
from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import open_sheets
from gateplan.files.headers.matching import find_columns
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Row, Table
from gateplan.files.problems import InputError, refuse
from gateplan.files.readers.naming import FlightNames, know_places
from gateplan.model.checker import Kind
from gateplan.model.gates.stays import Stands, split_stands
from gateplan.model.scenario import Scenario

TowedPlan = tuple[Kind, dict[str, str], dict[str, tuple[str, str]]]  # with its places and tows


def read_plan(
    upload: Upload,
    scenario: Scenario,
    tell: Callable[[str], object],
    options: ImportOptions = ImportOptions(),  # noqa: B008 (it is frozen)
) -> TowedPlan:
    """A flight or a place that the scenario lacks stays as written, for the checker to name."""
    reader = Reader(options)
    know_places(reader, scenario)
    table = _plan_table(upload, reader)
    kind: Kind = "counters" if "first_counter" in table.columns else "gates"
    names = FlightNames(scenario, kind)
    stands: dict[str, Stands] = {}
    first_rows: dict[str, Row] = {}
    for row in table.rows:
        if not row.value("id", "text", required=True):
            continue
        flight, own = names.of(row), _places(row)
        earlier = first_rows.setdefault(flight, row)
        if earlier is row:
            stands[flight] = own
        elif kind == "gates" and (legs := names.legs_of(flight, earlier, row)):
            # A list of movements has a row for the arrival, and one for the departure.
            comes, goes = (_places(leg)[0] for leg in legs)
            stands[flight] = comes or goes, comes or goes, goes or comes
        else:
            row.fail("id", f"Row {earlier.number} has this flight too. Keep one of them.")
    if reader.problems:
        raise InputError(*reader.problems)
    for remark in reader.remarks:
        tell(remark)
    return kind, *split_stands(stands)


def _plan_table(upload: Upload, reader: Reader) -> Table:
    sheets = open_sheets([upload], ImportOptions())
    for sheet in sorted(sheets, key=lambda sheet: plain(sheet.name) != "plan"):
        header, columns = find_columns(sheet, PLAN)
        if "park_stand" in columns and "stand" not in columns:  # `Parking stand`, and no other
            columns["stand"] = columns.pop("park_stand")
        if "id" in columns and {"stand", "first_counter"} & columns.keys():
            return Table(sheet, Layout("plan", header, columns), PLAN, reader)
    remedy = "A plan needs the columns id and stand, or id and first_counter. Rename them."
    raise refuse(upload.name, remedy)


def _places(row: Row) -> Stands:
    """Of the three parts of a turn, where a blank means the stand before it."""

    def place(column: str, kind: str = "stand") -> str:
        text = row.value(column, "text") or ""
        return row.table.reader.known(kind, text) or text

    if "first_counter" in row.table.columns:
        return (place("first_counter", "counter"),) * 3
    arrives = place("stand")
    parks = place("park_stand") or arrives
    departs = place("departure_stand") or parks
    if departs and not arrives:
        row.fail(
            "stand", "A towed turn needs its first stand too. Fill it in, or clear the others."
        )
    return arrives, parks, departs
