"""The frame that every page stands in."""

from collections.abc import Mapping
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gateplan.model.allocation import Kind
from gateplan.model.scenario import Scenario
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedScenario
from gateplan.ui import session
from gateplan.ui.live.changes import show_pending
from gateplan.ui.live.clock import clock_control
from gateplan.ui.text import distinct, literal


def choose_part(label: str, titles: Mapping[str, str], parameter: str = "part") -> str:
    """A row of buttons, of which one is always down. The address keeps which."""
    asked = st.query_params.get(parameter, "")
    shown = asked if asked in titles else next(iter(titles))
    st.segmented_control(
        label,
        titles,
        default=shown,
        required=True,
        format_func=lambda name: literal(titles[name]),
        key=(key := f"{parameter} {label} {shown} {[*titles]}"),
        on_change=lambda: st.query_params.update({parameter: st.session_state[key]}),
        label_visibility="collapsed",
    )
    return shown


def page_title(kind: Kind, scenario: Scenario) -> str:
    """The gates of the publications are stands, which matters once there are boarding gates."""
    return "Stands" if kind == "gates" and scenario.resources else kind.title()


class Heading(NamedTuple):
    """The top of a page. More can be put on its `line`, and among the `notices` below that."""

    space: Workspace
    line: DeltaGenerator
    notices: DeltaGenerator


def workspace(title: str) -> Workspace:
    """The page's first line, and below it any change that waits to be accepted."""
    top = heading(title)
    with top.notices:
        show_pending(top.space)
    return top.space


def heading(title: str, kind: Kind = "") -> Heading:
    """The page's title, the choice of scenario, and the time now. A planner's page has a `kind`."""
    line = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="heading")
    name = line.empty()
    name.header(title, anchor=False, width="stretch")
    scenarios = {saved.id: saved for saved in session.library().scenarios()}
    if not scenarios:
        st.info("There is no scenario yet. Open a sample or upload a schedule first.")
        st.page_link("pages/start.py", label="Go to Start", icon=":material/home:")
        st.stop()
    notices = st.container(key="notices")  # always there, so that the board keeps its place
    linked = st.query_params.get("scenario", "")
    wanted = st.session_state.get("scenario", int(linked) if linked.isdecimal() else None)
    if wanted is not None and wanted not in scenarios:
        notices.warning("That scenario has been deleted. This is the latest one instead.")
    with line:
        chosen = _choose_scenario(
            scenarios, wanted if wanted in scenarios else next(iter(scenarios))
        )
        space = Workspace(session.library(), scenarios[chosen], session.person())
        clock_control(space)
    if kind and (own := page_title(kind, space.scenario)) != title:
        name.header(own, anchor=False, width="stretch")
    return Heading(space, line, notices)


def _choose_scenario(scenarios: dict[int, SavedScenario], current: int) -> int:
    """The address keeps the choice through a refresh."""
    names = distinct({id: saved.name for id, saved in scenarios.items()})
    key = f"scenario after {current} {names[current]}"
    chosen = st.selectbox(
        "Scenario",
        scenarios,
        list(scenarios).index(current),
        names.__getitem__,
        key=key,
        label_visibility="collapsed",
        width=220,
    )
    st.session_state["scenario"] = chosen
    if st.query_params.get("scenario") != str(chosen):
        st.query_params["scenario"] = str(chosen)
    if chosen != current:
        del st.session_state[key]
        st.rerun()
    return chosen
