"""Watching plans being made, and stopping them."""

from functools import partial

import streamlit as st

from gateplan.exports.formats import plan_file
from gateplan.jobs.job import Job
from gateplan.jobs.queue import Entry
from gateplan.model.objectives import OBJECTIVES
from gateplan.planning.verdict import figure
from gateplan.ui import session
from gateplan.ui.session import Workspace
from gateplan.ui.text import literal


def watch_jobs(space: Workspace) -> list[Entry]:
    """Show the scenario's solves. Only this part is redrawn while they run."""
    entries = session.queue().entries(space.saved.id)
    with st.container():
        for entry in (entry for entry in entries if entry.error):
            st.error(literal(f"{entry.label}: {entry.error}"))
            with st.container(horizontal=True):
                if entry.unsaved:
                    content = partial(plan_file, entry.unsaved, ".csv")
                    st.download_button(
                        "Download the unsaved plan", content, "plan.csv", key=f"get {id(entry)}"
                    )
                st.button(
                    "Dismiss",
                    f"dismiss {id(entry)}",
                    on_click=session.queue().withdraw,
                    args=(entry,),
                )
        if active := [entry for entry in entries if not entry.error]:
            _progress(space.saved.id, len(active))
    return active


@st.fragment(run_every=0.7)
def _progress(scenario: int, count: int) -> None:
    entries = [entry for entry in session.queue().entries(scenario) if not entry.error]
    if len(entries) != count:
        st.rerun()
    for entry in entries:
        bar, button = st.columns([8, 1], vertical_alignment="center")
        share, text = _state(entry.job) if entry.running else (0.0, "waiting for its turn")
        bar.progress(share, literal(f"{entry.label}: {text}"))
        label = "Stop" if entry.running else "Cancel"
        button.button(
            label,
            f"stop {id(entry)}",
            on_click=session.queue().withdraw,
            args=(entry,),
            width="stretch",
        )


def _state(job: Job) -> tuple[float, str]:
    now, objective = job.progress, OBJECTIVES[job.task.request.objectives[0]]
    bound = "" if now.bound is None else f", none can beat {figure(now.bound)}"
    best = f"{figure(now.value)} {objective.unit_for(now.value)}"
    text = f"best so far {best}{bound}, {now.unassigned} unassigned"
    return 1 - job.seconds_left / job.task.limits.seconds, f"{text}. {job.seconds_left:.0f} s left"
