"""See and edit a scenario's tables and settings."""

import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.ui.editing import opened_version
from gateplan.ui.settings_editor import edit_settings
from gateplan.ui.shell import choose_part, page, workspace
from gateplan.ui.table_editor import edit_table
from gateplan.ui.text import bullets
from gateplan.ui.weights import derive_weights


def draw() -> None:
    space = workspace("Data")
    parts = TABLE_TITLES | {"weights": "Stand weights"}
    if not space.scenario.distances:
        del parts["distances"]
    bar = st.container(horizontal=True, horizontal_alignment="distribute")
    with bar:
        part = choose_part("Table", parts)
    space = opened_version(space, part, bar)
    if part == "settings":
        edit_settings(space)
    elif part == "weights":
        derive_weights(space)
    else:
        edit_table(space, part)
    if space.saved.notes:
        st.expander("Origin and assumptions").markdown(bullets(space.saved.notes.split("\n")[:300]))


page(draw)
