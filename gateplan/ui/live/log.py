"""Redo, for a page on which an undo has taken away the board."""

import streamlit as st

from gateplan.service.events import Redo
from gateplan.service.workspace import Workspace
from gateplan.ui.live.changes import decide
from gateplan.ui.text import literal


def offer_redo(space: Workspace) -> None:
    if entry := space.to_redo():
        reason = entry.record.reason
        with st.container(horizontal=True, vertical_alignment="center"):
            st.info(literal(f"Undone: {reason}."), width="stretch")
            again = space, Redo(), f"Redone: {reason}."
            st.button("Redo", icon=":material/redo:", on_click=decide, args=again)
