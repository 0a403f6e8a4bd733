"""What would help a plan that leaves flights out."""

import streamlit as st

from gateplan.checking.plan import Plan
from gateplan.resources.registry import KINDS
from gateplan.service.dispatch import submit
from gateplan.service.events import Adopt
from gateplan.service.what_ifs import Findings, Help, followed, save_what_if, what_would_help
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui import session
from gateplan.ui.live.changes import announce, attempt
from gateplan.ui.text import literal


def offer_help(space: Workspace, saved: SavedPlan, plan: Plan) -> None:
    key = f"help {saved.id} {saved.revision} {space.saved.now}"
    if key not in st.session_state:
        hint = "Tries lifting each rule, closure and pin that is in the way, one at a time."
        if not st.button("What would help?", icon=":material/lightbulb:", help=hint):
            return
        bar = st.progress(0.0, "Trying each rule, closure and pin")
        st.session_state[key] = what_would_help(space, plan, bar.progress)
        bar.empty()
    findings: Findings = st.session_state[key]
    for number, own in enumerate(findings.helps):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(literal(_sentence(own)), width="stretch")
            if st.button("Open as a what-if", f"{key} {number}"):
                title = f"without {own.label}" if own.label else "repaired"
                session.open_scenario(save_what_if(space, title, own.plan))
    st.caption(_coverage(findings))


def _sentence(own: Help) -> str:
    word = KINDS[own.plan.kind].demand_word(own.plan.scenario)
    flights = f"1 more {word}" if own.gain == 1 else f"{own.gain} more {word}s"
    if own.label:
        return f"Lifting {own.label} places {flights}."
    return f"Moving others places {flights}, with nothing lifted."


def _coverage(findings: Findings) -> str:
    if not findings.tried:
        return "No rule, closure or pin is in the way. What is short is room."
    outcome = "" if any(own.label for own in findings.helps) else " None helped by itself."
    rest = f" {findings.untried} less promising ones were not tried." if findings.untried else ""
    return f"Rules, closures and pins tried, one at a time: {findings.tried}.{outcome}{rest}"


def what_if_notice(space: Workspace) -> None:
    """On a copy of a live day."""
    if (live := followed(space)) is None:
        return
    with st.container(horizontal=True, vertical_alignment="center", key="what_if"):
        name = literal(live.saved.name)
        st.markdown(f"**This is a what-if.** It hears the news of {name}.", width="stretch")
        hint = "Its moves, tows, pins, rules and settings. News that you entered here stays here."
        if st.button("Apply its decisions", help=hint, type="primary"):
            attempt(lambda: announce(submit(live, Adopt(space.saved.id))))
            session.open_scenario(live.saved)
        if st.button("Back to the live day"):
            session.open_scenario(live.saved)
