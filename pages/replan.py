"""The address of the Changes page of versions 1.0 and 1.1, whose work is now done on the board."""

import streamlit as st

from gateplan.ui.live.changes import tell
from gateplan.ui.navigation import page


def draw() -> None:
    tell("Select a bar to enter its news. The rest is under Changes, and the log beside the chart.")
    st.switch_page("pages/gates.py", query_params=st.query_params.to_dict())


page(draw)
