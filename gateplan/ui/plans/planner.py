"""The page for making and studying a plan, for gates and counters alike."""

import streamlit as st

from gateplan.charts.gantt import gantt
from gateplan.charts.load import load_chart
from gateplan.charts.view import View
from gateplan.model.checker import Kind, flights_of, places_of
from gateplan.model.counters.demand import describe_rule
from gateplan.model.load import counter_load, stand_loads
from gateplan.model.scenario import Scenario
from gateplan.ui.board.chart import show
from gateplan.ui.data.drafts import has_unsaved_edits
from gateplan.ui.data.places import ask_for_places
from gateplan.ui.plans import plan_view
from gateplan.ui.plans.progress import watch_jobs
from gateplan.ui.plans.solving import request_form
from gateplan.ui.session import Workspace

_CAVEATS = {
    "gates": "These count stands only. Other rules, such as stands that block each other, can "
    "still leave a turn without one.",
    "counters": "This counts counters only. A flight needs its own side by side, so it can still "
    "be left without.",
}


def planner(space: Workspace, kind: Kind) -> None:
    scenario = space.scenario
    if not flights_of(scenario, kind):
        st.info(f"This scenario has no flights that need {kind}. Add some on the Data page.")
        return
    if not places_of(scenario, kind):
        ask_for_places(space, kind)
        return
    if has_unsaved_edits(space):
        st.warning("Your edits on the Data page are not saved yet, so no plan uses them.")
    request_form(space, kind)
    solving = [entry for entry in watch_jobs(space) if entry.job.task.request.kind == kind]
    if plans := space.plans(kind):
        plan_view.study(space, plans)
    elif solving:
        st.caption("Meanwhile, here is a plan from a rule of thumb.")
        show(gantt(solving[0].job.first_plan(), View()), "meanwhile")
    with st.expander(
        "Demand and capacity",
        not plans and not solving,
        key=f"load {bool(plans or solving)}",
        on_change="rerun",
    ) as section:
        if section.open:
            _demand(scenario, kind)


def _demand(scenario: Scenario, kind: Kind) -> None:
    if kind == "counters" and not scenario.checkins:
        st.caption(f"{describe_rule(scenario.settings)} Change this under Data, Settings.")
    for load in stand_loads(scenario) if kind == "gates" else [counter_load(scenario)]:
        short = load.shortfalls()
        periods = ", ".join(f"{scenario.period(*span)} by {most}" for span, most in short[:8])
        more = f" and at {len(short) - 8} more times" * (len(short) > 8)
        if short:
            st.warning(f"{load.label}: short at {periods}{more}.")
        else:
            st.caption(f"{load.label}: up to {max(load.demand)} at once, and never short.")
        show(load_chart(scenario, load), f"load {load.label}")
    st.caption(_CAVEATS[kind])
