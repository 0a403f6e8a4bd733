"""Going on to tomorrow with only its schedule."""

from functools import partial

import streamlit as st

from gateplan.model.editing.dates import main_date
from gateplan.model.scenario import Scenario
from gateplan.planning.live.days import after, like, next_name
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.data.importing import ask_schedule


def plan_next_day(space: Workspace) -> None:
    st.caption(
        "Only the new schedule is needed. The airport, its rules and your column mapping carry "
        "over, and so do the aircraft, desks and closures that are still there at midnight."
    )
    live = space.live("gates")
    if space.waiting or (live and space.is_outdated(live)):
        st.info("First accept or discard what is waiting, and bring the gate plan up to date.")
        return
    key = f"next day {space.saved.id}"
    ask_schedule(space.scenario, key, "Start this day", partial(_start, space))


def _start(space: Workspace, schedule: Scenario) -> None:
    plans = {kind: space.library.plan(saved) for kind, saved in space.in_force().items()}
    gates, counters = plans.get("gates"), plans.get("counters")
    day = after(schedule, gates, counters) if gates else like(schedule, space.scenario, counters)
    name = next_name(space.saved.name, main_date(day))
    session.create_scenario(name, day, f"The day after “{space.saved.name}”.", after=space)
