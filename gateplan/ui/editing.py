"""Saving an edit to a scenario, which goes through the same reader as an uploaded file."""

from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gateplan.files.tables import Grid, number_text, read_tables
from gateplan.model.scenario import Scenario
from gateplan.ui.importing import show_problems
from gateplan.ui.session import Workspace
from gateplan.ui.text import bullets


def opened_version(space: Workspace, part: str, bar: DeltaGenerator) -> Workspace:
    """The scenario as it was when this editor opened, so that another tab's save is noticed."""
    marker = f"editing {space.saved.id} {part}"
    if marker not in st.session_state:
        st.session_state["edited version"] = space
    opened: Workspace = st.session_state["edited version"]
    changed = opened.saved.snapshot != space.saved.snapshot
    if changed:
        st.warning("This scenario was changed in another tab, so your edits here cannot be saved.")
    # Streamlit forgets a widget that is not drawn, which tells us the editor was left.
    if bar.button("Load the latest" if changed else "Discard my edits", marker):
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


def save_tables(space: Workspace, tables: dict[str, Grid]) -> None:
    reading = read_tables(tables)
    if reading.problems:
        # The editor shows no header row, so its first row is row 1.
        show_problems([replace(p, row=p.row and p.row - 1) for p in reading.problems])
    else:
        save(space, reading.scenario, reading.notes)


def widget_key(space: Workspace, name: str) -> str:
    return f"{name} {space.saved.id} {space.saved.snapshot} {st.session_state.get('edit round', 0)}"


def as_cell(cell: Any) -> str:
    return "" if pd.isna(cell) else cell.strip() if isinstance(cell, str) else number_text(cell)
