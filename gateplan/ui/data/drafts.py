"""Unsaved edits to a scenario. Saving them goes through the same reader as an uploaded file.

A tab works on its own draft, and copies it to the store at each edit. After a refresh or a restart
the tab's draft is gone, and the copy is offered back.
"""

from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.files.merging import hunks
from gateplan.files.problems import InputError
from gateplan.files.tables import Grid, clean_tables, number_text
from gateplan.model.errors import GateplanError
from gateplan.service.edits import Edit, EditTables
from gateplan.service.workspace import Workspace
from gateplan.store.records import timestamp
from gateplan.ui.data.importing import show_problems
from gateplan.ui.live.changes import propose
from gateplan.ui.text import bullets, literal

_MEMO = "drafts"


@dataclass
class Draft:
    """This tab's edits to all of a scenario's tables, which last until saved or discarded."""

    basis: str  # the `asked_id` of the scenario that it was opened on
    saved: dict[str, Grid]
    part: str  # the editor that is open
    shown: dict[str, Grid]  # what it opened with; a widget given new data would forget its edits
    tables: dict[str, Grid]
    notes: dict[str, list[str]] = field(default_factory=dict)  # by `key`
    key: str = field(default_factory=lambda: uuid4().hex)  # of its widgets
    id: str = field(default_factory=lambda: uuid4().hex)  # of its copy in the store

    @property
    def changed(self) -> list[str]:
        return [name for name, own in self.tables.items() if own != self.saved[name]]


@dataclass(frozen=True)
class _Copy:
    """The tables that a draft has changed, before and after."""

    saved: dict[str, Grid]
    tables: dict[str, Grid]
    made: str = field(default="", compare=False)


def open_draft(space: Workspace, part: str) -> Draft:
    draft = _drafts().get(space.saved.id)
    # Streamlit forgets a widget that is not drawn, which tells us that the editor was left.
    on_screen = draft and draft.part == part and f"discard {draft.key}" in st.session_state
    if draft and on_screen:
        return draft
    if draft and draft.changed:
        draft = replace(draft, part=part, shown=draft.tables, key=uuid4().hex)
    else:
        tables = clean_tables(space.asked, complete=True)
        draft = Draft(space.asked_id, tables, part, tables, tables)
    _drafts()[space.saved.id] = draft
    return draft


def has_unsaved_edits(space: Workspace) -> bool:
    return bool(_copies(space))


def save_or_discard(space: Workspace, draft: Draft) -> None:
    changed = draft.changed
    if not changed and draft.basis != space.asked_id:  # show the latest instead
        _discard(space, draft)
        st.rerun()
    before, after = ({name: own[name] for name in changed} for own in (draft.saved, draft.tables))
    _keep_copy(space, draft.id, _Copy(before, after, timestamp()) if changed else None)
    with st.container(horizontal=True, vertical_alignment="center"):
        # Never disabled, as the click that ends the typing of a first edit should also save it.
        saving = st.button("Save changes", type="primary")
        discard = partial(_discard, space, draft)
        st.button(
            "Discard my edits", f"discard {draft.key}", on_click=discard, disabled=not changed
        )
        if changed:
            st.markdown(f":orange[Not saved yet: {_titles(changed)}]")
    if not changed:
        _offer_copies(space, draft)
    say_if_saved()
    if saving and not changed:
        st.toast("There is nothing to save.")
    elif saving:
        _save(space, draft)


def save(space: Workspace, edit: Edit, notes: list[str] | None = None) -> None:
    """Propose a change to the tables, and start a fresh draft."""
    with st.spinner("Repairing the plans"):
        done = propose(space, edit)
    if draft := _drafts().get(space.saved.id):
        _discard(space, draft)
    outcome = "Saved." if done else "Accept the changes above to save them."
    st.session_state["edit saved"] = f"{outcome}\n{bullets(notes or [])}"
    st.rerun()


def say_if_saved() -> None:
    if message := st.session_state.pop("edit saved", None):
        st.success(message)


def as_cell(cell: Any) -> str:
    return "" if pd.isna(cell) else cell.strip() if isinstance(cell, str) else number_text(cell)


def _save(space: Workspace, draft: Draft) -> None:
    notes = [note for own in draft.notes.values() for note in own]
    edit = EditTables(f"Edited {_titles(draft.changed)}", tuple(hunks(draft.saved, draft.tables)))
    try:
        save(space, edit, [*notes, *edit.reading(space.asked).notes])
    except InputError as error:
        # The editor shows no header row, so its first row is row 1.
        show_problems([replace(p, row=p.row and p.row - 1) for p in error.problems])
    except GateplanError as error:
        st.error(literal(error))


def _offer_copies(space: Workspace, draft: Draft) -> None:
    for id, copy in _copies(space).items():
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            edits = f"Edits to {_titles(list(copy.tables))} from {copy.made} were never saved."
            st.markdown(f":orange[{edits}]", width="stretch")
            restore = partial(_restore, space, draft, id, copy)
            st.button("Bring them back", f"restore {id}", type="primary", on_click=restore)
            st.button("Forget them", f"forget {id}", on_click=partial(_keep_copy, space, id, None))


def _restore(space: Workspace, draft: Draft, id: str, copy: _Copy) -> None:
    saved, tables = draft.saved | copy.saved, draft.saved | copy.tables
    _drafts()[space.saved.id] = Draft(draft.basis, saved, "", tables, tables, id=id)


def _discard(space: Workspace, draft: Draft) -> None:
    _drafts().pop(space.saved.id, None)
    _keep_copy(space, draft.id, None)


def _copies(space: Workspace) -> dict[str, _Copy]:
    return space.library.memo(space.saved.id, _MEMO, dict[str, _Copy]) or {}


def _keep_copy(space: Workspace, id: str, copy: _Copy | None) -> None:
    copies = _copies(space)
    if copies.get(id) != copy:
        others = {key: own for key, own in copies.items() if key != id}
        space.library.keep_memo(space.saved.id, _MEMO, others | ({id: copy} if copy else {}))


def _titles(tables: list[str]) -> str:
    return ", ".join(TABLE_TITLES[name] for name in tables)


def _drafts() -> dict[int, Draft]:
    drafts: dict[int, Draft] = st.session_state.setdefault("drafts", {})
    return drafts
