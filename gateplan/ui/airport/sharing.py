"""Which days share an airport, and giving one to a schedule that has none."""

import streamlit as st

from gateplan.files.problems import listing
from gateplan.model.editing.sharing import airport_of
from gateplan.service import airports
from gateplan.service.edits import TakeAirport
from gateplan.service.workspace import Workspace
from gateplan.ui import session
from gateplan.ui.live.changes import propose
from gateplan.ui.text import literal

_OFFERED = 12  # of the latest scenarios


def show_sharing(space: Workspace) -> None:
    if len(airports.days_of(space)) == 1:
        return
    current = airports.current_days(space)
    with st.container(horizontal=True, vertical_alignment="center"):
        if space.saved.id not in [day.saved.id for day in current]:
            st.caption(
                "This day is past. It keeps the airport that it had, and a change stays here."
            )
            if st.button("Go to the airport as it is now", type="tertiary"):
                st.session_state["scenario"] = current[-1].saved.id
                st.rerun()
        elif others := [f"“{day.saved.name}”" for day in airports.sharing_with(space)]:
            st.caption(literal(f"A change here also reaches {listing(others, 4)}."))
            st.button(
                "Give this day its own", type="tertiary", on_click=airports.unlink, args=[space]
            )


def offer_a_known_airport(space: Workspace) -> None:
    """One of each set of stands, as its latest day has it."""
    known: dict[object, Workspace] = {}
    for saved in space.library.scenarios()[:_OFFERED]:
        other = Workspace(space.library, saved, space.by)
        if other.scenario.stands and not other.desk.follows:
            known.setdefault(frozenset(other.scenario.stand), airports.days_of(other)[-1])
    titles = {other.saved.name: other for other in known.values()}
    if not titles:
        return
    with st.form("known airport"), st.container(horizontal=True, vertical_alignment="bottom"):
        other = titles[st.selectbox("Is it at an airport that you have?", titles, width=380)]
        if st.form_submit_button("Use this airport"):
            reason = f"Took the airport of “{other.saved.name}”"
            propose(space, TakeAirport(reason, airport_of(other.scenario)))
            airports.link(space, other)
            space.take_choices_from(other)
            session.add_current_plan(space.reloaded())
            st.rerun()
