"""Reading a plan that was exported, or that the planner made elsewhere."""

from pathlib import Path

from gateplan.files.columns import PLAN, plain
from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import one_file, open_sheets
from gateplan.files.headers.matching import find_columns
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.rows import Row
from gateplan.files.parsing.table import Table
from gateplan.files.problems import InputError, refuse
from gateplan.model.checker import Kind
from gateplan.model.gates.stays import Stands, split_stands

TowedPlan = tuple[Kind, dict[str, str], dict[str, tuple[str, str]]]  # with its places and tows


def read_plan(upload: Upload) -> TowedPlan:
    table = _plan_table(upload)
    stands: dict[str, Stands] = {}
    for row in table.rows:
        if flight := row.value("id", "text", required=True):
            if flight in stands:
                row.fail("id", "An earlier row has this id. Keep one of them.")
            stands[flight] = _places(row)
    if table.reader.problems:
        raise InputError(*table.reader.problems)
    return "counters" if "first_counter" in table.columns else "gates", *split_stands(stands)


def read_plan_file(path: Path) -> TowedPlan:
    return read_plan(one_file(path))


def _plan_table(upload: Upload) -> Table:
    sheets = open_sheets([upload], ImportOptions())
    for sheet in sorted(sheets, key=lambda sheet: plain(sheet.name) != "plan"):
        header, columns = find_columns(sheet, PLAN)
        if "park_stand" in columns and "stand" not in columns:  # `Parking stand`, and no other
            columns["stand"] = columns.pop("park_stand")
        if "id" in columns and {"stand", "first_counter"} & columns.keys():
            return Table(sheet, Layout("plan", header, columns), PLAN, Reader(ImportOptions()))
    remedy = "A plan needs the columns id and stand, or id and first_counter. Rename them."
    raise refuse(upload.name, remedy)


def _places(row: Row) -> Stands:
    """Of the three parts of a turn, where a blank means the stand before it."""
    if "first_counter" in row.table.columns:
        return (str(row.text("first_counter")),) * 3
    arrives = row.value("stand", "text") or ""
    parks = row.value("park_stand", "text") or arrives
    departs = row.value("departure_stand", "text") or parks
    if departs and not arrives:
        row.fail(
            "stand", "A towed turn needs its first stand too. Fill it in, or clear the others."
        )
    return arrives, parks, departs
