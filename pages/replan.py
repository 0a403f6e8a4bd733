"""Enter what changed during the day, see the log, and go on to the next day."""

import streamlit as st

from gateplan.ui.live.log import show_log
from gateplan.ui.live.news import ask_for_news
from gateplan.ui.live.next_day import plan_next_day
from gateplan.ui.navigation import page
from gateplan.ui.shell import workspace


def draw() -> None:
    space = workspace("Changes")
    with st.container(border=True):
        ask_for_news(space)
    if space.now is None:
        st.caption("Set the time now, at the top, so that what has begun stays where it is.")
    show_log(space)
    with st.expander(
        "Plan the next day", icon=":material/event_upcoming:", key="next day", on_change="rerun"
    ) as section:
        if section.open:
            plan_next_day(space)


page(draw)
