"""See and edit a scenario's tables and settings."""

import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.service.workspace import Workspace
from gateplan.ui.data.drafts import open_draft, save, save_or_discard
from gateplan.ui.data.pairing import repair_pairing
from gateplan.ui.data.settings_editor import edit_settings
from gateplan.ui.data.table_editor import edit_table
from gateplan.ui.data.weights import derive_weights
from gateplan.ui.navigation import page
from gateplan.ui.shell import choose_part, workspace
from gateplan.ui.text import bullets


def draw() -> None:
    space = workspace("Data")
    parts = TABLE_TITLES | {"weights": "Stand weights"}
    if not space.asked.distances:
        del parts["distances"]
    if space.asked.settings.checkin_demand != "queue" and not space.asked.showup:
        del parts["showup"]
    if not (space.asked.resources or space.asked.kinds):
        del parts["kinds"]
    part = choose_part("Table", parts)
    draft, actions = open_draft(space, part), st.container()
    if part == "settings":
        edit_settings(draft)
    elif part != "weights":
        edit_table(draft, part)
    elif draft.changed:
        st.info("Save or discard your edits first.")
    else:
        derive_weights(space)
    with actions:
        save_or_discard(space, draft)
    if part == "flights" and not draft.changed:
        fix_pairing(space)
    if space.saved.notes:
        st.expander("Origin and assumptions").markdown(bullets(space.saved.notes.split("\n")[:300]))


def fix_pairing(space: Workspace) -> None:
    if fixed := repair_pairing(space.asked):
        save(space, fixed, [f"{fixed.reason}."])


page(draw)
