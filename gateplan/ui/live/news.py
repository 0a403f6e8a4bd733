"""Asking what changed, by a form or as a file. Either way it ends in `propose`."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.files.columns import UPDATES
from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.updates import read_updates
from gateplan.model.editing.updates import apply_updates
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Scenario
from gateplan.operations import changes
from gateplan.operations.proposal import Proposal
from gateplan.operations.workspace import Workspace
from gateplan.planning.live.revisions import unused_tables
from gateplan.ui.data.importing import ask_schedule
from gateplan.ui.live.changes import NO_DIFFERENCES, propose, tell
from gateplan.ui.live.forms import FORMS, Form, Told
from gateplan.ui.text import literal


def ask_for_news(space: Workspace) -> None:
    waiting = changes.pending(space)
    scenario = waiting.asked if waiting else space.scenario
    key = f"{space.saved.snapshot} {len(waiting.reasons) if waiting else 0}"
    form = Form(space, scenario, space.now_in(scenario), key)
    row = st.container(horizontal=True, vertical_alignment="bottom")
    what = row.selectbox("What changed", [*FORMS, *_FILES], width=230)
    if what in _FILES:
        _FILES[what](form)
        return
    with row:
        answer = FORMS[what](form)
        pressed = st.button("Enter", type="primary", disabled=answer is None)
    if pressed and answer:
        _enter(lambda: propose(space, *answer()))


def _enter(change: Callable[[], object]) -> None:
    try:
        with st.spinner("Repairing the plans"):
            change()
    except GateplanError as error:
        st.error(literal(error))
    else:
        st.rerun()


def _review(form: Form, change: Callable[[], Proposal]) -> None:
    """A file's changes always wait to be looked at, if it has any."""
    with st.spinner("Repairing the plans"):
        proposal = change()
    if not changes.discard_if_empty(form.space, proposal):
        st.rerun()
    if form.scenario != form.space.scenario:  # it took back those that waited, so their box goes
        tell(NO_DIFFERENCES)
        st.rerun()
    st.info(NO_DIFFERENCES)


def _revised_schedule(form: Form) -> None:
    st.caption("The whole schedule again. You see its differences before anything changes.")
    entered = form.space.as_filed(form.space.scenario) != form.scenario.turn
    keep = entered and st.checkbox(
        "Keep what was entered since the last file, wherever the new file says nothing new", True
    )

    def revise(schedule: Scenario) -> None:
        _review(form, lambda: changes.propose_revision(form.space, schedule, keep_entries=keep))

    ask_schedule(
        form.scenario,
        f"revised {form.key}",
        "Show the differences",
        revise,
        partial(unused_tables, scenario=form.scenario),
    )


def _table_of_changes(form: Form) -> None:
    columns = ", ".join(column.name for column in UPDATES)
    file = st.file_uploader(f"A table with any of these columns: {columns}", key=f"file {form.key}")
    if not (file and st.button("Enter", type="primary")):
        return

    def answer() -> Told:
        since = form.scenario.horizon[0] if form.now is None else form.now
        news = read_updates(Upload(file.name, file.getvalue()), form.scenario, since, tell)
        return lambda own: apply_updates(own, news, form.now), f"Changes in {file.name}"

    try:
        _review(form, lambda: changes.propose(form.space, *answer()))
    except GateplanError as error:
        st.error(literal(error))


_FILES: dict[str, Callable[[Form], None]] = {
    "Revised schedule": _revised_schedule,
    "Table of changes": _table_of_changes,
}
