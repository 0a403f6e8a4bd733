"""The user's word on which table a sheet holds and what a column means, from the command line."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gateplan.files.columns import TABLES, plain
from gateplan.files.formats.sheet import Sheet
from gateplan.files.parsing.layout import Layout, guess_layouts, headers, layout_as
from gateplan.files.problems import listing, refuse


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
        sheet = next((s for s in sheets if name.casefold() in (s.name.casefold(), s.file)), None)
        if sheet is None or table not in ("", *TABLES):
            remedy = f"Choose a sheet from {listing(s.name for s in sheets)}"
            raise refuse(f"{name}={table}", f"{remedy} and a table from {listing(TABLES)}.")
        layouts[sheet.label] = layout_as(sheet, table)
    for target, header in columns.items():
        table, _, column = target.rpartition(".")
        table = table or "flights"
        known = [column.name for column in TABLES.get(table, ())]
        holders = [sheet for sheet in sheets if layouts[sheet.label].table == table]
        if not holders:
            names = listing(sheet.name for sheet in sheets)
            raise refuse(target, f"Say which sheet holds the {table} (--sheet): {names}.")
        if column not in known:
            raise refuse(target, f"There is no such column. Choose from {listing(known, 40)}.")
        for sheet in holders:
            layouts[sheet.label] = _remapped(sheet, layouts[sheet.label], column, header)
    return layouts


def _remapped(sheet: Sheet, layout: Layout, column: str, header: str) -> Layout:
    columns = {name: place for name, place in layout.columns.items() if name != column}
    if not header:
        return replace(layout, columns=columns)
    names = headers(sheet, layout.header)
    places = [n for n, name in enumerate(names) if header == f"#{n + 1}" or name == header]
    places = places or [n for n, name in enumerate(names) if plain(name) == plain(header)]
    if len(places) != 1:
        choices = listing((f"#{n} {name}" for n, name in enumerate(names, 1) if name), 40)
        raise refuse(sheet.label, f"'{header}' must name one column. Choose from {choices}.")
    others = {name: place for name, place in columns.items() if place != places[0]}
    shared = column.endswith("date")  # one date column may serve both legs
    return replace(layout, columns=(columns if shared else others) | {column: places[0]})
