"""A grid for one of the scenario's tables, with typed columns."""

from typing import Any

import pandas as pd
import streamlit as st

from gateplan.files.columns import Column, stored_columns
from gateplan.files.tables import Grid, cell_text, clean_tables
from gateplan.model.aircraft import find_aircraft
from gateplan.model.scenario import SIZES, Scenario
from gateplan.ui.editing import as_cell, save_tables, widget_key
from gateplan.ui.session import Workspace

_NUMBERS = ("signed", "amount", "whole")
_CHOICES = {"flag": ["yes", "no"], "size": list(SIZES), "direction": ["arrival", "departure"]}


def edit_table(space: Workspace, name: str) -> None:
    tables = clean_tables(space.scenario, complete=True)
    header, *rows = tables[name]
    known = {column.name: column for column in stored_columns(name)}
    columns = [known.get(title) or Column(title, title, "amount") for title in header]
    frame = pd.DataFrame(
        [[cell or None for cell in row] for row in rows], columns=header, dtype="string"
    )
    frame = frame.astype({column.name: "Float64" for column in columns if column.kind in _NUMBERS})
    edited = st.data_editor(
        frame,
        key=widget_key(space, name),
        num_rows="dynamic",
        hide_index=True,
        height=420,
        placeholder="",
        column_config={column.name: _typed(column) for column in columns},
    )
    if st.button("Save changes", type="primary", disabled=edited.equals(frame)):
        grid = [header, *(list(map(as_cell, row)) for row in edited.itertuples(index=False))]
        tables[name] = _retyped(grid, space.scenario) if name == "flights" else grid
        save_tables(space, tables)


def _typed(column: Column) -> Any:
    if column.kind in _CHOICES:
        return st.column_config.SelectboxColumn(column.label, options=_CHOICES[column.kind])
    if column.kind in _NUMBERS:
        lowest, step = None if column.kind == "signed" else 0, 1 if column.kind == "whole" else None
        return st.column_config.NumberColumn(column.label, min_value=lowest, step=step)
    hint = "Such as 06:25, 06:25+1 or 2026-03-14 06:25" if column.kind == "time" else None
    return st.column_config.TextColumn(column.label, help=hint)


def _retyped(grid: Grid, before: Scenario) -> Grid:
    """Where the aircraft type changed, blank what the old one implied, to be looked up anew."""
    header, *rows = grid
    records = [dict(zip(header, row, strict=True)) for row in rows]
    for record in records:
        old = before.turn.get(record["id"])
        if old and old.aircraft != record["aircraft"] and find_aircraft(record["aircraft"]):
            for column in stored_columns("flights"):
                implied = column.name in ("size", "wingspan", "bridge")
                if implied and record[column.name] == cell_text(
                    before, column, getattr(old, column.name)
                ):
                    record[column.name] = ""
    return [header, *(list(record.values()) for record in records)]
