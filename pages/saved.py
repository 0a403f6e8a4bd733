"""Rename, duplicate, export and delete scenarios and plans."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from gateplan.exports.formats import SCENARIO_FORMATS, file_name, scenario_file
from gateplan.model.errors import GateplanError
from gateplan.store.library import SavedPlan, SavedScenario
from gateplan.ui import session
from gateplan.ui.shell import page, workspace
from gateplan.ui.text import literal


def draw() -> None:
    space, library = workspace("Saved"), session.library()
    saved, scenario = space.saved, space.scenario
    with st.container(border=True):
        st.markdown(
            f"**{literal(saved.name)}**: {scenario.summary()}. Last changed {saved.changed}."
        )
        with st.container(horizontal=True):
            if st.button("Duplicate as a what-if"):
                st.session_state["scenario"] = library.add_scenario(
                    f"{saved.name}, what-if", scenario, saved.notes
                ).id
                st.rerun()
            for suffix, label in zip(
                SCENARIO_FORMATS, ("Scenario as zip", "Scenario as XLSX"), strict=True
            ):
                content = partial(scenario_file, scenario, suffix)
                st.download_button(
                    label,
                    content,
                    file_name(saved.name, suffix),
                    on_click="ignore",
                    icon=":material/download:",
                )
            manage(saved, "scenario")
    st.subheader("Its plans", anchor=False)
    plans = space.plans()
    if not plans:
        st.info("There are none yet. Make one on the Gates or Counters page.")
    for plan in plans:
        with st.container(horizontal=True, vertical_alignment="center", border=True):
            st.markdown(
                f"**{literal(space.title(plan))}**: {plan.kind}, {plan.changed}", width="stretch"
            )
            manage(plan, "plan")
    st.caption(literal(f"Everything is saved as you go, in {library.path}."))


def manage(item: SavedScenario | SavedPlan, word: str) -> None:
    if st.button(f"Rename {word}", f"rename {word} {item.id}"):
        rename(item)
    if st.button(f"Delete {word}", f"delete {word} {item.id}"):
        delete(item)


@st.dialog("Rename")
def rename(item: SavedScenario | SavedPlan) -> None:
    name = st.text_input("New name", item.name)
    if st.button("Save the name", type="primary"):
        attempt(partial(session.library().rename, item, name))


@st.dialog("Delete for good?")
def delete(item: SavedScenario | SavedPlan) -> None:
    whole = isinstance(item, SavedScenario)
    st.markdown(
        f"This deletes **{literal(item.name)}**{' and all its plans' * whole}. It cannot be undone."
    )
    if st.button("Yes, delete it", type="primary"):
        if whole:
            st.session_state["scenario"] = None
            for entry in session.queue().entries(item.id):
                session.queue().withdraw(entry)
        attempt(partial(session.library().delete, item))


def attempt(change: Callable[[], None]) -> None:
    """A dialog runs by itself, outside the frame that shows errors."""
    try:
        change()
    except GateplanError as error:
        st.error(literal(error))
    else:
        st.rerun()


page(draw)
