"""Working out which table a sheet holds, where its header is, and what each column means."""

import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from gateplan.files.columns import TABLES, Column, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.parsing import values
from gateplan.model.aircraft import find_aircraft

_HEADER_SEARCH = 30  # rows
_SHEET_NAMES = {table: table for table in TABLES} | {
    "gates": "stands",
    "checkins": "checkin",
    "schedule": "flights",
}
_RECOGNISABLE = TABLES.keys() - {"distances"}  # which any grid of numbers would pass for


@dataclass(frozen=True)
class Layout:
    table: str  # "" leaves the sheet out
    header: int  # the index of its header row
    columns: dict[str, int]

    def lacks(self) -> list[str]:
        """The required columns that it has not found."""
        found = self.columns.keys()
        if self.table == "flights":
            timed = {"arrival", "departure"} & found or {"time", "direction"} <= found
            return [] if timed else ["arrival", "departure"]
        return [c.name for c in TABLES[self.table] if c.required and c.name not in found]


def headers(sheet: Sheet, row: int) -> list[str]:
    return [" ".join(cell.split()) for cell in sheet.rows[row]] if row < len(sheet.rows) else []


def fingerprint(sheet: Sheet) -> str:
    """The same for the next file with these headers."""
    names = headers(sheet, _first_full_row(sheet))
    return hashlib.sha256("\n".join(map(plain, names)).encode()).hexdigest()


def guess_layouts(sheets: Sequence[Sheet]) -> dict[str, Layout]:
    """A layout for each sheet, by label. Named tables win over those known by their columns."""
    reports = {sheet.file for sheet in sheets if _is_plan_workbook(sheet.file, sheets)}
    named = {_SHEET_NAMES.get(plain(sheet.name)) for sheet in sheets}
    layouts = {}
    for sheet in sheets:
        name = plain(sheet.name)
        if sheet.file in reports and name != "plan":
            layouts[sheet.label] = layout_as(sheet, "")
            continue
        if name in TABLES:
            layouts[sheet.label] = layout_as(sheet, name)
            continue
        tables = [_SHEET_NAMES[name]] if name in _SHEET_NAMES else _RECOGNISABLE - named
        options = [layout_as(sheet, table) for table in TABLES if table in tables]
        usable = [layout for layout in options if not layout.lacks() and not _is_plan(sheet)]
        fallback = layout_as(sheet, "flights" if len(sheets) == 1 else "")
        layouts[sheet.label] = max(usable, key=lambda o: len(o.columns), default=fallback)
    return layouts


def layout_as(sheet: Sheet, table: str, header: int | None = None) -> Layout:
    found, columns = find_columns(sheet, TABLES.get(table, ()), header)
    layout = Layout(table, found, columns)
    if table == "distances":
        return Layout(table, _first_full_row(sheet) if header is None else header, {"stand": 0})
    return _with_sniffed_columns(sheet, layout) if table == "flights" else layout


def find_columns(
    sheet: Sheet, wanted: Sequence[Column], header: int | None = None
) -> tuple[int, dict[str, int]]:
    """The row that names the most of the wanted columns, and their places in it."""
    rows = range(min(len(sheet.rows), _HEADER_SEARCH)) if header is None else [header]
    matches = [
        (row, _match(sheet, row, wanted)) for row in rows if _could_be_header(headers(sheet, row))
    ]
    best = max(matches, key=lambda match: len(match[1]), default=(0, {}))
    return best if best[1] else (_first_full_row(sheet) if header is None else header, {})


def _match(sheet: Sheet, row: int, wanted: Sequence[Column]) -> dict[str, int]:
    """Give each header to the column that trusts it most. A heading above may qualify it."""
    above = headers(sheet, row - 1) if row else []
    claims, group = [], ""
    for place, name in enumerate(headers(sheet, row)):
        heading = above[place] if place < len(above) else ""
        group = plain(heading).removesuffix("s") if len(heading) > 1 else group
        bracketed = "".join(filter(str.isalnum, name.casefold()))
        readings = [group + plain(name), bracketed, plain(name)] if name else [plain(heading)]
        for column in wanted:
            for vagueness, reading in enumerate(readings):
                if reading in column.spellings:
                    # Under "Arrival", "Time" is the arrival, but a plain "STA" is better still.
                    vague = vagueness > 0 and not (column.kind == "time" and column.stored)
                    claims.append((vague, column.spellings[reading], place, column.name))
    found: dict[str, int] = {}
    for *_, place, name in sorted(claims):
        if name not in found and place not in found.values():
            found[name] = place
    return found


def _with_sniffed_columns(sheet: Sheet, layout: Layout) -> Layout:
    """Settle from the cells what the headers leave open."""
    columns, body = dict(layout.columns), sheet.rows[layout.header + 1 :][:200]
    names = headers(sheet, layout.header)

    def mostly(place: int, test: Callable[[str], object]) -> bool:
        cells = [row[place] for row in body if place < len(row) and row[place]]
        return bool(cells) and sum(bool(test(cell)) for cell in cells) >= 0.8 * len(cells)

    def adopt(name: str, test: Callable[[str], object]) -> None:
        free = (n for n in range(len(names)) if n not in columns.values() and mostly(n, test))
        if name not in columns and (place := next(free, None)) is not None:
            columns[name] = place

    for leg in ("arrival", "departure"):
        if leg not in columns and f"actual_{leg}" in columns:
            columns[leg] = columns.pop(f"actual_{leg}")
    adopt("aircraft", lambda cell: not cell.isdigit() and find_aircraft(cell))
    if "time" in columns and not {"arrival", "departure"} & columns.keys():
        adopt("direction", values.is_direction)
        if "direction" not in columns and values.is_direction(sheet.name):
            columns[values.direction(sheet.name)] = columns.pop("time")
    if {"arrival", "departure", "flight"} <= columns.keys():
        # Two columns of one name: the first is the flight in, and the second the flight out.
        twins = [n for n, name in enumerate(names) if name == names[columns["flight"]]]
        if len(twins) == 2 and not {"flight_in", "flight_out"} & columns.keys():
            del columns["flight"]
            columns["flight_in"], columns["flight_out"] = twins
    return replace(layout, columns=columns)


def _is_plan_workbook(file: str, sheets: Sequence[Sheet]) -> bool:
    """Our own export of a plan, whose other sheets say the same again for a reader."""
    return {"Plan", "Unassigned", "KPIs"} <= {sheet.name for sheet in sheets if sheet.file == file}


def _is_plan(sheet: Sheet) -> bool:
    """A plan kept beside a scenario starts with its id and place."""
    names = [plain(name) for name in headers(sheet, 0)]
    return names in (["id", "stand"], ["id", "firstcounter"])


def _could_be_header(cells: Sequence[str]) -> bool:
    return not any(re.match(r"\d+[:/-]\d", cell) for cell in cells)


def _first_full_row(sheet: Sheet) -> int:
    counts = [sum(map(bool, row)) for row in sheet.rows[:_HEADER_SEARCH]]
    return next((n for n, count in enumerate(counts) if count >= 0.66 * max(counts)), 0)
