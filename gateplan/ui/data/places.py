"""Asking for what a scenario came without: its stands, its counters or its schedule."""

import streamlit as st

from gateplan.model.allocation import Kind
from gateplan.model.editing import airport
from gateplan.model.scenario import Scenario
from gateplan.resources.counters.demand import counter_load
from gateplan.resources.registry import KINDS
from gateplan.resources.stands.load import stand_loads
from gateplan.service.edits import AddCounters, AddNamedStands, AddSchedule, AddStands
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.airport.sharing import offer_a_known_airport
from gateplan.ui.data.importing import ask_schedule
from gateplan.ui.live.changes import propose


def ask_for_flights(space: Workspace) -> None:
    def add(schedule: Scenario) -> None:
        propose(space, AddSchedule("Added the schedule", schedule))
        session.add_current_plan(space.reloaded())
        st.rerun()

    st.markdown(f"**This airport has {space.scenario.summary()}.** Now upload its schedule.")
    ask_schedule(space.scenario, f"first {space.saved.id}", "Use this schedule", add)


def ask_for_places(space: Workspace, kind: Kind) -> None:
    if ask := {"gates": _ask_for_stands, "counters": _ask_for_counters}.get(kind):
        ask(space)
    else:
        st.info(f"This scenario has no {KINDS[kind].place_word}s. Add some on the Airport page.")


def _ask_for_stands(space: Workspace) -> None:
    scenario = space.scenario
    if named := airport.named_stands(scenario):
        with st.form("named stands"):
            st.markdown(
                f"**Your schedule names {len(named)} stands.** Which of them have a bridge?"
            )
            bridges = st.multiselect("Stands with a bridge", named)
            if st.form_submit_button("Use the stands in my schedule", type="primary"):
                propose(space, AddNamedStands("Added stands", tuple(bridges)))
                session.add_current_plan(space.reloaded())
                st.rerun()
    peak = min(max(stand_loads(scenario)[0].demand), 500)
    with st.form("stands"):
        st.markdown(
            f"**How many stands are there?** Up to {peak} aircraft need one at the same time."
        )
        left, right = st.columns(2)
        bridge_count = left.number_input("Bridge stands", 0, 500, (peak + 1) // 2)
        remote_count = right.number_input("Remote stands", 0, 500, peak // 2)
        if st.form_submit_button("Use these stands", type="secondary" if named else "primary"):
            propose(space, AddStands("Added stands", bridge_count, remote_count))
            st.rerun()
    offer_a_known_airport(space)
    st.page_link("pages/airport.py", label="Or name them yourself, or take them from a map")


def _ask_for_counters(space: Workspace) -> None:
    peak = max(counter_load(space.scenario).demand)
    with st.form("counters"):
        st.markdown(f"**How many counters are there?** Up to {peak} are needed at the same time.")
        left, right = st.columns(2)
        rows = left.number_input("Rows", 1, 20, min(peak // 22 + 1, 20))
        per_row = right.number_input("Counters in each row", 1, 50, 24)
        if st.form_submit_button("Use these counters", type="primary"):
            propose(space, AddCounters("Added counters", rows, per_row))
            st.rerun()
