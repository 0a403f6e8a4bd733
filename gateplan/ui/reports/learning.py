"""The suggestions from a history, each to accept, soften or reject."""

from functools import lru_cache

import streamlit as st

from gateplan.history.flown import History
from gateplan.history.learning import lesson
from gateplan.history.learning.lesson import Lesson
from gateplan.history.learning.suggestion import ACCEPT, Suggestion
from gateplan.model.editing.sharing import airport_of
from gateplan.service import airports
from gateplan.service.edits import ChangeAirport
from gateplan.service.workspace import Workspace
from gateplan.ui import downloads, session
from gateplan.ui.live.changes import propose
from gateplan.ui.text import literal, table

_SEEN = "The stands as they were used"


def show_lesson(history: History, space: Workspace | None) -> None:
    """With no `space` it makes a new airport. A past day keeps the one that it had."""
    if space:
        days = airports.current_days(space)
        space = next((day for day in days if day.saved.id == space.saved.id), days[-1])
    with st.spinner("Learning"):
        found = _learnt(history, space)
    key = f"answers for {space and space.saved.id}"
    given: dict[str, str] = st.session_state.setdefault(key, {})
    st.markdown(literal(" ".join(found.summary)))
    topics = [t for t in lesson.TOPICS if any(own.topic == t for own in found.suggestions)]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        topic = st.selectbox("Suggestions", [*topics, _SEEN], width=300)
        if st.button("Use it for this airport" if space else "Make an airport", type="primary"):
            _use(found, st.session_state.pop(key), space)
        downloads.buttons({".html": "The evidence"}, lambda _: found.report(given), "learnt")
    if topic == _SEEN:
        st.caption(lesson.SEEN)
        table(list(map(str, found.stands[0])), found.stands[1:])
        return
    answers = found.answers() | given
    for own in (own for own in found.suggestions if own.topic == topic):
        _ask(own, answers.get(own.key, ACCEPT), given)


def _ask(suggestion: Suggestion, answer: str, given: dict[str, str]) -> None:
    key = f"answer to {suggestion.key} after {answer}"
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        outcome = f":gray[{suggestion.outcome(answer)}.]"
        st.markdown(f"{literal(suggestion.sentence)} {outcome}", width="stretch")
        st.segmented_control(
            literal(suggestion.key),
            suggestion.answers,
            default=answer if answer in suggestion.answers else ACCEPT,
            required=True,
            format_func=str.capitalize,
            key=key,
            on_change=lambda: given.update({suggestion.key: st.session_state[key]}),
            label_visibility="collapsed",
        )


def _use(found: Lesson, answers: dict[str, str], space: Workspace | None) -> None:
    airport = found.airport(answers)
    if space is None:
        session.create_scenario("Learnt airport", airport, found.summary[0])
    else:
        change = ChangeAirport(
            "Learnt from history", airport_of(space.scenario), airport_of(airport)
        )
        st.session_state["scenario"] = space.saved.id
        propose(space, change)
        st.rerun()


@lru_cache(maxsize=2)
def _learnt(history: History, space: Workspace | None) -> Lesson:
    return lesson.learn(history, lesson.airport_behind(history, space.scenario if space else None))
