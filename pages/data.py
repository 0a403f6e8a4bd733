"""See and edit a day's flights, and the tables that are about them."""

import streamlit as st

from gateplan.files.columns import TABLE_TITLES
from gateplan.ui.data.drafts import save
from gateplan.ui.data.pairing import repair_pairing
from gateplan.ui.data.table_editor import editor
from gateplan.ui.navigation import page
from gateplan.ui.shell import choose_part, workspace
from gateplan.ui.text import bullets

TABLES = ("flights", "transfers", "preferences", "checkin")


def draw() -> None:
    space = workspace("Data")
    with st.container(horizontal=True, vertical_alignment="center"):
        part = choose_part("Table", {name: TABLE_TITLES[name] for name in TABLES})
        st.page_link("pages/airport.py", label="Stands, rules and settings are under Airport")
    draft = editor(space, part)
    if part == "flights" and not draft.changed and (fixed := repair_pairing(space.asked)):
        save(space, fixed, [f"{fixed.reason}."])
    if space.saved.notes:
        st.expander("Origin and assumptions").markdown(bullets(space.saved.notes.split("\n")[:300]))


page(draw)
