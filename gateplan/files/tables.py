"""A scenario as the clean tables of text that read back to the same scenario."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from operator import attrgetter
from typing import Any

from gateplan.files.columns import SETTINGS, TABLES, Column, stored_columns
from gateplan.files.formats.sheet import Sheet
from gateplan.files.options import ImportOptions
from gateplan.files.parsing.layout import Layout
from gateplan.files.parsing.reader import Reader
from gateplan.files.parsing.table import Table
from gateplan.files.readers.scenario import Reading, read_scenario
from gateplan.model.legs import as_scheduled
from gateplan.model.resources import pin_column, word_for
from gateplan.model.scenario import Scenario, Settings

Grid = list[list[str]]  # a header, then rows


def clean_tables(scenario: Scenario, *, complete: bool = False) -> dict[str, Grid]:
    """`complete` keeps empty tables and columns and default settings, as an editor needs."""
    tables = {
        name: _grid(scenario, name, records, complete)
        for name, records in (
            ("flights", tuple(map(as_scheduled, scenario.turns))),
            ("stands", scenario.stands),
            ("closures", scenario.closures),
            ("preferences", scenario.preferences),
            ("transfers", scenario.transfers),
            ("checkin", scenario.checkins),
            ("counters", scenario.counters),
            ("rules", scenario.rules),
            ("resources", scenario.resources),
            ("kinds", scenario.kinds),
            ("showup", scenario.showup),
            ("habits", scenario.habits),
        )
        if records or complete or (name == "flights" and not scenario.checkins)
    }
    if "flights" in tables:
        tables["flights"] = _with_resource_columns(scenario, tables["flights"], complete)
    for name in () if complete else {"stands", "counters", "resources"} & tables.keys():
        tables[name] = _unmistakable(name, tables[name])
    if scenario.opened:
        tables["opened"] = _grid(scenario, "opened", scenario.opened, complete)
    for name in ("mapping", "lateness", "learnt"):
        if records := getattr(scenario, name):
            tables[name] = _grid(scenario, name, records, complete=True)
    if scenario.distances:
        tables["distances"] = [["stand", *scenario.distances]] + [
            [origin, *map(number_text, walks.values())]
            for origin, walks in scenario.distances.items()
        ]
    settings = [
        [column.name, cell_text(scenario, column, value)]
        for column in SETTINGS
        if (value := getattr(scenario.settings, column.name)) != getattr(Settings(), column.name)
        or complete
    ]
    return tables | ({"settings": [["name", "value"], *settings]} if settings else {})


def read_tables(tables: Mapping[str, Grid]) -> Reading:
    """The way back, for tables that were edited in the dashboard."""
    sheets = [Sheet(name, grid) for name, grid in tables.items()]
    layouts = {
        name: Layout(name, 0, {"stand": 0} if name == "distances" else _places(grid[0]))
        for name, grid in tables.items()
    }
    return read_scenario(sheets, layouts, ImportOptions(), edited=True)


def columns_of(table: str, header: Sequence[str]) -> list[Column]:
    """Of a clean table, which may also have a column for each stand or each kind of resource."""
    known = {column.name: column for column in stored_columns(table)}

    def further(title: str) -> Column:
        if table == "distances":
            return Column(title, title, "amount")
        kind = title.removeprefix(pin_column(""))
        return Column(title, f"{'Current' if kind == title else 'Pinned to'} {word_for(kind)}")

    return [known.get(title) or further(title) for title in header]


def _with_resource_columns(scenario: Scenario, flights: Grid, complete: bool) -> Grid:
    filled = {
        column
        for turn in scenario.turns
        for column, _ in (turn.resources_in or ()) + (turn.resources_out or ())
    }
    columns = [
        column
        for kind in scenario.timing
        for column in (kind, pin_column(kind))
        if column in filled or (complete and kind in scenario.resource)
    ]
    cells = (columns, *(map(turn.cell, columns) for turn in scenario.turns))
    return [[*row, *own] for row, own in zip(flights, cells, strict=True)] if columns else flights


def _unmistakable(name: str, grid: Grid) -> Grid:
    """With its rows marked as data, if a name would pass for a heading or a total."""
    layout, reader = Layout(name, 0, _places(grid[0])), Reader(ImportOptions())
    read = {row.number for row in Table(Sheet(name, grid), layout, TABLES[name], reader).rows}
    if len(read) == len(grid) - 1:
        return grid
    return [[*grid[0], "keep"], *([*row, "yes"] for row in grid[1:])]


def _places(header: Sequence[str]) -> dict[str, int]:
    return {name: place for place, name in enumerate(header)}


def number_text(value: float) -> str:
    return str(int(value)) if value == int(value) else repr(float(value))


def list_text(items: Sequence[str]) -> str:
    spaced = any(" " in item or "/" in item for item in items)
    return _comma_list(items) if spaced else " ".join(items)


def _comma_list(items: Sequence[str]) -> str:
    return f"{items[0]}," if len(items) == 1 else ", ".join(items)


def cell_text(scenario: Scenario, column: Column, value: Any) -> str:
    if value is None:
        return "no" if column.required else ""  # the preference that forbids a pair
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return list_text(value)
    if column.kind == "time":
        return scenario.clock(value)
    return value if isinstance(value, str) else number_text(value)


def _grid(scenario: Scenario, table: str, records: Sequence[object], complete: bool) -> Grid:
    columns = []
    for column in stored_columns(table):
        text = lru_cache(maxsize=None, typed=True)(partial(cell_text, scenario, column))
        cells = list(map(text, map(attrgetter(column.attribute), records)))
        if complete or column.required or any(cells):
            columns.append([column.name, *cells])
    return [list(row) for row in zip(*columns, strict=True)]
