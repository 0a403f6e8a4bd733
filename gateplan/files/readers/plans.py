"""Reading a plan that was exported, or that the planner made elsewhere."""

from pathlib import Path

from gateplan.files.columns import PLAN, plain
from gateplan.files.formats.sheet import Upload
from gateplan.files.formats.sources import one_file, open_sheets
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout, find_columns
from gateplan.files.parsing.rows import Reader, Table
from gateplan.files.problems import InputError, refuse
from gateplan.model.checker import Kind


def read_plan(upload: Upload) -> tuple[Kind, dict[str, str]]:
    sheets = open_sheets([upload], ImportOptions())
    for sheet in sorted(sheets, key=lambda sheet: plain(sheet.name) != "plan"):
        header, columns = find_columns(sheet, PLAN)
        if "id" in columns and len(columns) > 1:
            break
    else:
        remedy = "A plan needs the columns id and stand, or id and first_counter. Rename them."
        raise refuse(upload.name, remedy)
    place = "first_counter" if "first_counter" in columns else "stand"
    reader = Reader(ImportOptions())
    places: dict[str, str] = {}
    for row in Table(sheet, Layout("plan", header, columns), PLAN, reader).rows:
        if flight := row.value("id", "text", required=True):
            if flight in places:
                row.fail("id", "An earlier row has this id. Keep one of them.")
            places[flight] = row.text(place)
    if reader.problems:
        raise InputError(*reader.problems)
    return "gates" if place == "stand" else "counters", places


def read_plan_file(path: Path) -> tuple[Kind, dict[str, str]]:
    return read_plan(one_file(path))
