"""Closing places between dates, and keeping in sight what is closed until further notice."""

from dataclasses import replace
from datetime import date

import streamlit as st

from gateplan.exports.listings import has_end
from gateplan.model.calendar import FURTHER_NOTICE
from gateplan.model.editing.dates import main_date
from gateplan.model.errors import GateplanError
from gateplan.model.scenario import Closure, Scenario
from gateplan.service.edits import News, Reopen
from gateplan.service.workspace import Workspace
from gateplan.ui.airport.dialogs import saving
from gateplan.ui.live.changes import decide
from gateplan.ui.live.forms import closable
from gateplan.ui.text import literal

_MOST_LISTED = 30


def open_closures(space: Workspace) -> None:
    scenario, now = space.scenario, space.now
    lasting = [c for c in scenario.closures if not has_end(c) and (now is None or c.end > now)]
    if not lasting:
        return
    hint = "Closed until further notice"
    with st.popover(f"{len(lasting)} closed", icon=":material/block:", help=hint):
        for number, closure in enumerate(lasting[:_MOST_LISTED]):
            with st.container(horizontal=True, vertical_alignment="center"):
                about = [closure.place, f"since {scenario.clock(closure.start)}", closure.reason]
                st.markdown(literal(", ".join(filter(None, about))), width="stretch")
                reopen = Reopen(f"Reopened {closure.place}", closure)
                st.button("Reopen", f"reopen {number}", on_click=decide, args=[space, reopen])
        if len(lasting) > 1:
            st.button("Reopen all", on_click=_reopen_all, args=[space, lasting])


def _reopen_all(space: Workspace, closures: list[Closure]) -> None:
    for closure in closures:
        decide(space, Reopen(f"Reopened {closure.place}", closure))


def close_places(space: Workspace) -> None:
    if space.asked.day and st.button("Close between dates", icon=":material/date_range:"):
        _ask(space)


def midnight_of(scenario: Scenario, day: date) -> int:
    if scenario.day is None:
        raise GateplanError("This schedule has no dates, so a change cannot have them either.")
    return scenario.calendar.midnight((day - scenario.day).days)


@st.dialog("Close between dates", width="medium")
def _ask(space: Workspace) -> None:
    scenario, places = space.asked, closable(space.asked)
    chosen = st.multiselect("Stands, groups, gates or counters", places)
    with st.container(horizontal=True):
        first = st.date_input("First day", main_date(scenario))
        last = st.date_input("Last day", None, help="Leave it blank for until further notice.")
    why = st.text_input("Reason").strip()

    def edit() -> News:
        if not (chosen and first) or (last and last < first):
            raise GateplanError("Choose what is closed, and a last day no earlier than the first.")
        start = midnight_of(scenario, first)
        end = max(scenario.horizon[1], start) + FURTHER_NOTICE
        if last:
            end = midnight_of(scenario, date.fromordinal(last.toordinal() + 1))
        closed = dict.fromkeys(closure for title in chosen for closure in places[title])
        closures = tuple(replace(own, start=start, end=end, reason=why) for own in closed)
        return News(f"Closed {', '.join(chosen)}", closures=closures)

    saving(space, "Close them", edit)
