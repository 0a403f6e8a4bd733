"""Navigation, and the frame that every page stands in."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gateplan.model.allocation import Kind
from gateplan.model.errors import GateplanError
from gateplan.resources.registry import KINDS
from gateplan.samples.bundle import ROOT
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedScenario
from gateplan.ui import links, session
from gateplan.ui.live.changes import show_pending
from gateplan.ui.live.clock import clock_control
from gateplan.ui.text import distinct, literal

T = TypeVar("T")

# No page has a Material icon, as the browser would fetch it from Google for the tab.
PAGES = {
    "start": "Start",
    "gates": "Gates",
    "counters": "Counters",
    "replan": "Changes",
    "compare": "Compare",
    "stress": "Stress test",
    "data": "Data",
    "rules": "Rules",
    "season": "Season",
    "saved": "Saved",
}
_STYLE = """
.stMainBlockContainer { padding: 3.9rem 1.5rem 3rem; }
.stMainBlockContainer > .stVerticalBlock { gap: 0.7rem; }
.st-key-heading h2 { padding: 0; white-space: nowrap; }
.st-key-standing { padding: 0.3rem 0.8rem; border-radius: 0.4rem; background: #d9740022; }
div:has(> .st-key-notices:empty) { display: none; }
"""


def navigate() -> None:
    st.session_state["navigated"] = True
    st.set_page_config("Gateplan", "🛫", layout="wide")
    st.html(f"<style>{_STYLE}{links.STYLE}</style>")
    session.warm_up()
    pages = [
        st.Page(ROOT / "pages" / f"{name}.py", title=title, default=name == "start")
        for name, title in PAGES.items()
    ]
    pages[3:3] = [_page_for(kind) for kind in KINDS if kind not in PAGES]
    try:
        st.navigation(pages, position="top").run()
    except GateplanError as error:
        st.error(literal(error))


def _page_for(kind: Kind) -> st.Page:
    """For a kind of resource that has no script of its own."""
    from gateplan.ui.plans.planner import planner  # which stands in this module's frame

    return st.Page(lambda: planner(kind.title(), kind), title=kind.title(), url_path=kind)


def page(draw: Callable[[], None]) -> None:
    """The first request after a start runs a page without app.py, so do its work here."""
    if "navigated" in st.session_state:
        draw()
    else:
        navigate()


def choose_part(label: str, titles: Mapping[T, str]) -> T:
    """A row of buttons, of which one is always down."""
    return st.segmented_control(
        label,
        titles,
        default=next(iter(titles)),
        required=True,
        format_func=titles.__getitem__,
        label_visibility="collapsed",
    )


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


def heading(title: str) -> Heading:
    """The page's title, the choice of scenario, and the time now."""
    line = st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="heading")
    line.header(title, anchor=False, width="stretch")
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
        space = Workspace(session.library(), scenarios[chosen])
        clock_control(space)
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
