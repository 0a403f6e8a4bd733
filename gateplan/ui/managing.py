"""Renaming and deleting what is saved."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.service import keeping
from gateplan.store.library import SavedPlan, SavedScenario
from gateplan.ui import session
from gateplan.ui.text import literal


def manage(item: SavedScenario | SavedPlan, word: str) -> None:
    if st.button(f"Rename {word}", f"rename {word} {item.id}"):
        _rename(item)
    if session.person().may("manage") and st.button(f"Delete {word}", f"delete {word} {item.id}"):
        _delete(item)


def show_trash() -> None:
    library, person = session.library(), session.person()
    if not (person.may("manage") and (trash := library.trash())):
        return
    with st.expander(f"Deleted in the last {keeping.DAYS_IN_TRASH} days", icon=":material/delete:"):
        for deleted, saved in trash:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown(f"**{literal(saved.name)}**, deleted {deleted}", width="stretch")
                if st.button("Bring it back", f"bring back {saved.id}"):
                    st.session_state["scenario"] = saved.id
                    _attempt(partial(keeping.bring_back, library, person, saved))


@st.dialog("Rename")
def _rename(item: SavedScenario | SavedPlan) -> None:
    name = st.text_input("New name", item.name)
    if st.button("Save the name", type="primary"):
        _attempt(partial(keeping.rename, session.library(), session.person(), item, name))


@st.dialog("Delete?")
def _delete(item: SavedScenario | SavedPlan) -> None:
    whole = isinstance(item, SavedScenario)
    also = " with all its plans and its log" if whole else ""
    back = f"can be brought back for {keeping.DAYS_IN_TRASH} days" if whole else "cannot be undone"
    st.markdown(f"This deletes **{literal(item.name)}**{also}. It {back}.")
    if isinstance(item, SavedPlan) and item in session.library().in_force(item.scenario).values():
        st.warning("It is the plan in force. None will be, until you make or choose another.")
    if st.button("Yes, delete it", type="primary"):
        if whole:
            st.session_state["scenario"] = None
            for entry in session.queue().entries(item.id):
                session.queue().withdraw(entry)
        _attempt(partial(keeping.delete, session.library(), session.person(), item))


def _attempt(change: Callable[[], None]) -> None:
    """A dialog runs by itself, outside the frame that shows errors."""
    try:
        change()
    except GateplanError as error:
        st.error(literal(error))
    else:
        st.rerun()
