"""The planner's word on which table a sheet holds and what a column means."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gateplan.files.columns import TABLES, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.headers.contents import Contents
from gateplan.files.headers.flights import with_columns_by_cells
from gateplan.files.headers.matching import headers
from gateplan.files.parsing.layout import Layout, guess_layouts, layout_as
from gateplan.files.problems import Advice, listing, refuse

ONE_LEG = {"arrivals": "arrival", "departures": "departure"}  # flight lists, as a sheet's table
HEADER_ROW = "header_row"  # mapped like a column, to the row's number or 0
_TIMES = ("arrival", "departure")


def chosen_layouts(
    sheets: Sequence[Sheet], tables: Mapping[str, str], columns: Mapping[str, str]
) -> dict[str, Layout]:
    """The guesses, overruled by `{sheet: table}` and `{[table.]column: header or #number}`."""
    layouts = guess_layouts(sheets)
    if "flights" in tables.values():
        layouts = {
            label: replace(layout, table="") if layout.table == "flights" else layout
            for label, layout in layouts.items()
        }
    for name, table in tables.items():
        named = sheets_named(sheets, name)
        if len(named) != 1 or table not in ("", *TABLES, *ONE_LEG):
            remedy = f"Choose a sheet from {_choices(sheets)}"
            raise refuse(
                f"{name}={table}", f"{remedy} and a table from {listing([*TABLES, *ONE_LEG], 20)}."
            )
        layout = layout_as(named[0], "flights" if table in ONE_LEG else table)
        layouts[named[0].label] = replace(layout, leg=ONE_LEG.get(table, ""))
    for target in sorted(columns, key=lambda target: not target.endswith(HEADER_ROW)):
        layouts |= _mapped(sheets, layouts, target, columns)
    return layouts


def sheets_named(sheets: Sequence[Sheet], name: str) -> list[Sheet]:
    return [sheet for sheet in sheets if sheet.is_called(name)]


def places_of(sheet: Sheet, layout: Layout, header: str) -> list[int]:
    names = headers(sheet, layout.header)
    exact = [n for n, name in enumerate(names) if header in (f"#{n + 1}", name)]
    return exact or [n for n, name in enumerate(names) if name and plain(name) == plain(header)]


def _mapped(
    sheets: Sequence[Sheet], layouts: Mapping[str, Layout], target: str, said: Mapping[str, str]
) -> dict[str, Layout]:
    """The layouts that one mapping changes. It holds for each sheet that it fits."""
    table, _, column = target.rpartition(".")
    table, header = table or "flights", said[target]
    known = [column.name for column in TABLES.get(table, ())]
    if column not in (*known, HEADER_ROW):
        raise refuse(target, f"There is no such column. Choose from {listing(known, 70)}.")
    holders = {s: layouts[s.label] for s in sheets if layouts[s.label].table == table}
    if not holders and not header.startswith("#"):
        unknown = {s: layout_as(s, table) for s in sheets if not layouts[s.label].table}
        holders = {s: layout for s, layout in unknown.items() if places_of(s, layout, header)}
    if not holders:
        advice = Advice(f"Say which sheet holds the {table}", "--sheet", f": {_choices(sheets)}.")
        raise refuse(target, advice)
    if column == HEADER_ROW:
        if not header.isdecimal():
            raise refuse(target, "Give the number of the row, or 0 if there is no header.")
        return {
            s.label: replace(layout_as(s, table, min(int(header), len(s.rows)) - 1), leg=own.leg)
            for s, own in holders.items()
        }
    fitting = {s: own for s, own in holders.items() if places_of(s, own, header)} if header else {}
    stated = {name.rpartition(".")[2] for name in said}
    return {
        sheet.label: _remapped(sheet, layout, column, header, stated)
        for sheet, layout in (fitting or holders).items()
    }


def _remapped(sheet: Sheet, layout: Layout, column: str, header: str, stated: set[str]) -> Layout:
    columns = {name: place for name, place in layout.columns.items() if name != column}
    if not header:
        return replace(layout, columns=columns)
    places = places_of(sheet, layout, header)
    if len(places) != 1:
        names = headers(sheet, layout.header)
        choices = listing((f"#{n} {name}".strip() for n, name in enumerate(names, 1)), 40)
        raise refuse(sheet.label, f"'{header}' must name one column. Choose from {choices}.")
    if not column.endswith("date"):  # one date column may serve both legs
        columns = {name: place for name, place in columns.items() if place != places[0]}
    # A row has one time, or one for each leg, so a guess of the other kind gives way.
    rivals = _TIMES if column == "time" else ("time",) if column in _TIMES else ()
    columns = {name: n for name, n in columns.items() if name not in rivals or name in stated}
    columns[column] = places[0]
    if layout.table == "flights" and column in ("time", *_TIMES):
        # Now that it is known what a row is, more can be told from the cells.
        adopted = with_columns_by_cells(columns, Contents(sheet, layout.header), layout.header)
        columns |= {name: place for name, place in adopted.items() if name not in stated}
    return replace(layout, columns=columns)


def _choices(sheets: Sequence[Sheet]) -> str:
    """The sheets, each by the shortest name that tells it from the others."""

    def shortest(sheet: Sheet) -> str:
        names = (sheet.name, sheet.file)
        return next((n for n in names if len(sheets_named(sheets, n)) == 1), f"'{sheet.label}'")

    return listing(map(shortest, sheets))
