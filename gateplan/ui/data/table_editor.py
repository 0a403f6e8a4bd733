"""A grid for one of the scenario's tables, with typed columns."""

from typing import Any

import pandas as pd
import streamlit as st

from gateplan.files.columns import Column
from gateplan.files.edits import with_edit
from gateplan.files.tables import columns_of
from gateplan.model.scenario import SIZES
from gateplan.service.workspace import Workspace
from gateplan.ui.data.drafts import Draft, as_cell, open_draft, save_or_discard
from gateplan.ui.data.settings_editor import edit_settings

_NUMBERS = ("signed", "amount", "whole")
_CHOICES = {"flag": ["yes", "no"], "size": list(SIZES), "direction": ["arrival", "departure"]}


def editor(space: Workspace, part: str) -> Draft:
    """One table or the settings, under the buttons that save the edits to all of them."""
    draft, actions = open_draft(space, part), st.container()
    if part == "settings":
        edit_settings(draft)
    else:
        _edit_table(draft, part)
    with actions:
        save_or_discard(space, draft)
    return draft


def _edit_table(draft: Draft, name: str) -> None:
    header, *rows = draft.shown[name]
    columns = columns_of(name, header)
    frame = pd.DataFrame(
        [[cell or None for cell in row] for row in rows], columns=header, dtype="string"
    )
    frame = frame.astype({column.name: "Float64" for column in columns if column.kind in _NUMBERS})
    edited = st.data_editor(
        frame,
        key=draft.key,
        num_rows="dynamic",
        hide_index=True,
        height=440,
        placeholder="",
        column_config={column.name: _typed(column) for column in columns},
    )
    edits = st.session_state[draft.key]
    draft.tables, draft.notes[draft.key] = draft.shown, []
    if any(edits.values()):
        grid = [header, *(list(map(as_cell, row)) for row in edited.itertuples(index=False))]
        deleted = set(edits["deleted_rows"])
        draft.tables, draft.notes[draft.key] = with_edit(draft.shown, name, grid, deleted)


def _typed(column: Column) -> Any:
    if column.kind in _CHOICES:
        return st.column_config.SelectboxColumn(column.label, options=_CHOICES[column.kind])
    if column.kind in _NUMBERS:
        lowest, step = None if column.kind == "signed" else 0, 1 if column.kind == "whole" else None
        return st.column_config.NumberColumn(column.label, min_value=lowest, step=step)
    hint = "Such as 06:25, 06:25+1 or 2026-03-14 06:25" if column.kind == "time" else None
    return st.column_config.TextColumn(column.label, help=hint)
