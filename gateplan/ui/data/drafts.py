"""Unsaved edits to a scenario. Saving them goes through the same reader as an uploaded file."""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.files.tables import Grid, clean_tables, number_text, read_tables
from gateplan.model.scenario import Scenario
from gateplan.ui.data.importing import show_problems
from gateplan.ui.session import Workspace
from gateplan.ui.text import bullets


@dataclass
class Draft:
    """This tab's edits to all of a scenario's tables, which last until saved or discarded."""

    space: Workspace  # as it was before them, so that another tab's save is noticed
    saved: dict[str, Grid]
    part: str  # the editor that is open
    shown: dict[str, Grid]  # what it opened with; a widget given new data would forget its edits
    tables: dict[str, Grid]
    notes: dict[str, list[str]] = field(default_factory=dict)  # by `key`
    key: str = field(default_factory=lambda: uuid4().hex)

    @property
    def changed(self) -> list[str]:
        return [TABLE_TITLES[name] for name, own in self.tables.items() if own != self.saved[name]]


def open_draft(space: Workspace, part: str) -> Draft:
    draft = _drafts().get(space.saved.id)
    # Streamlit forgets a widget that is not drawn, which tells us that the editor was left.
    if draft and draft.part == part and f"discard {draft.key}" in st.session_state:
        return draft
    if draft and draft.changed:
        draft = replace(draft, part=part, shown=draft.tables, key=uuid4().hex)
    else:
        tables = clean_tables(space.scenario, complete=True)
        draft = Draft(space, tables, part, tables, tables)
    _drafts()[space.saved.id] = draft
    return draft


def has_unsaved_edits(space: Workspace) -> bool:
    draft = _drafts().get(space.saved.id)
    return bool(draft and draft.changed)


def save_or_discard(space: Workspace, draft: Draft) -> None:
    changed, overtaken = draft.changed, draft.space.saved.snapshot != space.saved.snapshot
    with st.container(horizontal=True, vertical_alignment="center"):
        # Never disabled, as the click that ends the typing of a first edit should also save it.
        saving = st.button("Save changes", type="primary")
        st.button(
            "Load the latest" if overtaken else "Discard my edits",
            f"discard {draft.key}",
            on_click=partial(_drafts().__delitem__, space.saved.id),
            disabled=not (changed or overtaken),
        )
        if changed:
            st.markdown(f":orange[Not saved yet: {', '.join(changed)}]")
    if overtaken:
        st.warning("This scenario was changed in another tab, so your edits here cannot be saved.")
    if message := st.session_state.pop("edit saved", None):
        st.success(message)
    if saving and not changed:
        st.toast("There is nothing to save.")
    elif saving:
        reading = read_tables(draft.tables)
        if not reading.problems:
            notes = [note for own in draft.notes.values() for note in own]
            save(draft.space, reading.scenario, [*notes, *reading.notes])
        # The editor shows no header row, so its first row is row 1.
        show_problems([replace(p, row=p.row and p.row - 1) for p in reading.problems])


def save(space: Workspace, scenario: Scenario, notes: list[str]) -> None:
    space.update(scenario)
    del _drafts()[space.saved.id]
    message = f"Saved. Earlier plans are now marked as out of date.\n{bullets(notes)}"
    st.session_state["edit saved"] = message
    st.rerun()


def as_cell(cell: Any) -> str:
    return "" if pd.isna(cell) else cell.strip() if isinstance(cell, str) else number_text(cell)


def _drafts() -> dict[int, Draft]:
    drafts: dict[int, Draft] = st.session_state.setdefault("drafts", {})
    return drafts
