"""Navigation, and the frame that every page stands in."""

from collections.abc import Callable, Mapping
from typing import TypeVar

import streamlit as st

from gateplan.model.errors import GateplanError
from gateplan.samples.bundle import ROOT
from gateplan.ui import session
from gateplan.ui.session import Workspace
from gateplan.ui.text import distinct, literal

T = TypeVar("T")

# No page has a Material icon, as the browser would fetch it from Google for the tab.
PAGES = {
    "start": "Start",
    "data": "Data",
    "gates": "Gates",
    "counters": "Counters",
    "compare": "Compare",
    "stress": "Stress test",
    "replan": "Re-plan",
    "saved": "Saved",
}
_STYLE = """<style>
.stMainBlockContainer { padding: 4rem 2rem 3rem; }
[data-testid="stBottomBlockContainer"] { padding: 0.5rem 2rem; }
</style>"""


def navigate() -> None:
    st.session_state["navigated"] = True
    st.set_page_config("Gateplan", "🛫", layout="wide")
    st.html(_STYLE)
    session.warm_up()
    pages = [
        st.Page(ROOT / "pages" / f"{name}.py", title=title, default=name == "start")
        for name, title in PAGES.items()
    ]
    try:
        st.navigation(pages, position="top").run()
    except GateplanError as error:
        st.error(literal(error))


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


def workspace(title: str) -> Workspace:
    """The page's heading and the choice of scenario, which the address keeps through a refresh."""
    heading, chooser = st.columns([3, 2], vertical_alignment="bottom")
    heading.header(title, anchor=False)
    scenarios = {saved.id: saved for saved in session.library().scenarios()}
    if not scenarios:
        st.info("There is no scenario yet. Open a sample or upload a schedule first.")
        st.page_link("pages/start.py", label="Go to Start", icon=":material/home:")
        st.stop()
    linked = st.query_params.get("scenario", "")
    wanted = st.session_state.get("scenario", int(linked) if linked.isdecimal() else None)
    if wanted is not None and wanted not in scenarios:
        st.warning("That scenario has been deleted. This is the latest one instead.")
    current = wanted if wanted in scenarios else next(iter(scenarios))
    names = distinct({id: saved.name for id, saved in scenarios.items()})
    key = f"scenario after {current} {names[current]}"
    chosen = chooser.selectbox(
        "Scenario",
        scenarios,
        list(scenarios).index(current),
        names.__getitem__,
        key=key,
        label_visibility="collapsed",
    )
    st.session_state["scenario"], st.query_params["scenario"] = chosen, str(chosen)
    if chosen != current:
        del st.session_state[key]
        st.rerun()
    return Workspace(scenarios[chosen])
