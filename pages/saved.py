"""Rename, duplicate, export and delete scenarios and plans."""

from functools import partial

import streamlit as st

from gateplan.exports.formats import scenario_file
from gateplan.ui import downloads, session
from gateplan.ui.managing import manage
from gateplan.ui.shell import page, workspace
from gateplan.ui.text import literal


def draw() -> None:
    space, library = workspace("Saved"), session.library()
    saved, scenario = space.saved, space.scenario
    with st.container(border=True):
        st.markdown(
            f"**{literal(saved.name)}**: {scenario.summary()}. Last changed {saved.changed}."
        )
        with st.container(horizontal=True):
            if st.button("Duplicate as a what-if"):
                copy = library.add_scenario(f"{saved.name}, what-if", scenario, saved.notes)
                st.session_state["scenario"] = copy.id
                st.rerun()
            labels = {".zip": "Scenario as zip", ".xlsx": "Scenario as XLSX"}
            downloads.buttons(labels, partial(scenario_file, scenario), saved.name)
            manage(saved, "scenario")
    st.subheader("Its plans", anchor=False)
    plans = space.plans()
    if not plans:
        st.info("There are none yet. Make one on the Gates or Counters page.")
    for plan in plans:
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(
                f"**{literal(space.title(plan))}**: {plan.kind}, {plan.changed}", width="stretch"
            )
            manage(plan, "plan")
    st.caption(literal(f"Scenarios and plans are kept in {library.path}."))


page(draw)
