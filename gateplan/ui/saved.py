"""Rename, duplicate, export and delete scenarios and plans."""

from functools import partial

import streamlit as st

from gateplan.exports.formats import scenario_file
from gateplan.service.events import PutInForce
from gateplan.service.what_ifs import duplicate
from gateplan.store.backups import daily_backups
from gateplan.ui import downloads, session
from gateplan.ui.live.changes import decide
from gateplan.ui.managing import manage, show_trash
from gateplan.ui.shell import page_title, workspace
from gateplan.ui.text import literal


def show_saved() -> None:
    if not session.library().scenarios():  # the heading then ends the page
        show_trash()
    space, library = workspace("Saved"), session.library()
    saved, scenario = space.saved, space.scenario
    with st.container(border=True):
        st.markdown(
            f"**{literal(saved.name)}**: {scenario.summary()}. Last changed {saved.changed}."
        )
        with st.container(horizontal=True):
            if st.button("Open", type="primary"):
                session.open_scenario(saved)
            if st.button("Duplicate as a what-if"):
                st.session_state["scenario"] = duplicate(space).id
                st.rerun()
            labels = {".zip": "Scenario as zip", ".xlsx": "Scenario as XLSX"}
            downloads.buttons(labels, partial(scenario_file, scenario), saved.name)
            manage(saved, "scenario")
    st.subheader("Its plans", anchor=False)
    plans, live = space.plans(), space.in_force().values()
    titles = space.titles(plans)
    if not plans:
        st.info("There are none yet. Make one on the Gates or Counters page.")
    for plan in sorted(plans, key=lambda plan: plan not in live):
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            kind = page_title(plan.kind, scenario).lower()
            st.markdown(f"**{literal(titles[plan.id])}**: {kind}, {plan.changed}", width="stretch")
            if plan not in live:
                is_outdated = space.is_outdated(plan) and not space.is_live
                st.button(
                    "Put in force",
                    f"force {plan.id}",
                    "Open it on its board, and bring it up to date." if is_outdated else None,
                    on_click=decide,
                    args=[space, PutInForce(plan.id)],
                    disabled=is_outdated,
                )
            manage(plan, "plan")
    show_trash()
    last = [f" The last daily backup is {path}." for path in daily_backups(library.path)[-1:]]
    st.caption(literal(f"Scenarios and plans are kept in {library.path}.{''.join(last)}"))
