"""Editing tables and settings. An edit goes through the same reader as an uploaded file."""

from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from gateplan.files.columns import SETTINGS, Column, stored_columns
from gateplan.files.tables import Grid, cell_text, clean_tables, number_text, read_tables
from gateplan.model.aircraft import find_aircraft
from gateplan.model.scenario import SIZES, Scenario
from gateplan.ui.importing import show_problems
from gateplan.ui.session import Workspace
from gateplan.ui.text import bullets

_NUMBERS = ("signed", "amount", "whole")
_CHOICES = {"flag": ["yes", "no"], "size": list(SIZES), "direction": ["arrival", "departure"]}
_SETTING_GROUPS = {
    "Gates": SETTINGS[:8],
    "Utility fit table": SETTINGS[8:14],
    "Counters": SETTINGS[14:],
}


def pinned_version(space: Workspace, part: str) -> Workspace:
    """The scenario as it was when this editor opened, so that another tab's save is noticed."""
    marker = f"editing {space.saved.id} {part}"
    if marker not in st.session_state:
        st.session_state["edited version"] = space
    opened: Workspace = st.session_state["edited version"]
    changed = opened.saved.snapshot != space.saved.snapshot
    with st.container(horizontal=True, vertical_alignment="center"):
        if changed:
            st.warning(
                "This scenario was changed in another tab, so your edits here cannot be saved."
            )
        # Streamlit forgets a widget that is not drawn, which tells us the editor was left.
        if st.button("Load the latest" if changed else "Discard my edits", marker, type="tertiary"):
            st.session_state["edited version"] = space
            st.session_state["edit round"] = st.session_state.get("edit round", 0) + 1
            st.rerun()
    if saved := st.session_state.pop("edit saved", None):
        st.success(saved)
    return opened


def save(space: Workspace, scenario: Scenario, notes: list[str]) -> None:
    space.update(scenario)
    del st.session_state["edited version"]
    for key in [key for key in st.session_state if str(key).startswith("editing ")]:
        del st.session_state[key]
    st.session_state["edit saved"] = (
        f"Saved. Earlier plans are now marked as out of date.\n{bullets(notes)}"
    )
    st.rerun()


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
        key=_key(space, name),
        num_rows="dynamic",
        hide_index=True,
        height=420,
        placeholder="",
        column_config={column.name: _typed(column) for column in columns},
    )
    if st.button("Save changes", type="primary", disabled=edited.equals(frame)):
        grid = [header, *([_text(cell) for cell in row] for row in edited.itertuples(index=False))]
        _read_and_save(
            space, tables | {name: _retyped(grid, space.scenario) if name == "flights" else grid}
        )


def edit_settings(space: Workspace) -> None:
    scenario = space.scenario
    rows = [["name", "value"]]
    with st.form(_key(space, "settings")):
        for (title, columns), area in zip(_SETTING_GROUPS.items(), st.columns(3), strict=True):
            area.subheader(title, anchor=False)
            with area:
                rows += [[column.name, _ask(scenario, column)] for column in columns]
        submitted = st.form_submit_button("Save changes", type="primary")
    if submitted:
        _read_and_save(space, clean_tables(scenario) | {"settings": rows})


def _read_and_save(space: Workspace, tables: dict[str, Grid]) -> None:
    reading = read_tables(tables)
    if reading.problems:
        # The editor shows no header row, so its first row is row 1.
        show_problems([replace(p, row=p.row and p.row - 1) for p in reading.problems])
    else:
        save(space, reading.scenario, reading.notes)


def _key(space: Workspace, name: str) -> str:
    return f"{name} {space.saved.id} {space.saved.snapshot} {st.session_state.get('edit round', 0)}"


def _ask(scenario: Scenario, column: Column) -> str:
    value, label = getattr(scenario.settings, column.name), column.label
    if column.kind == "flag":
        return "yes" if st.checkbox(label, value) else "no"
    if column.kind == "size":
        return st.selectbox(
            label, ["", *SIZES], ["", *SIZES].index(value), lambda size: size or "No rule"
        )
    if column.kind == "time":
        return st.text_input(
            label, cell_text(scenario, column, value), placeholder="As the schedule"
        )
    if column.kind == "whole":
        return str(st.number_input(label, 0, value=value))
    number = None if value is None else float(value)
    return _text(
        st.number_input(
            label, value=number, step=1.0, format="%g", placeholder="Twice the longest walk"
        )
    )


def _typed(column: Column) -> Any:
    if column.kind in _CHOICES:
        return st.column_config.SelectboxColumn(column.label, options=_CHOICES[column.kind])
    if column.kind in _NUMBERS:
        lowest, step = None if column.kind == "signed" else 0, 1 if column.kind == "whole" else None
        return st.column_config.NumberColumn(column.label, min_value=lowest, step=step)
    hint = "Such as 06:25, 06:25+1 or 2026-03-14 06:25" if column.kind == "time" else None
    return st.column_config.TextColumn(column.label, help=hint)


def _text(cell: Any) -> str:
    return "" if pd.isna(cell) else cell.strip() if isinstance(cell, str) else number_text(cell)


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
