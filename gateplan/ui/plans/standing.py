"""Which plan a page shows, and how that stands: in force or a draft, up to date or not."""

from functools import partial

import streamlit as st

from gateplan.model.allocation import Kind
from gateplan.resources.registry import KINDS
from gateplan.service.events import BringUpToDate, PutInForce
from gateplan.service.workspace import Workspace
from gateplan.store.library import SavedPlan
from gateplan.ui.live.changes import attempt, decide, propose
from gateplan.ui.text import literal
from gateplan.ui.widgets import when_changed


def show_the_next_plan(space: Workspace, kind: Kind) -> None:
    """Have this tab turn to the next plan that is made."""
    newest = max((plan.id for plan in space.plans(kind)), default=0)
    st.session_state[_awaited(space, kind)] = newest


def choose(space: Workspace, plans: list[SavedPlan]) -> SavedPlan:
    """The one that the address names, or else the one in force. `plans` has the newest first."""
    by_id, newest = {plan.id: plan for plan in plans}, plans[0]
    linked = st.query_params.get("plan", "")
    # A rerun that the browser asked for before it had the new address still brings the old one.
    left, turned_to = st.session_state.get("turned", ("", ""))
    meant = turned_to if linked and linked == left else linked
    current = by_id.get(int(meant)) if meant.isdecimal() else None
    awaited = _awaited(space, newest.kind)
    if newest.id > st.session_state.get(awaited, newest.id):
        del st.session_state[awaited]
        current = newest
    current = current or space.live(newest.kind) or newest
    titles = space.titles(plans)
    # A widget keeps its own value and text, so each state of the choice gets a new one.
    key = f"plan {current.id} {titles[current.id]}"
    st.selectbox(
        "Plan",
        titles,
        list(titles).index(current.id),
        titles.__getitem__,
        key,
        on_change=when_changed(key, current.id, _turn_to),
        label_visibility="collapsed",
        width=320,
    )
    if linked != str(current.id):
        _turn_to(current.id)
    return current


def notices(space: Workspace, saved: SavedPlan) -> None:
    live, is_outdated = space.live(saved.kind), space.is_outdated(saved)
    if saved == live and not is_outdated:
        return
    # On a live day every draft is soon out of date, and hears the news as it goes in force.
    is_outdated = is_outdated and (saved == live or not space.is_live)
    with st.container(horizontal=True, vertical_alignment="center", key="standing"):
        if saved == live:
            text = "**The data has changed since this plan was made.**"
        else:
            text = f"**This is a draft.** {literal(_against(space, saved, live))}"
            if is_outdated:
                text += " The data has changed since, and it is shown with the data that it had."
        st.markdown(text, width="stretch")
        if is_outdated:
            mend = partial(propose, space, BringUpToDate(saved.id))
            st.button("Bring it up to date", type="primary", on_click=attempt, args=[mend])
        else:
            st.button(
                "Put in force", type="primary", on_click=decide, args=[space, PutInForce(saved.id)]
            )
        if live and live != saved:
            st.button("Back to the plan in force", on_click=_turn_to, args=[live.id])


def _against(space: Workspace, saved: SavedPlan, live: SavedPlan | None) -> str:
    if live is None:
        return "No plan is in force yet."
    draft, current = space.library.plan(saved), space.library.plan(live)
    shared = draft.places.keys() & current.places.keys()
    moved = {flight for flight in shared if draft.stands(flight) != current.stands(flight)}
    count, now, freeze = len(moved), space.now_in(current.scenario), space.saved.freeze
    due = (
        one for one in current.allocations if now is not None and now < one.start <= now + freeze
    )
    soon = len(moved.intersection(one.flight for one in due))
    flights = KINDS[saved.kind].demand_word(draft.scenario) + ("" if count == 1 else "s")
    late = f", {soon:,} of them due within {freeze} min" if soon else ""
    return f"Against the plan in force, it moves {count:,} {flights}{late}."


def _turn_to(plan: int) -> None:
    st.session_state["turned"] = st.query_params.get("plan", ""), str(plan)
    st.query_params["plan"] = str(plan)


def _awaited(space: Workspace, kind: Kind) -> str:
    return f"awaited {space.saved.id} {kind}"
