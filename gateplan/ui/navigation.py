"""The pages, and the bar that leads to them."""

from collections.abc import Callable
from contextlib import suppress
from html import escape

import streamlit as st

from gateplan.model.allocation import Kind
from gateplan.model.errors import GateplanError
from gateplan.resources.registry import KINDS
from gateplan.samples.bundle import ROOT
from gateplan.ui import links, session
from gateplan.ui.plans.planner import planner
from gateplan.ui.shell import page_title
from gateplan.ui.text import literal

# No page has a Material icon, as the browser would fetch it from Google for the tab.
PAGES = {
    "start": "Start",
    "gates": "Gates",
    "counters": "Counters",
    "compare": "Compare",
    "data": "Data",
    "airport": "Airport",
    "season": "Season",
    "reports": "Reports",
}
_MERGED = ("replan", "rules", "saved", "stress")  # the addresses of earlier versions
_STYLE = """
.stMainBlockContainer { padding: 3.9rem 1.5rem 3rem; }
.stMainBlockContainer > .stVerticalBlock { gap: 0.7rem; }
.st-key-heading h2 { padding: 0; white-space: nowrap; }
.st-key-standing, .st-key-compiling, .st-key-what_if {
  padding: 0.3rem 0.8rem; border-radius: 0.4rem; background: #d9740022; }
p.account { position: fixed; top: 1.15rem; right: 4rem; z-index: 999999; }
p.account a { margin-left: 1rem; color: inherit; }
.stElementContainer:has(p.account) { position: absolute; }
[data-testid=stCaptionContainer] { opacity: 0.75; }
div:has(> .st-key-notices:empty) { display: none; }
"""


def navigate() -> None:
    st.session_state["navigated"] = True
    st.set_page_config("Gateplan", "🛫", layout="wide")
    st.html(f"<style>{_STYLE}{links.STYLE}</style>")
    session.warm_up()
    pages = [
        st.Page(ROOT / "pages" / f"{name}.py", title=title, default=name == "start")
        for name, title in (PAGES | {"gates": _gates_title()}).items()
    ]
    pages[3:3] = [_page_for(kind) for kind in KINDS if kind not in PAGES]
    pages += [st.Page(ROOT / "pages" / f"{name}.py", visibility="hidden") for name in _MERGED]
    try:
        if (person := session.person()).name:
            people = '<a href="/people">People</a>' if person.may("manage") else ""
            st.html(f'<p class="account">{people}<a href="/account">{escape(person.name)}</a></p>')
            pages.append(st.Page(ROOT / "pages" / "people.py", title="People", visibility="hidden"))
        st.navigation(pages, position="top").run()
    except GateplanError as error:
        st.error(literal(error))


def _gates_title() -> str:
    """By the scenario that is open, which is known before its page is."""
    linked = st.query_params.get("scenario", "")
    id = st.session_state.get("scenario", int(linked) if linked.isdecimal() else None)
    with suppress(GateplanError):
        if id is not None:
            library = session.library()
            return page_title("gates", library.scenario(library.saved_scenario(id).snapshot))
    return PAGES["gates"]


def redirect(name: str, **part: str) -> None:
    """For a page that has become part of another."""
    page(lambda: st.switch_page(f"pages/{name}.py", query_params=st.query_params.to_dict() | part))


def _page_for(kind: Kind) -> st.Page:
    """For a kind of resource that has no script of its own."""
    return st.Page(lambda: planner(kind.title(), kind), title=kind.title(), url_path=kind)


def page(draw: Callable[[], None]) -> None:
    """The first request after a start runs a page without app.py, so do its work here."""
    if "navigated" in st.session_state:
        draw()
    else:
        navigate()
