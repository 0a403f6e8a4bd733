"""See and edit a scenario's tables and settings."""

import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.ui.editing import edit_settings, edit_table, pinned_version
from gateplan.ui.shell import page, workspace
from gateplan.ui.text import bullets
from gateplan.ui.weights import derive_weights


def draw() -> None:
    space = workspace("Data")
    parts = TABLE_TITLES | {"weights": "Stand weights"}
    if not space.scenario.distances:
        del parts["distances"]
    part = st.segmented_control(
        "Table",
        parts,
        default="flights",
        required=True,
        format_func=parts.__getitem__,
        label_visibility="collapsed",
    )
    space = pinned_version(space, part)
    if part == "settings":
        edit_settings(space)
    elif part == "weights":
        derive_weights(space)
    else:
        edit_table(space, part)
    if space.saved.notes:
        st.expander("Origin and assumptions").markdown(bullets(space.saved.notes.split("\n")[:300]))


page(draw)
