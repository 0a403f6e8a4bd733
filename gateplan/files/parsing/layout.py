"""Working out which table a sheet holds, where its header is, and what each column means."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from gateplan.files.cells import values
from gateplan.files.columns import OWN_TABLES, TABLES, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers.contents import Contents, is_clock
from gateplan.files.headers.flights import flight_columns
from gateplan.files.headers.matching import find_columns, first_full_row, headers

_SHEET_NAMES = {table: table for table in TABLES if table != "map"} | {
    "gates": "stands",
    "checkins": "checkin",
    "schedule": "flights",
}
# Any grid of numbers would pass for distances, and some tables are only ever written by us.
_RECOGNISABLE = TABLES.keys() - {"distances", "habits", *OWN_TABLES}


@dataclass(frozen=True)
class Layout:
    table: str  # "" leaves the sheet out
    header: int  # the index of its header row, or NO_HEADER
    columns: dict[str, int]
    leg: str = ""  # the planner's word that a flight list has only arrivals, or only departures

    def lacks(self) -> list[str]:
        """The required columns that it has not found."""
        found = self.columns.keys()
        if self.table == "flights":
            return [] if {"arrival", "departure", "time"} & found else ["arrival", "departure"]
        return [c.name for c in TABLES[self.table] if c.required and c.name not in found]


def fingerprint(sheet: Sheet) -> str:
    """The same for the next file with these headers."""
    names = headers(sheet, first_full_row(sheet))
    return hashlib.sha256("\n".join(map(plain, names)).encode()).hexdigest()


def guess_layouts(sheets: Sequence[Sheet]) -> dict[str, Layout]:
    """A layout for each sheet, by label. Named tables win over those known by their columns."""
    named = {_SHEET_NAMES.get(plain(sheet.name)) for sheet in sheets}
    layouts = {}
    for sheet in sheets:
        name = plain(sheet.name)
        if (is_our_report(sheet, sheets) and name != "plan") or (
            name not in TABLES and _is_plan(sheet)
        ):
            layouts[sheet.label] = layout_as(sheet, "")
        elif name in TABLES and (name != "map" or sheet.is_made):
            layouts[sheet.label] = layout_as(sheet, name)
        else:
            tables = {_SHEET_NAMES[name]} if name in _SHEET_NAMES else _RECOGNISABLE - named
            layouts[sheet.label] = _likeliest(sheet, [table for table in TABLES if table in tables])
    if not any(layout.table in ("flights", "checkin") for layout in layouts.values()):
        # Name the likely flight list all the same, so that the message can ask for its columns.
        unnamed = [sheet for sheet in sheets if plain(sheet.name) not in TABLES]
        timed = [s for s in unnamed if layouts[s.label].table != "closures" and has_times(s)]
        unknown = [s for s in unnamed if s in timed or not _is_of_places(s, layouts[s.label])]
        for sheet in unknown if len(sheets) == 1 else timed:
            layouts[sheet.label] = layout_as(sheet, "flights")
    return layouts


def layout_as(sheet: Sheet, table: str, header: int | None = None) -> Layout:
    if table == "flights":
        return Layout(table, *flight_columns(sheet, header))
    if table == "distances":
        return Layout(table, first_full_row(sheet) if header is None else header, {"stand": 0})
    header, columns = find_columns(sheet, TABLES.get(table, ()), header)
    if table == "stands":
        columns = _checked_stand_columns(sheet, header, columns)
    return Layout(table, header, columns)


def _is_of_places(sheet: Sheet, layout: Layout) -> bool:
    """A flight list whose other headers are unknown has a column of stands too."""
    is_plain = len(layout.columns) > 1 or len(headers(sheet, layout.header)) == 1
    return layout.table in ("stands", "counters") and (is_plain or plain(sheet.name) == "gates")


def _likeliest(sheet: Sheet, tables: Sequence[str]) -> Layout:
    options = [layout_as(sheet, table) for table in tables]
    usable = [
        o for o in options if not o.lacks() and (len(tables) == 1 or _is_convincing(sheet, o))
    ]
    return max(usable, key=lambda option: len(option.columns), default=layout_as(sheet, ""))


def _is_convincing(sheet: Sheet, layout: Layout) -> bool:
    """A workbook's legend or list of contacts has a `Name` or a `Time` too."""
    found = layout.columns
    if layout.table == "closures":
        return bool({"stand", "counter", "resource"} & found.keys())
    if layout.table == "flights":
        contents = Contents(sheet, layout.header)
        times = [found[name] for name in ("arrival", "departure", "time") if name in found]
        if not any(map(any, sheet.rows[layout.header + 1 :])):
            return len(found) > 1  # and it will be said to have no flights
        return len(found) > 1 and any(contents.mostly(n, values.has_digit, 0.5) for n in times)
    names = headers(sheet, layout.header)
    return len(found) > 1 or not {plain(names[n]) for n in found.values()} & {"name", "id"}


def _checked_stand_columns(sheet: Sheet, header: int, columns: dict[str, int]) -> dict[str, int]:
    """`Category` or `Type` may head the sizes, or say which stands have a bridge."""
    contents, names = Contents(sheet, header), headers(sheet, header)
    sizes = columns.get("max_size")
    if sizes is not None and "size" not in plain(names[sizes]):
        says_limit = plain(names[sizes]).startswith("max")
        if not says_limit and not contents.mostly(sizes, values.is_size, 0.5):
            del columns["max_size"]
    for place in range(len(names)):
        if place not in columns.values() and contents.mostly(place, values.is_stand_kind):
            columns.setdefault("bridge", place)
    return columns


def has_times(sheet: Sheet) -> bool:
    return any(is_clock(cell) for row in sheet.rows[:50] for cell in row)


def is_our_report(sheet: Sheet, sheets: Sequence[Sheet]) -> bool:
    """Part of our own export of a plan, whose other sheets say the same again for a reader."""
    return {"Plan", "Unassigned", "KPIs"} <= {own.name for own in sheets if own.file == sheet.file}


def _is_plan(sheet: Sheet) -> bool:
    """A plan kept beside a scenario has only ids and places."""
    first, *others = [plain(name) for name in headers(sheet, 0)] or [""]
    places = {"stand", "parkstand", "departurestand", "firstcounter", "boarding", "belt"}
    return first == "id" and bool(others) and set(others) <= places
