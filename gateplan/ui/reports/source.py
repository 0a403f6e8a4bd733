"""Choosing the history that the page is about."""

from functools import lru_cache
from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from gateplan.history import sources
from gateplan.history.flown import History
from gateplan.model.scenario import Scenario
from gateplan.samples.bundle import HISTORY
from gateplan.service import airports
from gateplan.service.workspace import Workspace
from gateplan.ui.data.importing import ask_history
from gateplan.ui.shell import choose_part

_UPLOADED = "uploaded history"  # in the session


class Source(NamedTuple):
    history: History
    space: Workspace | None  # whose airport it is, unless it is a new one


def choose_source(space: Workspace | None) -> Source | None:
    """None while a file is still awaited."""
    titles = {"days": "Days in Gateplan"} if space else {}
    titles |= {"file": "A file of movements", "sample": "A sample"}
    line = st.container(horizontal=True, vertical_alignment="bottom")
    with line:
        chosen = choose_part("Source", titles, "source")
    source: Source | None
    if chosen == "sample":
        st.caption(f"{HISTORY.title}. {HISTORY.summary}")
        source = Source(_sample(), None)
    elif space and chosen == "days":
        source = Source(_of_days(tuple(airports.days_of(space))), space)
    elif not (source := _from_a_file(space, line)):
        return None
    first, last = source.history.dates
    key = f"{chosen} {first} {last}"
    first = line.date_input("From", first, key=f"report from {key}", width=140)
    last = line.date_input("To", last, key=f"report to {key}", width=140)
    return source._replace(history=_during(source.history, first, last))


def _from_a_file(space: Workspace | None, line: DeltaGenerator) -> Source | None:
    if _UPLOADED in st.session_state:
        history, is_ours = st.session_state[_UPLOADED]
        line.button("Another file", on_click=st.session_state.pop, args=[_UPLOADED])
        if not is_ours:
            return Source(history, None)
        if space:
            return Source(_at(history, space), space)
    st.caption(
        "Give a list of movements or turns with their dates and stands, and actual times if you "
        "have them. To learn from, a few weeks are enough."
    )
    is_ours = bool(space and st.toggle("It is of the airport that is open", True))
    airport = space.scenario if space and is_ours else None

    def use(movements: Scenario) -> None:
        st.session_state[_UPLOADED] = sources.from_file(movements), is_ours
        st.rerun()

    ask_history(airport, f"history {is_ours}", "Use these movements", use)
    return None


# A history works its tables out once, and is known by its identity. So each is kept for a while.
@lru_cache(maxsize=1)
def _sample() -> History:
    return sources.from_file(HISTORY.load())


@lru_cache(maxsize=2)
def _of_days(days: tuple[Workspace, ...]) -> History:
    return sources.from_days(days[-1])


@lru_cache(maxsize=2)
def _at(history: History, space: Workspace) -> History:
    return sources.from_file(history.scenario, space.scenario)


_during = lru_cache(maxsize=2)(History.during)
