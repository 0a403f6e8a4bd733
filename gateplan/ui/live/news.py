"""Asking what changed, by a form or as a file. Either way it ends in `propose`."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.feeds.reading import read_news
from gateplan.files.columns import UPDATES
from gateplan.files.formats.sheet import Upload
from gateplan.files.readers.updates import read_updates
from gateplan.model.editing.updates import Update
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Closure, Scenario
from gateplan.planning.live.revisions import unused_tables
from gateplan.service.dispatch import submit
from gateplan.service.edits import AddDay, Edit, Hear, News, Revise
from gateplan.service.events import Decision
from gateplan.service.facts import applies_at_once
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.data.importing import ask_schedule
from gateplan.ui.live.changes import NO_DIFFERENCES, announce, tell
from gateplan.ui.live.forms import FORMS, Answer, Form
from gateplan.ui.live.next_day import plan_next_day
from gateplan.ui.text import bullets, literal

_MOST_IGNORED = 50
_ENTRIES = "entries made"  # by this tab alone, so that another's entry never empties its form


@st.dialog("Changes", width="large")
def changes_dialog(space: Workspace) -> None:
    st.caption("For the news of one flight, such as a delay, select its bar on the board.")
    try:
        _ask_for_news(session.as_of_now(space))
    except GateplanError as error:
        st.error(literal(error))


def _ask_for_news(space: Workspace) -> None:
    key = f"{space.saved.id} {st.session_state.get(_ENTRIES, 0)}"
    form = Form(space, space.asked, space.now_in(space.asked), key)
    row = st.container(horizontal=True, vertical_alignment="bottom")
    what = row.selectbox("What changed", [*FORMS, *_FILES], width=260)
    if what in _FILES:
        _FILES[what](form)
        return
    with row:
        answer = FORMS[what](form)
        pressed = st.button("Enter", type="primary", disabled=answer is None)
    if pressed and answer:
        _enter(form, answer)
    elif pressed:
        st.error("Not entered. What you chose has just been removed in another tab.")


def _enter(form: Form, answer: Answer, *, review: bool = False) -> None:
    try:
        _propose(form, answer(), review)
    except GateplanError as error:
        st.error(literal(error))


def _propose(form: Form, edit: Edit | Decision, review: bool) -> None:
    """With `review`, as for a file, the changes wait to be looked at if there are any."""
    review = review and not (isinstance(edit, Edit) and applies_at_once(form.space, edit))
    with st.spinner("Repairing the plans"):
        outcome = submit(form.space, edit, review=review)
    if review and not (outcome.waits or form.scenario != form.space.scenario):
        st.info(NO_DIFFERENCES)
        return
    st.session_state[_ENTRIES] = st.session_state.get(_ENTRIES, 0) + 1
    announce(outcome)
    st.rerun()


def _revised_schedule(form: Form) -> None:
    st.caption("The whole schedule again. You see its differences before anything changes.")
    entered = form.space.filed.turn != form.scenario.turn
    keep = entered and st.checkbox(
        "Keep what was entered since the last file, wherever the new file says nothing new", True
    )

    def revise(schedule: Scenario) -> None:
        _propose(form, Revise("Revised schedule", schedule, keep or not entered), review=True)

    unused = partial(unused_tables, scenario=form.scenario)
    ask_schedule(form.scenario, f"revised {form.key}", "Show the differences", revise, unused)


def _table_of_changes(form: Form) -> None:
    columns = ", ".join(column.name for column in UPDATES)
    file = st.file_uploader(f"A table with any of these columns: {columns}", key=f"file {form.key}")
    if not (file and st.button("Enter", type="primary")):
        return

    def answer() -> Edit:
        since = form.scenario.horizon[0] if form.now is None else form.now
        news = read_updates(Upload(file.name, file.getvalue()), form.scenario, since, tell)
        updates = tuple(item for item in news if isinstance(item, Update))
        closures = tuple(item for item in news if isinstance(item, Closure))
        return News(f"Changes in {file.name}", updates, closures)

    _enter(form, answer, review=True)


def _news_file(form: Form) -> None:
    label = "News by leg: a table with estimated or actual times, JSON, AIDX or Type B"
    file = st.file_uploader(label, key=f"news {form.key}")
    if not (file and st.button("Enter", type="primary")):
        return
    news = read_news(Upload(file.name, file.getvalue()), form.space.scenario)
    outcome = submit(form.space, Hear(f"News in {file.name}", tuple(news.items)))
    if not (outcome.effect.ignored or news.notes):
        announce(outcome)
        st.rerun()
    unused = len({item.where for item in outcome.effect.ignored})
    st.info(f"The file is entered. It has {len(news.items):,} items, and {unused:,} were not used.")
    st.warning(bullets([*news.notes, *outcome.effect.ignored[:_MOST_IGNORED]]))


def _next_day(form: Form) -> None:
    ways = "Add it to this plan", "Plan it by itself"
    if not form.space.is_live or st.radio("Its schedule", ways, horizontal=True) == ways[1]:
        plan_next_day(form.space)
        return
    st.caption("Its flights get places around those of today, and the day runs on into them.")

    def add(schedule: Scenario) -> None:
        _propose(form, AddDay("Added the next day", schedule), review=False)

    ask_schedule(form.scenario, f"added {form.key}", "Add this day", add)


_FILES: dict[str, Callable[[Form], None]] = {
    "Revised schedule": _revised_schedule,
    "Table of changes": _table_of_changes,
    "File of news": _news_file,
    "Plan the next day": _next_day,
}
