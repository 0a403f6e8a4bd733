"""What was flown, what was possible, and what the airport can learn from it."""

import streamlit as st

from gateplan.ui import session
from gateplan.ui.navigation import page
from gateplan.ui.reports.figures import show_figures, show_possible
from gateplan.ui.reports.learning import show_lesson
from gateplan.ui.reports.source import choose_source
from gateplan.ui.shell import choose_part, workspace

PARTS = {"figures": "Figures", "possible": "What was possible", "learn": "Learn the airport"}


def draw() -> None:
    space = None
    if session.library().scenarios():
        space = workspace("Reports")
    else:
        st.header("Reports", anchor=False)
    if not (source := choose_source(space)):
        return
    if source.history.movements.empty:
        st.info("Nothing was flown in this period. Choose other dates, or another source.")
        return
    match choose_part("Part", PARTS):
        case "figures":
            show_figures(source.history)
        case "possible":
            show_possible(source.history)
        case _:
            show_lesson(*source)


page(draw)
