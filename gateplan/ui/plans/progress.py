"""Watching plans being made, and stopping them."""

from functools import partial

import streamlit as st

from gateplan.exports.formats import plan_file
from gateplan.jobs.job import Job
from gateplan.jobs.queue import Entry
from gateplan.planning.verdict import progress_line
from gateplan.service.workspace import Workspace
from gateplan.ui import downloads, session
from gateplan.ui.plans.status import peers
from gateplan.ui.text import literal


def watch_jobs(space: Workspace) -> list[Entry[Job]]:
    """Show the scenario's solves. Only this part is redrawn while they run."""
    entries = session.queue().entries(space.saved.id)
    for entry in entries:
        if entry.error:
            _failure(entry)
    if active := [entry for entry in entries if not entry.error]:
        _progress(space, len(active))
    return active


def _failure(entry: Entry[Job]) -> None:
    st.error(literal(f"{entry.label}: {entry.error}"))
    with st.container(horizontal=True):
        if entry.unsaved:
            content = partial(plan_file, entry.unsaved)
            downloads.buttons({".csv": "Download the unsaved plan"}, content, entry.label)
        dismiss = partial(session.queue().withdraw, entry)
        st.button("Dismiss", f"dismiss {id(entry)}", on_click=dismiss)


@st.fragment(run_every=0.7)
def _progress(space: Workspace, count: int) -> None:
    entries = [entry for entry in session.queue().entries(space.saved.id) if not entry.error]
    if len(entries) != count:
        st.rerun()
    for entry in entries:
        bar, button = st.columns([8, 1], vertical_alignment="center")
        share, text = _state(space, entry.job) if entry.running else (0.0, "waiting for its turn")
        bar.progress(share, literal(f"{entry.label}: {text}"))
        label = "Stop" if entry.running else "Cancel"
        button.button(
            label,
            f"stop {id(entry)}",
            on_click=session.queue().withdraw,
            args=(entry,),
            width="stretch",
        )


def _state(space: Workspace, job: Job) -> tuple[float, str]:
    """The share of its time that has gone, and what it has reached."""
    request = job.task.request
    text = progress_line(request, job.progress, peers(space, request.kind, space.saved.snapshot))
    return 1 - job.seconds_left / job.task.limits.seconds, f"{text}. {job.seconds_left:.0f} s left"
